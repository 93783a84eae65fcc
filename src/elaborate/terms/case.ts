/** Case expressions. A pattern with existentials or a context opens a scope, whose givens hold in its branch only. */

import { Problem } from "../../core/problem.js";
import type { Expr, Pattern, Sugar } from "../../core/sugar.js";
import type { Alternative, Tagged } from "../../core/tree.js";
import { Display } from "../../types/display.js";
import { type Evidence, sym } from "../../types/evidence.js";
import { resolve } from "../../types/inspect.js";
import { escapee } from "../../types/kinds.js";
import { kindAfter, Substitution, zonk } from "../../types/substitution.js";
import { Rigid, type Ty } from "../../types/types.js";
import { assumePredicate } from "../constraints/predicates.js";
import { tryAssign, unify } from "../constraints/unify.js";
import { withCast, withSuperclasses } from "../emit/build.js";
import type { Build, Typed } from "../emit/emitter.js";
import { castBy, unwrapping } from "../emit/represented.js";
import type { DataConstructor } from "../scope/entities.js";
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
  if (scrutinee.con?.isCast) return checkNewtypeCase(cx, expr, scrutinee, expected);
  const branches = expr.alternatives.map((alternative) => checkBranch(cx, alternative, scrutinee, expected));
  return (out) => {
    const value = scrutinee.build(out);
    const built = {
      tag: "Case",
      scrutinee: scrutinee.unwrapping ? castBy(out, value, scrutinee.unwrapping, expr.scrutinee.span) : value,
      alternatives: branches.map((each) => each(out)),
      span,
    } as const;
    return branches.length === 0 ? out.annotated(built, expected, span) : built;
  };
}

function checkBranch(cx: Inference, alternative: Written, scrutinee: Scrutinee, expected: Ty): Build<Alternative> {
  const { pattern } = alternative;
  const mark = cx.mark();
  const build =
    pattern.tag === "ConPattern"
      ? checkConstructorBranch(cx, pattern, scrutinee, alternative, expected)
      : checkSimpleBranch(cx, pattern, scrutinee, alternative, expected);
  cx.restore(mark);
  return build;
}

/** A newtype's pattern evaluates nothing, so it is a `let`. The first alternative always matches, and no other is kept. */
function checkNewtypeCase(cx: Inference, expr: Tagged<Expr, "Case">, scrutinee: Scrutinee, expected: Ty): Build {
  const { span } = expr;
  const checkAlternative = (alternative: Written): Build => {
    const { pattern, body } = alternative;
    if (pattern.tag !== "ConPattern") {
      const branch = checkBranch(cx, alternative, { ...scrutinee, unwrapping: undefined }, expected);
      return (out) => ({ tag: "Case", scrutinee: scrutinee.build(out), alternatives: [branch(out)], span });
    }
    const [mark, evidence] = [cx.mark(), scrutinee.unwrapping as Evidence];
    const fields = new Fields(cx, sortBinders(pattern, constructorOf(cx, pattern, scrutinee)).terms, [evidence.right]);
    const inside = fields.around(() => check(cx, body, expected));
    cx.restore(mark);
    return (out) => fields.letIn(out, castBy(out, scrutinee.build(out), evidence, expr.scrutinee.span), inside, span);
  };
  const [first, ...unreachable] = expr.alternatives;
  const build = checkAlternative(first);
  const written = cx.writtenEvidence.length;
  unreachable.forEach(checkAlternative);
  const unchecked = cx.writtenEvidence.length > written && cx.writtenEvidence.at(-1);
  if (unchecked) {
    const message =
      "Lint cannot check this evidence: the first alternative for a newtype always matches, so no other is kept";
    throw new Problem("unsupported", unchecked, message);
  }
  return build;
}

interface Scrutinee extends Typed {
  /** The constructor of the first pattern that has one, and the arguments of its type. */
  readonly con: DataConstructor | undefined;
  readonly universals: readonly Ty[];
  /** From a newtype or data instance to its representation. */
  readonly unwrapping: Evidence | undefined;
}

