/** Bidirectional inference. `check` knows the type that is expected; `infer` finds one, outer quantifiers included. */
import type { Span } from "../../core/span.js";
import type { Expr } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import { resolve } from "../../types/inspect.js";
import { zonk } from "../../types/substitution.js";
import { Has, type Ty } from "../../types/types.js";
import type { Implication } from "../constraints/implication.js";
import { unify } from "../constraints/unify.js";
import { abstractOver, recursiveReference, withCast } from "../emit/build.js";
import type { Build, Typed } from "../emit/emitter.js";
import { readSignature, type Signature } from "../kinding/read-type.js";
import { checkAmbiguity } from "./ambiguity.js";
import { instantiate, Spine, spineOf } from "./application.js";
import { checkCase } from "./case.js";
import { checkCast, inferCast } from "./casts.js";
import { checkIf, checkItems, inferConstructor, typeOfLiteral } from "./data.js";
import type { Inference } from "./inference.js";
import { checkLambda, inferLambda } from "./lambda.js";
import { withBindings } from "./let.js";
import {
  checkAlias,
  checkBottom,
  checkFail,
  checkFallback,
  checkForce,
  checkMonotyped,
  checkOutside,
  checkUnforced,
} from "./matches.js";
import { isPolytype, skolemise } from "./quantifiers.js";
import { checkThroughNewtype } from "./through-newtype.js";

/** How the outermost quantifiers of an expected type came about. */
export interface Quantifiers {
  /** Where the user wrote them, if they did. */
  readonly signature: Span | undefined;
  readonly bindNames: boolean;
}

export const unwritten: Quantifiers = { signature: undefined, bindNames: false };

export function checkAgainst(cx: Inference, expr: Expr, { type, bindsVariables, span }: Signature): Build {
  return check(cx, expr, type, { signature: span, bindNames: bindsVariables });
}

export function check(cx: Inference, expr: Expr, expected: Ty, how: Quantifiers = unwritten): Build {
  cx.observe?.({ sort: "expected", expr, type: expected });
  if (expected.tag === "Meta" && expected.standsFor === "term" && zonk(expected).flags & Has.polytype)
    return checkLaterBranch(cx, expr, expected);
  // Gen. A lambda opens the type binder by binder, and `Outside` must leave its scope first.
  if (isPolytype(expected) && expr.tag !== "Lambda" && expr.tag !== "Outside" && !bindsQuantifiers(expr))
    return underQuantifiers(cx, expr, expected, how, (rho) => check(cx, expr, rho, { ...how, bindNames: false }));
  switch (expr.tag) {
    // Sub: the type is inferred, instantiated, and cast to the one expected.
    case "Var":
      return checkTyped(cx, infer(cx, expr), expr, expected, expr.name);
    case "Con":
    case "Literal":
    case "App":
    case "Annotated":
      return spineOf(cx, expr).finishAt(expected);
    // Abs, TyAbs and CoAbs
    case "Lambda":
      return checkLambda(cx, expr, 0, expected, how);
    // Let and LetRec
    case "Let":
    case "LetRec":
      return withBindings(cx, expr, () => ({ type: expected, build: check(cx, expr.body, expected) })).build;
    // Case
    case "Case":
      return checkCase(cx, expr, expected);
    // If
    case "If":
      return checkIf(cx, expr, expected);
    // Tuple and List
    case "Tuple":
    case "List":
      return checkItems(cx, expr, expected);
    // Cast
    case "Cast":
      return checkCast(cx, expr, expected);
    // The rules for what desugaring leaves, each named for its form.
    case "Alias":
      return checkAlias(cx, expr, expected);
    case "Outside":
      return checkOutside(cx, expr, expected);
    case "Monotyped":
      return checkMonotyped(cx, expr, expected);
    case "Unforced":
      return checkUnforced(cx, expr, expected);
    case "Force":
      return checkForce(cx, expr, expected);
    case "ThroughNewtype":
      return checkThroughNewtype(cx, expr, expected);
    case "Fallback":
      return checkFallback(cx, expr, expected);
    case "Fail":
      return checkFail(cx);
    case "Bottom":
      return checkBottom(expr, expected);
    case "Overloaded":
      return check(cx, resolve(expected) === cx.globals.builtin("Int") ? expr.literal : expr.general, expected);
    case "Generalised":
    case "Restricted":
      return check(cx, expr.expr, expected);
  }
}

