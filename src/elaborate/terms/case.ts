/** Case expressions. A pattern with existentials or a context opens a scope, whose givens hold in its branch only. */

import { Problem } from "../../core/problem.js";
import type { Expr, Pattern, Sugar } from "../../core/sugar.js";
import type { Alternative, Tagged } from "../../core/tree.js";
import { Display } from "../../types/display.js";
import { resolve } from "../../types/inspect.js";
import { escapee } from "../../types/kinds.js";
import { Substitution, zonk } from "../../types/substitution.js";
import { Rigid, type Ty } from "../../types/types.js";
import { assumePredicate } from "../constraints/predicates.js";
import { tryAssign, unify } from "../constraints/unify.js";
import { withCast, withSuperclasses } from "../emit/build.js";
import type { Build, Typed } from "../emit/emitter.js";
import { instantiate } from "./application.js";
import { argumentsOfData, typeOfLiteral } from "./data.js";
import { check, checkTyped, infer, inferRho } from "./expressions.js";
import type { Inference } from "./inference.js";
import { bindAs, bindGiven } from "./lambda.js";
import { Fields, sortBinders } from "./pattern-binders.js";

type ConPattern = Tagged<Pattern, "ConPattern">;

export function checkCase(cx: Inference, expr: Tagged<Expr, "Case">, expected: Ty): Build {
  const { span } = expr;
  const scrutinee = elaborateScrutinee(cx, expr);
  const branches = expr.alternatives.map((alternative) => {
    const { pattern } = alternative;
    const mark = cx.mark();
    const build =
      pattern.tag === "ConPattern"
        ? checkConstructorBranch(cx, pattern, scrutinee, alternative, expected)
        : checkSimpleBranch(cx, pattern, scrutinee.type, alternative, expected);
    cx.restore(mark);
    return build;
  });
  return (out) => {
    const built = {
      tag: "Case",
      scrutinee: scrutinee.build(out),
      alternatives: branches.map((each) => each(out)),
      span,
    } as const;
    return branches.length === 0 ? out.annotated(built, expected, span) : built;
  };
}

interface Scrutinee extends Typed {
  /** The data type that the patterns are of, and its arguments. */
  readonly data: Ty | undefined;
  readonly universals: readonly Ty[];
}

/** The first pattern that looks into the value decides its type, and the scrutinee is cast to that if need be. */
function elaborateScrutinee(cx: Inference, { scrutinee, alternatives }: Tagged<Expr, "Case">): Scrutinee {
  const pattern = alternatives.find((each) => each.pattern.tag !== "TermBinder")?.pattern;
  const sigma = (cx.policies.instantiatesEagerly ? inferRho : infer)(cx, scrutinee);
  if (!pattern || pattern.tag === "TermBinder") return { ...sigma, data: undefined, universals: [] };
  const term = instantiate(cx, sigma, scrutinee.span);
  const con = pattern.tag === "ConPattern" ? cx.globals.dataConstructor(pattern.name, pattern.span) : undefined;
  const { args, fresh } = con
    ? argumentsOfData(cx, term.type, con.data, con.universals)
    : { args: [], fresh: pattern.tag === "Literal" ? typeOfLiteral(cx, pattern) : undefined };
  if (!fresh) return { type: term.type, build: term.build, data: con?.data, universals: args };
  const evidence = unify(cx, { cause: "pattern", left: term.type, right: fresh, span: pattern.span });
  return {
    type: fresh,
    build: withCast(term.build, evidence, scrutinee.span),
    data: con?.data,
    universals: args,
  };
}

type Written = Alternative<Sugar>;

function checkSimpleBranch(
  cx: Inference,
  pattern: Exclude<Pattern, ConPattern>,
  scrutinee: Ty,
  { body, span }: Written,
  expected: Ty,
): Build<Alternative> {
  if (pattern.tag === "Literal") {
    if (typeOfLiteral(cx, pattern) !== zonk(scrutinee))
      throw wrongPattern(pattern, typeOfLiteral(cx, pattern), scrutinee);
    const build = check(cx, body, expected);
    return (out) => ({ pattern, body: build(out), span });
  }
  const fields = new Fields(cx, [pattern], [scrutinee]);
  const inside = fields.around(() => check(cx, body, expected));
  return (out) => {
    const built = { pattern: fields.bind(out)[0], body: inside(out), span };
    fields.unbind(out);
    return built;
  };
}

function wrongPattern({ span }: Pattern, patternType: Ty, scrutinee: Ty): Problem {
  const show = new Display();
  const message = `this pattern is for \`${show.show(patternType)}\`, but the scrutinee has type \`${show.show(scrutinee)}\``;
  return new Problem("type-mismatch", span, message, { notes: show.notes });
}

function checkConstructorBranch(
  cx: Inference,
  pattern: ConPattern,
  scrutinee: Scrutinee,
  alternative: Written,
  expected: Ty,
): Build<Alternative> {
  const { span } = pattern;
  const con = cx.globals.dataConstructor(pattern.name, span);
  cx.observe?.({ sort: "named", name: pattern.name, span, entity: con });
  if (con.data !== scrutinee.data) throw wrongPattern(pattern, con.data, scrutinee.type);
  const { types, coercions, terms } = sortBinders(pattern, con);
  const opensScope = con.existentials.length + con.equalities.length + con.classes.length > 0;
  const scope = opensScope ? cx.enter("branch", span) : undefined;
  const existentials = con.existentials.map((bound, i) =>
    i < types.length ? bindAs(cx, types[i], bound) : new Rigid(bound.name, bound.kind, cx.current.level),
  );
  const instance = new Substitution(con.universals.concat(con.existentials), scrutinee.universals.concat(existentials));
  if (scope) {
    scope.variables = existentials;
    for (const [i, equality] of con.equalities.entries()) {
      const equation = instance.applyToEquation(equality);
      if (i < coercions.length) bindGiven(cx, coercions[i], equation);
      else assumePredicate(cx, scope, equation, span);
    }
    for (const constraint of con.classes) assumePredicate(cx, scope, instance.apply(constraint), span);
  }
  cx.observe?.({ sort: "scope", span: alternative.span });
  const fields = new Fields(cx, terms, instance.applyAll(con.fields));
  const inside = fields.around(() => checkBody(cx, alternative.body, expected, coercions.length > 0));
  if (scope) cx.leave();
  return (out) => {
    const binders = (scope ? out.bindAll(scope, span) : []).concat(fields.bind(out));
    const body = scope
      ? out.withSharing(scope, span, () => withSuperclasses(out, scope.parameters, inside, span))
      : inside(out);
    fields.unbind(out);
    if (scope) out.unbindAll(scope);
    return { pattern: { tag: "ConPattern", name: con.coreName, binders, span }, body, span: alternative.span };
  };
}

/** An author who binds the coercions writes the casts too, so the branch's own type is no guess at the result. */
function checkBody(cx: Inference, body: Expr, expected: Ty, bindsCoercions: boolean): Build {
  const result = resolve(expected);
  if (!bindsCoercions || result.tag !== "Meta") return check(cx, body, expected);
  const term = infer(cx, body);
  const type = zonk(term.type);
  return !result.solution && !escapee(type, result.level) && tryAssign(cx, result, type)
    ? term.build
    : checkTyped(cx, term, body, expected);
}
