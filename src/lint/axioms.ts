/** An axiom has the form `g x̄ : F c̄ ~ t`, where the patterns c̄ are free of families and mention every x. */
import type { Span } from "../core/span.js";
import type { Declaration, Tagged } from "../core/tree.js";
import type { Display } from "./display.js";
import { LintError, requireDistinct } from "./errors.js";
import type { Axiom } from "./globals.js";
import { lintType, lintTypeOfKind } from "./kinding.js";
import type { Scope } from "./scope.js";
import { abstract } from "./substitution.js";
import { type Con, type Equation, type LintType, parts, spine } from "./types.js";

/** An axiom over variables of its own, as the overlap check wants it. */
export interface OpenAxiom extends Equation {
  readonly name: string;
  readonly span: Span;
  readonly family: Con;
}

export function lintAxiom(scope: Scope, declaration: Tagged<Declaration, "Axiom">): [Axiom, OpenAxiom] {
  const { name, binders, span } = declaration;
  const refuse = (describe: (show: Display) => string): never => {
    throw new LintError("bad-axiom", span, describe);
  };
  requireDistinct(binders);
  const variables = binders.map((binder) => scope.bindVariable(binder));
  const left = lintType(scope, declaration.left);
  const { head: family, args: patterns } = spine(left);
  if (family.tag !== "Con" || family.sort !== "family" || patterns.length !== family.arity) {
    return refuse((show) => `\`${show.type(left)}\` must be a family applied to exactly its parameters`);
  }
  const right = lintTypeOfKind(scope, declaration.right, left.kind);
  const inPatterns = new Set(patterns.flatMap((pattern) => [...parts(pattern)]));
  for (const part of inPatterns) {
    if (part.tag === "Con" && part.sort === "family") refuse(() => `the family \`${part.name}\` is used as a pattern`);
  }
  const polymorphic = [...inPatterns, ...parts(right)].find(isPolymorphic);
  if (polymorphic) refuse((show) => `an axiom cannot mention the polymorphic type \`${show.type(polymorphic)}\``);
  const unused = variables.find((variable) => !inPatterns.has(variable));
  if (unused) refuse(() => `the variable \`${unused.name}\` does not occur on the left`);
  const close = (type: LintType): LintType => abstract(scope.run.bound, variables, type);
  return [
    { name, span, parameters: variables.map((variable) => variable.kind), left: close(left), right: close(right) },
    { name, span, family, left, right },
  ];
}

function isPolymorphic(type: LintType): boolean {
  return type.tag === "Forall" || type.tag === "Qualified";
}
