/** Lambdas, binder by binder. Quantifiers that the lambda does not bind are bound for it. */

import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Binder, Expr } from "../../core/sugar.js";
import type { CoercionBinder, Tagged, TypeBinder } from "../../core/tree.js";
import { Display } from "../../types/display.js";
import type { Given } from "../../types/evidence.js";
import { asFunction, resolve } from "../../types/inspect.js";
import { applyForall, copyVariables, promote } from "../../types/kinds.js";
import { metasOf, telescope, zonk } from "../../types/substitution.js";
import { type Equation, fun, isEquation, type Kind, qualified, Rigid, type Ty } from "../../types/types.js";
import { identify } from "../constraints/identify.js";
import { assumePredicate } from "../constraints/predicates.js";
import { solveWithin } from "../constraints/solve.js";
import { unify } from "../constraints/unify.js";
import { abstractOver, abstractTerm, withCast } from "../emit/build.js";
import type { Build, Typed } from "../emit/emitter.js";
import { requireKind } from "../kinding/apply-type.js";
import { bindTypeVariable, readEquality, readKind, readValueType } from "../kinding/read-type.js";
import {
  check,
  checkTyped,
  enterQuantifiers,
  infer,
  type Quantifiers,
  underQuantifiers,
  unwritten,
} from "./expressions.js";
import type { Inference } from "./inference.js";
import { bindNamesOf, isPolytype, quantify } from "./quantifiers.js";

type Lambda = Tagged<Expr, "Lambda">;

/** Checks the lambda that starts at binder `i`. */
export function checkLambda(cx: Inference, lambda: Lambda, i: number, unresolved: Ty, how: Quantifiers): Build {
  const expected = resolve(unresolved);
  if (i === lambda.binders.length) return check(cx, lambda.body, expected, how);
  const binder = lambda.binders[i];
  if (binder.tag === "TermBinder" && !isPolytype(expected)) return checkTermBinder(cx, lambda, i, binder, expected);
  const mark = cx.mark();
  const build = checkBinder(cx, lambda, i, expected, how);
  cx.restore(mark);
  return build;
}

/** TyAbs and CoAbs, or Gen where the lambda binds neither. */
function checkBinder(cx: Inference, lambda: Lambda, i: number, expected: Ty, how: Quantifiers): Build {
  const binder = lambda.binders[i];
  const rest: Quantifiers = { signature: how.signature, bindNames: false };
  if (binder.tag === "TermBinder")
    return underQuantifiers(cx, lambda, expected, how, (rho) => checkLambda(cx, lambda, i, rho, rest));
  if (expected.tag === "Meta" || (cx.isAccepted && !isPolytype(expected)))
    return checkTyped(cx, inferLambda(cx, lambda, i), lambda, expected);
  const scope = enterQuantifiers(cx, how, lambda.span);
  let type: Ty = expected;
  let next = i;
  if (type.tag === "Forall") {
    const written = binder.tag === "TypeBinder" ? typeBindersFrom(lambda, i).slice(0, type.binders.length) : undefined;
    const opened = written ? type.binders.slice(0, written.length) : type.binders;
    scope.variables = written
      ? telescope(opened, (variable, kind, j) => bindAs(cx, written[j], variable.name, kind))
      : copyVariables(opened, scope.level);
    if (!written && how.bindNames) bindNamesOf(cx, scope.variables);
    type = resolve(applyForall(type, scope.variables));
    next += written?.length ?? 0;
  } else if (type.tag === "Qualified" && binder.tag === "TypeBinder") {
    assumePredicate(cx, scope, type.predicate, lambda.span);
    type = type.body;
  } else if (type.tag !== "Qualified") throw unexpectedBinder(binder, type);
  for (let given = lambda.binders[next]; given?.tag === "CoercionBinder"; given = lambda.binders[++next]) {
    if (type.tag !== "Qualified" || !isEquation(type.predicate)) break;
    bindGiven(cx, given, type.predicate);
    type = resolve(type.body);
  }
  const body = checkLambda(cx, lambda, next, type, rest);
  cx.leave();
  return abstractOver(scope, body, lambda.span);
}

export function typeBindersFrom({ binders }: Lambda, start: number): TypeBinder[] {
  const run: TypeBinder[] = [];
  for (let next = binders[start]; next?.tag === "TypeBinder"; next = binders[start + run.length]) run.push(next);
  return run;
}

