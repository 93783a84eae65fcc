/**
 * The judgement `t : k`, after "Giving Haskell a Promotion". Kinds are types and `* : *`, but no coercion changes a
 * kind: two kinds are equal only up to renaming and synonyms. Each rule gives the meaning of the type that it checks.
 */
import { consName, listName } from "../../core/names.js";
import { count, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Equality, Tagged, Type, TypeBinder } from "../../core/tree.js";
import { kindMismatch, LintError, notExplicit } from "../errors.js";
import { kindOf } from "../kinds.js";
import type { Scope } from "../scope.js";
import { forall, instantiate, type Telescope } from "../substitution.js";
import {
  allArguments,
  app,
  apps,
  asFunction,
  type Con,
  type Equation,
  functionType,
  kindApp,
  type LintType,
  qualified,
  saturated,
  star,
  Variable,
} from "../types.js";

export type Named = Tagged<Type, "Con" | "Promoted">;

/** `needed` is the kind of the place, which a variable takes if this is where it is bound. */
export function lintType(scope: Scope, type: Type, needed: LintType = star): LintType {
  switch (type.tag) {
    case "Var":
      return scope.typeVariable(type.name, type.span, needed);
    case "Star":
      return star;
    case "Con":
    case "Promoted":
      return lintNamed(scope, type, 0, type.span);
    case "PromotedList":
      return lintPromotedList(scope, type, needed);
    case "App":
      return lintApplication(scope, type.head, type.args, type.span);
    case "Fun":
      return functionType(lintValueType(scope, type.from), lintValueType(scope, type.to));
    case "Forall":
      return lintForallType(scope, type);
    case "Qualified":
      return lintQualifiedType(scope, type);
    case "Wildcard":
      throw notExplicit(type.span, "this type is left to be inferred");
    case "Unknown":
      throw notExplicit(type.span, `\`?${type.name}\` is a unification variable`);
  }
}

/**  T : ∀k̄. κ    τ̄ : kinds of k̄          K : ∀ā. σ, with no context    τ̄ : kinds of ā
 *   ──────────────────────────── Con     ───────────────────────────────────────────── Promoted
 *         T @τ̄ : [τ̄/k̄]κ                              'K @τ̄ : [τ̄/ā]σ
 *
 * A family or synonym means nothing without all its other arguments too, of which it is about to get `given`. */
export function lintNamed(scope: Scope, named: Named, given: number, span: Span): LintType {
  const con = scope.head(named);
  const { kindArgs = [] } = named;
  if (kindArgs.length !== con.kindArity) throw wrongKindArguments(named, con, kindArgs.length);
  if (given < con.arity) {
    const needs = count(con.arity, "argument");
    throw new Problem("kind", span, `the ${con.sort} \`${named.name}\` needs ${needs}, but has ${given}`);
  }
  return expanded(applyForall(scope, con.kind, kindArgs).args.reduce(kindApp, con));
}

function wrongKindArguments({ name, span }: Named, con: Con, given: number): Problem {
  const message = `the ${con.sort} \`${name}\` takes ${count(con.kindArity, "`@` argument")}, but has ${given}`;
  return given < con.kindArity ? notExplicit(span, message) : new Problem("kind", span, message);
}

/**        τᵢ : κ
 *   ──────────────────── List
 *   '[τ₁, …, τₙ] : [κ]                  */
function lintPromotedList(scope: Scope, { items }: Tagged<Type, "PromotedList">, needed: LintType): LintType {
  const first = lintType(scope, items[0], needed.tag === "App" ? needed.arg : star);
  const kind = kindOf(first);
  const types = [first, ...items.slice(1).map((item) => lintTypeOfKind(scope, item, kind))];
  const [nil, cons] = [listName, consName].map((name) => kindApp(scope.run.promotedBuiltin(name), kind));
  return types.reduceRight((tail, item) => apps(cons, [item, tail]), nil);
}