/** The first pattern that looks into the value decides its type, and the scrutinee is cast to that if need be. */
function elaborateScrutinee(cx: Inference, { scrutinee, alternatives }: Tagged<Expr, "Case">): Scrutinee {
  const pattern = alternatives.find((each) => each.pattern.tag !== "TermBinder")?.pattern;
  const sigma = (cx.policies.instantiatesEagerly ? inferRho : infer)(cx, scrutinee);
  if (!pattern || pattern.tag === "TermBinder")
    return { ...sigma, con: undefined, universals: [], unwrapping: undefined };
  const term = instantiate(cx, sigma, scrutinee.span);
  const { con, args, fresh } =
    stringsAmongLists(cx, alternatives) ??
    (pattern.tag === "ConPattern"
      ? shapeFor(cx, term.type, pattern)
      : { con: undefined, args: [], fresh: typeOfLiteral(cx, pattern) });
  const evidence = fresh && unify(cx, { cause: "pattern", left: term.type, right: fresh, span: pattern.span });
  return {
    type: fresh ?? term.type,
    build: withCast(term.build, evidence, scrutinee.span),
    con,
    universals: args,
    unwrapping: con?.representation && unwrapping(con, args),
  };
}

/** `fresh` is the type that the scrutinee must have, unless it is known to have it. */
interface Shape {
  readonly con: DataConstructor;
  readonly args: readonly Ty[];
  readonly fresh: Ty | undefined;
}

function shapeFor(cx: Inference, type: Ty, { name, span }: ConPattern): Shape {
  const con = cx.globals.dataConstructor(name, span);
  return { con, ...argumentsOfConstructor(cx, type, con) };
}

/** A string is the one literal whose type has constructors too. */
function stringsAmongLists(cx: Inference, alternatives: readonly Written[]): Shape | undefined {
  const literal = alternatives.find(({ pattern }) => pattern.tag === "Literal" && pattern.sort === "string")?.pattern;
  const list = literal && alternatives.find(({ pattern }) => pattern.tag === "ConPattern")?.pattern;
  if (literal?.tag !== "Literal" || list?.tag !== "ConPattern") return undefined;
  const string = typeOfLiteral(cx, literal);
  const shape = shapeFor(cx, string, list);
  return shape.fresh ? undefined : { ...shape, fresh: string };
}

function argumentsOfConstructor(cx: Inference, type: Ty, con: DataConstructor): { args: Ty[]; fresh: Ty | undefined } {
  if (!con.representation || con.data.sort === "newtype") return argumentsOfData(cx, type, con.data, con.universals);
  const args = cx.unknownsFor(con.universals);
  return { args, fresh: unwrapping(con, args).left };
}

function constructorOf(cx: Inference, pattern: ConPattern, scrutinee: Scrutinee): DataConstructor {
  const con = cx.globals.dataConstructor(pattern.name, pattern.span);
  cx.observe?.({ sort: "named", name: pattern.name, span: pattern.span, entity: con });
  if (con.data === scrutinee.con?.data && con.representation === scrutinee.con.representation) return con;
  throw wrongPattern(pattern, con.representation?.left ?? con.data, scrutinee.type);
}

type Written = Alternative<Sugar>;

function checkSimpleBranch(
  cx: Inference,
  pattern: Exclude<Pattern, ConPattern>,
  { type: scrutinee, unwrapping }: Scrutinee,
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
    const [binder] = fields.bind(out);
    if (unwrapping) fields.castUses(out, sym(unwrapping), span);
    const built = { pattern: binder, body: inside(out), span };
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
  const con = constructorOf(cx, pattern, scrutinee);
  const { types, coercions, terms } = sortBinders(pattern, con);
  const opensScope = con.existentials.length + con.equalities.length + con.classes.length > 0;
  const scope = opensScope ? cx.enter("branch", span) : undefined;
  const variables = con.universals.concat(con.existentials);
  const args = [...scrutinee.universals];
  const existentials = con.existentials.map(({ name, isInferred }, i) => {
    const kind = kindAfter(variables, args);
    const variable =
      i < types.length ? bindAs(cx, types[i], name, kind) : new Rigid(name, kind, cx.current.level, isInferred);
    args.push(variable);
    return variable;
  });
  const instance = new Substitution(variables, args);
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