/** A new variable of the current scope, under the name that the user chose, if any. */
export function bindAs(cx: Inference, binder: TypeBinder, ownName: string, kind: Kind): Rigid {
  const variable = new Rigid(binder.name === "_" ? ownName : binder.name, kind, cx.current.level);
  if (binder.kind) requireKind(cx, variable, readKind(cx, binder.kind), binder.span);
  cx.types.bind(binder.name, variable);
  cx.observe?.({ sort: "type", name: binder.name, span: binder.span, type: variable });
  return variable;
}

export function bindGiven(cx: Inference, binder: CoercionBinder, equation: Equation): void {
  const written = binder.equality && readEquality(cx, binder.equality);
  if (
    written &&
    !(
      written.role === equation.role &&
      identify(cx, written.left, equation.left) &&
      identify(cx, written.right, equation.right)
    ) &&
    !cx.isAccepted
  ) {
    const show = new Display();
    const message = `this binder is for \`${show.showEquation(equation)}\`, not \`${show.showEquation(written)}\``;
    throw new Problem("type-mismatch", binder.span, message);
  }
  const given = assumePredicate(
    cx,
    cx.current,
    (cx.isAccepted && written) || equation,
    binder.span,
    binder.name,
  ) as Given;
  if (binder.name !== undefined) cx.coercions.bind(binder.name, given);
}

function unexpectedBinder({ tag, span }: Binder, type: Ty): Problem {
  const what =
    tag === "TypeBinder"
      ? "a type, but the expected type has no `forall`"
      : "a coercion, but the expected type has no equality";
  return new Problem("type-mismatch", span, `this binds ${what} here: it is \`${new Display().show(type)}\``);
}

/** Abs. */
function checkTermBinder(
  cx: Inference,
  lambda: Lambda,
  i: number,
  binder: Tagged<Binder, "TermBinder">,
  expected: Ty,
): Build {
  const span: Span = i === 0 ? lambda.span : { start: binder.span.start, end: lambda.span.end };
  const known = asFunction(expected);
  const from = binder.type ? readValueType(cx, binder.type) : (known?.from ?? cx.newMeta());
  const to = known?.to ?? cx.newMeta();
  if (expected.tag === "Meta" && to.tag === "Meta" && expected.standsFor === "term") {
    to.standsFor = "term";
    if (from.tag === "Meta") from.standsFor = "parameter";
  }
  const evidence =
    from === known?.from ? undefined : unify(cx, { cause: "cast", left: fun(from, to), right: expected, span });
  const { mark } = cx.terms;
  const variable = cx.bindTerm(binder, from);
  const build = abstractTerm(variable, binder, checkLambda(cx, lambda, i + 1, to, unwritten), span);
  cx.terms.restore(mark);
  return withCast(build, evidence, span);
}

/** The type of a lambda over types or coercions, from binder `i` on. */
export function inferLambda(cx: Inference, lambda: Lambda, i: number): Typed {
  const binder: Binder | undefined = lambda.binders[i];
  if (!binder) return infer(cx, lambda.body);
  const mark = cx.mark();
  const result = binder.tag === "TermBinder" ? inferTermBinder(cx, lambda, i, binder) : inferQuantifiers(cx, lambda, i);
  cx.restore(mark);
  return result;
}

function inferTermBinder(cx: Inference, lambda: Lambda, i: number, binder: Tagged<Binder, "TermBinder">): Typed {
  const variable = cx.bindTerm(binder, binder.type ? readValueType(cx, binder.type) : cx.newMeta());
  const body = inferLambda(cx, lambda, i + 1);
  return { type: fun(variable.type, body.type), build: abstractTerm(variable, binder, body.build, lambda.span) };
}

function inferQuantifiers(cx: Inference, lambda: Lambda, i: number): Typed {
  const scope = cx.enter("signature", lambda.span);
  scope.variables = typeBindersFrom(lambda, i).map((binder) => bindTypeVariable(cx, binder, scope.level));
  let next = i + scope.variables.length;
  for (let given = lambda.binders[next]; given?.tag === "CoercionBinder"; given = lambda.binders[++next]) {
    if (!given.equality)
      throw new Problem("ambiguous", given.span, "nothing says what this coercion proves: give it a type");
    bindGiven(cx, { ...given, equality: undefined }, readEquality(cx, given.equality));
  }
  const body = inferLambda(cx, lambda, next);
  cx.leave();
  // What is still unknown after this can no longer mention the variables.
  solveWithin(cx, scope);
  const open = zonk(qualified(scope.givens, body.type));
  promote(metasOf([open, ...scope.variables.map(({ kind }) => zonk(kind))]), cx.current.level);
  return { type: quantify(scope.variables, open), build: abstractOver(scope, body.build, lambda.span) };
}
