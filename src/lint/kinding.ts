/** Checks that a written type is well-scoped and well-kinded, and gives its meaning. */
import { star } from "../core/build.js";
import { arrowName } from "../core/names.js";
import { count, Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Equality, Kind, Type } from "../core/tree.js";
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
    case "App":
      return lintApplication(scope, type);
    case "Fun":
      return functionType(scope, lintValueType(scope, type.from), lintValueType(scope, type.to));
    case "Forall": {
      const mark = scope.types.mark;
      const variables = type.binders.map((binder) => scope.bindVariable(binder));
      const body = lintValueType(scope, type.body);
      scope.types.restore(mark);
      return forall(scope.run.bound, variables, body);
    }
    case "Qualified": {
      const context = type.context.map((equality) => lintEquality(scope, equality));
      return context.reduceRight((body, equation) => qualified(equation, body), lintValueType(scope, type.body));
    }
    case "Wildcard":
      throw notExplicit(type.span, "this type is left to be inferred");
    case "Unknown":
      throw notExplicit(type.span, `\`?${type.name}\` is a unification variable`);
  }
}

export function lintTypeOfKind(scope: Scope, type: Type, kind: Kind): LintType {
  return requireKind(lintType(scope, type), kind, type.span);
}

export function lintValueType(scope: Scope, type: Type): LintType {
  return lintTypeOfKind(scope, type, star);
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
  return app(app(scope.run.builtin(arrowName), from), to);
}

function lintApplication(scope: Scope, type: Type): LintType {
  let [head, written]: [Type, readonly Type[]] = [type, []];
  for (; head.tag === "App"; head = head.head) written = written.length === 0 ? head.args : [...head.args, ...written];
  const fun = head.tag === "Con" ? scope.typeConstructor(head.name, head.span) : lintType(scope, head);
  if (head.tag === "Con") requireSaturated(fun as Con | Synonym, head.name, written.length, type.span);
  const args = written.map((arg) => lintType(scope, arg));
  return applyType(fun, args, written);
}

/** A family or synonym means nothing without all of its arguments. */
export function requireSaturated(head: Con | Synonym, name: string, given: number, span: Span): void {
  const [what, arity] = head.tag === "Con" ? ["family", head.arity] : ["synonym", head.parameters.length];
  if (given < arity) {
    throw new Problem("kind", span, `the ${what} \`${name}\` needs ${count(arity, "argument")}, but has ${given}`);
  }
}

/** Checks the kind of every argument, also of one that a synonym throws away. */
export function applyType(
  head: LintType | Synonym,
  args: readonly LintType[],
  places: readonly { span: Span }[],
): LintType {
  const parameters = head.tag === "Synonym" ? head.parameters : [];
  const synonymArgs = parameters.map((kind, i) => requireKind(args[i], kind, places[i].span));
  let result = head.tag === "Synonym" ? instantiate(head.body, synonymArgs) : head;
  for (let i = parameters.length; i < args.length; i++) {
    const fun = result;
    if (fun.kind.tag === "Star") {
      throw new LintError(
        "kind",
        places[i].span,
        (show) => `\`${show.type(fun)}\` has kind \`*\`, so it takes no argument`,
      );
    }
    result = app(fun, requireKind(args[i], fun.kind.from, places[i].span));
  }
  return result;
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
