/** Abstraction and application, over terms, types and coercions. */
import type { Span } from "../core/span.js";
import type { Argument, Binder, CoercionBinder, Expr, Tagged, Type } from "../core/tree.js";
import { lintEvidence } from "./coercions.js";
import { LintError, notExplicit } from "./errors.js";
import { applyForall, functionType, lintEquality, lintValueType } from "./kinding.js";
import { sameKind } from "./kinds.js";
import type { Scope } from "./scope.js";
import { forall, instantiate } from "./substitution.js";
import { lintTerm } from "./terms.js";
import { type Equation, type LintType, qualified, type Variable } from "./types.js";

export function asFunction(scope: Scope, type: LintType): { from: LintType; to: LintType } | undefined {
  if (type.tag !== "App" || type.fun.tag !== "App" || type.fun.fun !== scope.run.arrow) return undefined;
  return { from: type.fun.arg, to: type.arg };
}

export function bindGiven(scope: Scope, { name, span }: Pick<CoercionBinder, "name" | "span">, given: Equation): void {
  // No coercion can be spelt with an empty name, but a nameless given still shows in explanations.
  scope.coercions.bind(name ?? "", { name: name ?? "", span, left: given.left, right: given.right });
}

export function lintLambda(scope: Scope, lambda: Tagged<Expr, "Lambda">, expected: LintType | undefined): LintType {
  const mark = scope.mark();
  const type = lintBinders(scope, lambda, 0, expected);
  scope.restore(mark);
  return type;
}

/** The type of the lambda that starts at binder `i`. `expected` is followed for as long as the binders agree with it. */
function lintBinders(
  scope: Scope,
  lambda: Tagged<Expr, "Lambda">,
  i: number,
  expected: LintType | undefined,
): LintType {
  const binder: Binder | undefined = lambda.binders[i];
  switch (binder?.tag) {
    case undefined:
      return lintTerm(scope, lambda.body, expected);
    case "TermBinder": {
      if (!binder.type) throw notExplicit(binder.span, `the binder \`${binder.name ?? "_"}\` has no type`);
      const from = lintValueType(scope, binder.type);
      if (binder.name !== undefined) scope.terms.bind(binder.name, from);
      const fun = expected && asFunction(scope, expected);
      return functionType(scope, from, lintBinders(scope, lambda, i + 1, fun?.from === from ? fun.to : undefined));
    }
    case "CoercionBinder": {
      if (!binder.equality) throw notExplicit(binder.span, `the binder \`@~${binder.name ?? "_"}\` has no equality`);
      const given = lintEquality(scope, binder.equality);
      bindGiven(scope, binder, given);
      const agrees = expected?.tag === "Qualified" && expected.left === given.left && expected.right === given.right;
      return qualified(given, lintBinders(scope, lambda, i + 1, agrees ? expected.body : undefined));
    }
    case "TypeBinder": {
      const variables: Variable[] = [];
      let body = expected;
      for (let next: Binder = binder; next?.tag === "TypeBinder"; next = lambda.binders[i + variables.length]) {
        const variable = scope.bindVariable(next);
        variables.push(variable);
        body = body?.tag === "Forall" && sameKind(body.binderKind, variable.kind) ? body.body : undefined;
      }
      const opened = body && instantiate(body, variables);
      const inner = lintBinders(scope, lambda, i + variables.length, opened);
      return expected && inner === opened ? expected : forall(scope.run.bound, variables, inner);
    }
  }
}

export function lintApplication(scope: Scope, { head, args }: Tagged<Expr, "App">): LintType {
  let type = lintTerm(scope, head);
  for (let i = 0; i < args.length; ) {
    const arg = args[i];
    if (arg.tag === "TypeArgument") {
      const applied = applyForall(scope, type, typeArgumentsFrom(args, i));
      if (applied.used === 0) throw wrongArgument(scope, arg.span, type, "a type");
      type = applied.type;
      i += applied.used;
    } else if (arg.tag === "CoercionArgument") {
      if (type.tag !== "Qualified") throw wrongArgument(scope, arg.span, type, "a coercion");
      lintEvidence(scope, arg.coercion, "the function", type);
      type = type.body;
      i++;
    } else {
      const fun = asFunction(scope, type);
      if (!fun) throw wrongArgument(scope, arg.span, type, "a term");
      lintTerm(scope, arg, fun.from);
      type = fun.to;
      i++;
    }
  }
  return type;
}

function typeArgumentsFrom(args: readonly Argument[], start: number): Type[] {
  const types: Type[] = [];
  for (let arg = args[start]; arg?.tag === "TypeArgument"; arg = args[start + types.length]) types.push(arg.type);
  return types;
}

/** What a value of this type must be applied to next, or a pattern for it must bind next. */
export function nextParameter(scope: Scope, type: LintType): string {
  if (type.tag === "Forall") return "a type (`@t`)";
  if (type.tag === "Qualified") return "a coercion (`@~g`)";
  return asFunction(scope, type) ? "a term" : "nothing more";
}

function wrongArgument(scope: Scope, span: Span, type: LintType, given: string): LintError {
  return new LintError("type-mismatch", span, (show) => {
    return `this argument is ${given}, but what it is passed to has type \`${show.type(type)}\` and takes ${nextParameter(scope, type)}`;
  });
}
