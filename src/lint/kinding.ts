/** Checks that a written type is well-scoped and well-kinded, and gives its meaning. */

import { star } from "../core/build.js";
import { count, Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Equality, Kind, Tagged, Type } from "../core/tree.js";
import { kindMismatch, LintError, notExplicit, unbound } from "./errors.js";
import type { Synonym } from "./globals.js";
import { sameKind } from "./kinds.js";
import type { Scope } from "./scope.js";
import { forall, instantiate } from "./substitution.js";
import { app, type Con, type Equation, type LintType, qualified } from "./types.js";

export function lintType(scope: Scope, type: Type): LintType {
  switch (type.tag) {
    case "Var": {
      const found = scope.types.get(type.name);
      if (!found) throw unbound(type.span, "type variable", type.name);
      return found;
    }
    case "Con":
      return lintApplication(scope, type, [], type.span);
    case "App":
      return lintApplication(scope, type.head, type.args, type.span);
    case "Fun":
      return functionType(scope, lintValueType(scope, type.from), lintValueType(scope, type.to));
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

function lintForallType(scope: Scope, { binders, body }: Tagged<Type, "Forall">): LintType {
  const mark = scope.types.mark;
  const variables = scope.bindVariables(binders);
  const inner = lintValueType(scope, body);
  scope.types.restore(mark);
  return forall(scope.run.bound, variables, inner);
}

function lintQualifiedType(scope: Scope, { context, body }: Tagged<Type, "Qualified">): LintType {
  const equations = context.map((equality) => lintEquality(scope, equality));
  return equations.reduceRight((inner, equation) => qualified(equation, inner), lintValueType(scope, body));
}

export function lintTypeOfKind(scope: Scope, type: Type, kind: Kind): LintType {
  return requireKind(lintType(scope, type), kind, type.span);
}

export function lintValueType(scope: Scope, type: Type): LintType {
  return requireKind(lintType(scope, type), star, type.span);
}

export function requireKind(type: LintType, kind: Kind, span: Span): LintType {
  if (!sameKind(type.kind, kind)) throw kindMismatch(span, type, kind);
  return type;
}

/** Both sides of an equality have one kind. */
export function lintEquality(scope: Scope, equality: Equality): Equation {
  const left = lintType(scope, equality.left);
  return { left, right: lintTypeOfKind(scope, equality.right, left.kind) };
}

export function functionType(scope: Scope, from: LintType, to: LintType): LintType {
  return app(app(scope.run.arrow, from), to);
}

function lintApplication(scope: Scope, head: Type, written: readonly Type[], span: Span): LintType {
  if (head.tag === "App") return lintApplication(scope, head.head, head.args.concat(written), span);
  const fun = head.tag === "Con" ? scope.typeConstructor(head.name, head.span) : lintType(scope, head);
  if (head.tag === "Con") requireSaturated(fun as Con | Synonym, head.name, written.length, span);
  return applyType(
    fun,
    written.map((arg) => lintType(scope, arg)),
    written,
  );
}

/** A family or synonym means nothing without all of its arguments. */
export function requireSaturated(head: Con | Synonym, name: string, given: number, span: Span): void {
  const arity = head.tag === "Con" ? head.arity : head.parameters.length;
  if (given >= arity) return;
  const what = head.tag === "Con" ? "family" : "synonym";
  throw new Problem("kind", span, `the ${what} \`${name}\` needs ${count(arity, "argument")}, but has ${given}`);
}

type Places = readonly { readonly span: Span }[];

export function applyType(head: LintType | Synonym, args: readonly LintType[], places: Places): LintType {
  let result = head.tag === "Synonym" ? expand(head, args, places) : head;
  for (let i = head.tag === "Synonym" ? head.parameters.length : 0; i < args.length; i++) {
    const { kind } = result;
    if (kind.tag === "Star") throw takesNoArgument(places[i].span, result);
    result = app(result, requireKind(args[i], kind.from, places[i].span));
  }
  return result;
}

/** Checks the kind of every argument, also of one that the synonym throws away. */
function expand({ parameters, body }: Synonym, args: readonly LintType[], places: Places): LintType {
  return instantiate(
    body,
    parameters.map((kind, i) => requireKind(args[i], kind, places[i].span)),
  );
}

function takesNoArgument(span: Span, type: LintType): LintError {
  return new LintError("kind", span, (show) => `\`${show.type(type)}\` has kind \`*\`, so it takes no argument`);
}

/** Applies a polymorphic type to as many of `args` as it has leading binders, in one pass over its body. */
export function applyForall(scope: Scope, type: LintType, args: readonly Type[]): { type: LintType; used: number } {
  const types: LintType[] = [];
  let body = type;
  for (; body.tag === "Forall" && types.length < args.length; body = body.body) {
    types.push(lintTypeOfKind(scope, args[types.length], body.binderKind));
  }
  return { type: instantiate(body, types), used: types.length };
}