export function infer(cx: Inference, expr: Expr): Typed {
  const term = inferByRule(cx, expr);
  cx.observe?.({ sort: "found", expr, type: term.type });
  return term;
}

function inferByRule(cx: Inference, expr: Expr): Typed {
  const { span } = expr;
  switch (expr.tag) {
    // Var
    case "Var":
      return inferVariable(cx, expr);
    // Con
    case "Con":
      return inferConstructor(cx, expr);
    // Lit
    case "Literal":
      return { type: typeOfLiteral(cx, expr), build: () => expr };
    // App, TyApp and CoApp
    case "App":
      return spineOf(cx, expr).finish();
    // Annot
    case "Annotated": {
      const signature = readSignature(cx, expr.type);
      checkAmbiguity(cx, signature.type, expr.type.span);
      const build = checkAgainst(cx, expr.expr, signature);
      return { type: signature.type, build: (out) => out.annotated(build(out), signature.type, span) };
    }
    // Cast
    case "Cast":
      return inferCast(cx, expr, undefined);
    // Let and LetRec
    case "Let":
    case "LetRec":
      return withBindings(cx, expr, () => infer(cx, expr.body));
    // TyAbs and CoAbs, whose quantifiers no unknown could stand for
    case "Lambda":
      return expr.binders.some(({ tag }) => tag !== "TermBinder")
        ? inferLambda(cx, expr, 0)
        : inferByChecking(cx, expr);
    default:
      return inferByChecking(cx, expr);
  }
}

export function enterQuantifiers(cx: Inference, { signature }: Quantifiers, term: Span): Implication {
  return cx.enter(signature ? "signature" : "other", signature ?? term);
}

/** Opens a polymorphic type for a term that does not bind its quantifiers itself. */
export function underQuantifiers(
  cx: Inference,
  { span }: Expr,
  sigma: Ty,
  how: Quantifiers,
  checkBody: (rho: Ty) => Build,
): Build {
  const { mark } = cx.types;
  const outer = cx.opened;
  const scope = enterQuantifiers(cx, how, span);
  const rho = skolemise(cx, sigma, scope.span, how.bindNames);
  if (cx.policies.reusesOpenedType) {
    const earlier = outer?.rho === sigma ? outer : { sigma, scopes: [] };
    cx.opened = { sigma: earlier.sigma, rho, scopes: [...earlier.scopes, { scope, span }] };
  }
  const body = checkBody(rho);
  cx.opened = outer;
  cx.leave();
  cx.types.restore(mark);
  return abstractOver(scope, body, span);
}

/** Whether the term ends in a lambda over types or coercions, to which the expected type must be handed unopened. */
export function bindsQuantifiers(expr: Expr): boolean {
  switch (expr.tag) {
    case "Lambda":
      return expr.binders[0].tag !== "TermBinder";
    case "Let":
    case "LetRec":
      return bindsQuantifiers(expr.body);
    case "Case":
      return expr.alternatives.some(({ body }) => bindsQuantifiers(body));
    case "If":
      return bindsQuantifiers(expr.consequent) || bindsQuantifiers(expr.alternative);
    default:
      return false;
  }
}

function inferByChecking(cx: Inference, expr: Expr): Typed {
  const type = cx.newMeta();
  if (cx.policies.isPredicative) type.standsFor = "term";
  return { type, build: check(cx, expr, type) };
}

/** One branch has been found to have a type of higher rank. That is no signature: each other must have it by itself. */
function checkLaterBranch(cx: Inference, expr: Expr, expected: Ty): Build {
  const { type, build } = inferByChecking(cx, expr);
  return withCast(build, unify(cx, { cause: "cast", left: type, right: expected, span: expr.span }), expr.span);
}

/** A type without outer quantifiers. */
export function inferRho(cx: Inference, expr: Expr): Typed {
  return instantiate(cx, infer(cx, expr), expr.span);
}

export function checkTyped(cx: Inference, term: Typed, { span }: Expr, expected: Ty, name?: string): Build {
  if (term.type === expected && !isPolytype(expected)) return term.build;
  return new Spine(cx, term, span, name).finishAt(expected);
}

function inferVariable(cx: Inference, { name, span }: Tagged<Expr, "Var">): Typed {
  const variable = cx.variable(name, span);
  if (variable.isBroken) cx.usesBroken = true;
  const { type, recursiveUse } = variable;
  if (!recursiveUse) return { type, build: (out) => out.reference(variable, span) };
  return { type, build: (out) => recursiveReference(out, variable, recursiveUse, span) };
}
