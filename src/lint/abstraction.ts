/** Abstraction and application, over terms, types and coercions. */
import type { Span } from "../core/span.js";
import type { Binder, CoercionBinder, Expr, Tagged } from "../core/tree.js";
import { lintEvidence } from "./coercions.js";
import { LintError, notExplicit } from "./errors.js";
import { Parameters } from "./parameters.js";
import { bindVariables, lintEquality, lintTypeOfKind, lintValueType } from "./rules/kinds.js";
import type { Scope } from "./scope.js";
import { forall } from "./substitution.js";
import { lintTerm } from "./terms.js";
import { type Equation, functionType, type LintType, qualified, sameEquation, type Variable } from "./types.js";

type Parameter =
  | { readonly sort: "type"; readonly variable: Variable }
  | { readonly sort: "coercion"; readonly given: Equation }
  | { readonly sort: "term"; readonly type: LintType };

export function bindGiven(scope: Scope, { name, span }: Pick<CoercionBinder, "name" | "span">, given: Equation): void {
  // No coercion can be spelt with an empty name, but a nameless given still shows in explanations.
  scope.coercions.bind(name ?? "", { ...given, name: name ?? "", span });
}

export function lintLambda(
  scope: Scope,
  { binders, body }: Tagged<Expr, "Lambda">,
  expected: LintType | undefined,
): LintType {
  const mark = scope.mark();
  const parameters = binders.map((binder) => lintBinder(scope, binder));
  const result = expected && resultAfter(new Parameters(expected), parameters);
  const inner = lintTerm(scope, body, result);
  scope.restore(mark);
  return expected && inner === result ? expected : abstracted(scope, parameters, inner);
}

function lintBinder(scope: Scope, binder: Binder): Parameter {
  switch (binder.tag) {
    case "TermBinder": {
      if (!binder.type) throw notExplicit(binder.span, `the binder \`${binder.name ?? "_"}\` has no type`);
      const type = lintValueType(scope, binder.type);
      if (binder.name !== undefined) scope.terms.bind(binder.name, type);
      return { sort: "term", type };
    }
    case "TypeBinder":
      return { sort: "type", variable: bindVariables(scope, [binder])[0] };
    case "CoercionBinder": {
      if (!binder.equality) throw notExplicit(binder.span, `the binder \`@~${binder.name ?? "_"}\` has no equality`);
      const given = lintEquality(scope, binder.equality);
      bindGiven(scope, binder, given);
      return { sort: "coercion", given };
    }
  }
}

/** What is left of the expected type, if it starts with just these parameters. */
function resultAfter(expected: Parameters, parameters: readonly Parameter[]): LintType | undefined {
  for (const parameter of parameters) {
    if (parameter.sort === "term") {
      if (expected.takeTerm() !== parameter.type) return undefined;
    } else if (parameter.sort === "type") {
      if (expected.nextBinder()?.kind !== parameter.variable.kind) return undefined;
      expected.giveType(parameter.variable);
    } else {
      const needed = expected.takeCoercion();
      if (!needed || !sameEquation(needed, parameter.given)) return undefined;
    }
  }
  return expected.rest();
}

/** Neighbouring type variables are bound in one pass over the type. */
function abstracted(scope: Scope, parameters: readonly Parameter[], result: LintType): LintType {
  const variables: Variable[] = [];
  const closed = (body: LintType): LintType => forall(scope.run.bound, variables.splice(0).reverse(), body);
  let type = result;
  for (const parameter of parameters.toReversed()) {
    if (parameter.sort === "type") variables.push(parameter.variable);
    else if (parameter.sort === "term") type = functionType(parameter.type, closed(type));
    else type = qualified(parameter.given, closed(type));
  }
  return closed(type);
}

export function lintApplication(scope: Scope, { head, args }: Tagged<Expr, "App">): LintType {
  const parameters = new Parameters(lintTerm(scope, head));
  for (const arg of args) {
    if (arg.tag === "TypeArgument") {
      const binder = parameters.nextBinder();
      if (!binder) throw wrongArgument(arg.span, parameters, "a type");
      parameters.giveType(lintTypeOfKind(scope, arg.type, binder.kind));
    } else if (arg.tag === "CoercionArgument") {
      const needed = parameters.takeCoercion();
      if (!needed) throw wrongArgument(arg.span, parameters, "a coercion");
      lintEvidence(scope, arg.coercion, "the function", needed);
    } else {
      const expected = parameters.takeTerm();
      if (!expected) throw wrongArgument(arg.span, parameters, "a term");
      lintTerm(scope, arg, expected);
    }
  }
  return parameters.rest();
}

function wrongArgument(span: Span, parameters: Parameters, given: string): LintError {
  return new LintError("type-mismatch", span, (show) => {
    return `this argument is ${given}, but what it is passed to has type \`${show.type(parameters.rest())}\` and takes ${parameters.describeNext()}`;
  });
}