function lintApplication(scope: Scope, head: Type, args: readonly Type[], span: Span): LintType {
  if (head.tag === "App") return lintApplication(scope, head.head, head.args.concat(args), span);
  const isNamed = head.tag === "Con" || head.tag === "Promoted";
  return args.reduce(
    (fun, arg) => apply(fun, lintType(scope, arg, asFunction(kindOf(fun))?.from), arg.span),
    isNamed ? lintNamed(scope, head, args.length, span) : lintType(scope, head),
  );
}

/**  σ : κ₁ → κ₂    τ : κ₁
 *   ───────────────────── App
 *         σ τ : κ₂
 *
 * A `forall` or `=>` in a kind is never instantiated. An argument is checked even if a synonym throws it away. */
export function apply(fun: LintType, arg: LintType, span: Span): LintType {
  const kind = kindOf(fun);
  const parameter = asFunction(kind)?.from;
  if (parameter) return expanded(app(fun, requireKind(arg, parameter, span)));
  throw new LintError("kind", span, (show) => {
    return `\`${show.type(fun)}\` has kind \`${show.type(kind)}\`, so it takes no argument`;
  });
}

function expanded(type: LintType): LintType {
  const body = saturated("synonym", type)?.body;
  return body ? instantiate(body, allArguments(type)) : type;
}

/**  κ : *    a : κ ⊢ σ : *
 *   ────────────────────── Forall
 *     ∀(a :: κ). σ : *                  */
function lintForallType(scope: Scope, { binders, body }: Tagged<Type, "Forall">): LintType {
  const mark = scope.types.mark;
  const variables = bindVariables(scope, binders);
  const inner = lintValueType(scope, body);
  scope.types.restore(mark);
  return forall(scope.run.bound, variables, inner);
}

/** A binder without a kind has kind `*`. Each kind may mention the binders before it. */
export function bindVariables(scope: Scope, binders: readonly TypeBinder[]): Variable[] {
  return binders.map(({ name, kind }) => {
    const variable = new Variable(name, kind ? lintValueType(scope, kind) : star);
    scope.types.bind(name, variable);
    return variable;
  });
}

/**  s : κ    t : κ    σ : *
 *   ─────────────────────── Qualified
 *      (s ~ t) ⇒ σ : *                  */
function lintQualifiedType(scope: Scope, { context, body }: Tagged<Type, "Qualified">): LintType {
  const equations = context.map((equality) => lintEquality(scope, equality));
  return equations.reduceRight((inner, equation) => qualified(equation, inner), lintValueType(scope, body));
}

export function lintEquality(scope: Scope, equality: Equality): Equation {
  const left = lintType(scope, equality.left);
  return { left, right: lintTypeOfKind(scope, equality.right, kindOf(left)), role: equality.role ?? "nominal" };
}

export function lintTypeOfKind(scope: Scope, type: Type, kind: LintType): LintType {
  return requireKind(lintType(scope, type, kind), kind, type.span);
}

export function lintValueType(scope: Scope, type: Type): LintType {
  return lintTypeOfKind(scope, type, star);
}

export function requireKind(type: LintType, kind: LintType, span: Span): LintType {
  if (kindOf(type) !== kind) throw kindMismatch(span, type, kind);
  return type;
}

/** There are as many arguments as binders. */
export function lintArguments(scope: Scope, binders: Telescope, written: readonly Type[]): LintType[] {
  const args: LintType[] = [];
  for (const [i, type] of written.entries()) args.push(lintTypeOfKind(scope, type, instantiate(binders[i], args)));
  return args;
}

/** Takes as many of `written` as the type has leading binders. `body` still refers to those. */
export function applyForall(
  scope: Scope,
  type: LintType,
  written: readonly Type[],
): { readonly body: LintType; readonly args: readonly LintType[] } {
  const binders: LintType[] = [];
  let body = type;
  for (; body.tag === "Forall" && binders.length < written.length; body = body.body) binders.push(body.binderKind);
  return { body, args: lintArguments(scope, binders, written.slice(0, binders.length)) };
}
