/** Case expressions. A pattern with existentials or a context opens a scope, whose givens hold in its branch only. */
import { count, Problem } from "../core/problem.js";
import type { Alternative, Binder as CoreBinder, Tagged } from "../core/tree.js";
import { Display } from "../solve/display.js";
import { mapEquation, Substitution, zonk } from "../solve/substitution.js";
import { Rigid, resolve, type Ty } from "../solve/types.js";
import { instantiate } from "./application.js";
import { requireDistinct } from "./distinct.js";
import { type Build, type DataConstructor, type Typed, Variable } from "./entities.js";
import { argumentsOfData, check, checkTyped, infer, inferRho, typeOfLiteral } from "./expressions.js";
import type { Inference } from "./inference.js";
import { bindAs, bindGiven, bindTerm } from "./lambda.js";
import { rebind } from "./matches.js";
import { assumePredicate, withSuperclasses } from "./quantifiers.js";
import { readValueType } from "./read-type.js";
import type { Binder, Expr, Pattern } from "./sugar.js";
import { escapee, tryAssign, unify } from "./unify.js";

type ConPattern = Tagged<Pattern, "ConPattern">;
type TermBinder = Tagged<Binder, "TermBinder">;

export function checkCase(cx: Inference, expr: Tagged<Expr, "Case">, expected: Ty): Build {
  const { span } = expr;
  const scrutinee = elaborateScrutinee(cx, expr);
  const alternatives = expr.alternatives.map(({ pattern, body, span }): Build<Alternative> => {
    const mark = cx.mark();
    const build =
      pattern.tag === "ConPattern"
        ? checkConstructorBranch(cx, pattern, scrutinee, body, expected)
        : checkSimpleBranch(cx, pattern, scrutinee.type, body, expected);
    cx.restore(mark);
    return (out) => ({ ...build(out), span });
  });
  return (out) => {
    const built = {
      tag: "Case",
      scrutinee: scrutinee.build(out),
      alternatives: alternatives.map((each) => each(out)),
      span,
    } as const;
    return alternatives.length === 0 ? out.annotated(built, expected, span) : built;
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
  const sigma = (cx.session.options.dialect.isHaskell ? inferRho : infer)(cx, scrutinee);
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
    build: (out) => out.cast(term.build(out), evidence, scrutinee.span),
    data: con?.data,
    universals: args,
  };
}

type Branch = Build<Pick<Alternative, "pattern" | "body">>;

function checkSimpleBranch(
  cx: Inference,
  pattern: Exclude<Pattern, ConPattern>,
  scrutinee: Ty,
  body: Expr,
  expected: Ty,
): Branch {
  if (pattern.tag === "Literal") {
    if (typeOfLiteral(cx, pattern) !== zonk(scrutinee))
      throw wrongPattern(pattern, typeOfLiteral(cx, pattern), scrutinee);
    const build = check(cx, body, expected);
    return (out) => ({ pattern, body: build(out) });
  }
  const fields = withFields(cx, [pattern], [scrutinee], () => check(cx, body, expected));
  return (out) => {
    const [binder] = fields.binders(out);
    return { pattern: binder, body: fields.body(out) };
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
  body: Expr,
  expected: Ty,
): Branch {
  const { span } = pattern;
  const con = cx.globals.dataConstructor(pattern.name, span);
  if (con.data !== scrutinee.data) throw wrongPattern(pattern, con.data, scrutinee.type);
  const { types, coercions, terms } = sortBinders(pattern, con);
  const opensScope = con.existentials.length + con.equalities.length + con.classes.length > 0;
  const scope = opensScope ? cx.enter("branch", span) : undefined;
  const existentials = con.existentials.map((bound, i) =>
    types[i] ? bindAs(cx, types[i], bound) : new Rigid(bound.name, bound.kind, cx.current.level),
  );
  const instance = new Substitution(
    [...con.universals, ...con.existentials],
    [...scrutinee.universals, ...existentials],
  );
  const apply = (type: Ty): Ty => instance.apply(type);
  if (scope) {
    scope.variables = existentials;
    con.equalities.forEach((equality, i) => {
      if (coercions[i]) bindGiven(cx, coercions[i], mapEquation(equality, apply));
      else assumePredicate(cx, scope, mapEquation(equality, apply), span);
    });
    for (const constraint of con.classes) assumePredicate(cx, scope, apply(constraint), span);
  }
  const fields = withFields(cx, terms, con.fields.map(apply), () =>
    checkBody(cx, body, expected, coercions.length > 0),
  );
  if (scope) cx.leave();
  return (out) => {
    const binders: CoreBinder[] = existentials.map((variable) => out.bindType(variable, span));
    for (const parameter of scope?.parameters ?? []) binders.push(out.bindParameter(parameter, span, false));
    binders.push(...fields.binders(out));
    const inner = scope
      ? out.withSharing(scope, span, () => withSuperclasses(out, scope.parameters, fields.body, span))
      : fields.body(out);
    if (scope) out.unbindAll(scope);
    return { pattern: { tag: "ConPattern", name: con.coreName, binders, span }, body: inner };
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

function sortBinders({ name, binders, span }: ConPattern, con: DataConstructor) {
  const types = binders.filter((binder) => binder.tag === "TypeBinder");
  const coercions = binders.filter((binder) => binder.tag === "CoercionBinder");
  const terms = binders.filter((binder) => binder.tag === "TermBinder");
  const refuse = (has: string, bound: number): never => {
    throw new Problem("type-mismatch", span, `\`${con.name}\` has ${has}, but this pattern binds ${bound}`);
  };
  if (terms.length !== con.fields.length) refuse(count(con.fields.length, "field"), terms.length);
  if (terms.length < binders.length) {
    if (types.length > con.existentials.length) refuse(count(con.existentials.length, "existential"), types.length);
    if (coercions.length > con.equalities.length) refuse(count(con.equalities.length, "coercion"), coercions.length);
    const misplaced = [...types, ...coercions, ...terms].findIndex((binder, i) => binder !== binders[i]);
    if (misplaced >= 0) {
      throw new Problem(
        "type-mismatch",
        binders[misplaced].span,
        `a pattern for \`${name}\` binds the existentials, then the coercions, then the fields`,
      );
    }
  }
  for (const group of [types, coercions, terms]) requireDistinct(group);
  return { types, coercions, terms };
}

/** Binds a pattern's variables around a body. One with a type of its own is bound again, at that type. */
function withFields(cx: Inference, binders: readonly TermBinder[], types: readonly Ty[], checkInside: () => Build) {
  const variables = binders.map(({ name, type }, i) =>
    type ? new Variable(name ?? "x", types[i]) : bindTerm(cx, name, types[i]),
  );
  const inside = binders.reduceRight(
    (rest, { name, type, span }, i) =>
      type ? () => rebind(cx, name ?? "", variables[i], readValueType(cx, type), span, rest) : rest,
    checkInside,
  )();
  const emitBinders: Build<Tagged<CoreBinder, "TermBinder">[]> = (out) =>
    binders.map(({ name, type, span }, i) => ({
      tag: "TermBinder",
      name: name === undefined && !type ? undefined : out.bindTerm(variables[i]),
      span,
    }));
  const body: Build = (out) => {
    const built = inside(out);
    for (const variable of variables) out.unbindTerm(variable);
    return built;
  };
  return { binders: emitBinders, body };
}
