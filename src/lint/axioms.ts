/** An axiom has the form `g x̄ : F c̄ ~ t`, where the patterns c̄ are free of families and mention every x. */

import { requireDistinct } from "../core/distinct.js";
import type { Declaration, Tagged } from "../core/tree.js";
import type { Display } from "./display.js";
import { LintError } from "./errors.js";
import type { Axiom } from "./globals.js";
import { lintType, lintTypeOfKind } from "./kinding.js";
import type { OverlapCheck } from "./overlap.js";
import type { Scope } from "./scope.js";
import { abstract } from "./substitution.js";
import { type Con, type LintType, parts, spine, type Variable } from "./types.js";

export function lintAxiom(scope: Scope, declaration: Tagged<Declaration, "Axiom">, overlap: OverlapCheck): Axiom {
  const { name, binders, span } = declaration;
  const refuse = (describe: (show: Display) => string): never => {
    throw new LintError("bad-axiom", span, describe);
  };
  requireDistinct(binders);
  const variables = scope.bindVariables(binders);
  const left = lintType(scope, declaration.left);
  const { head: family, args: patterns } = spine(left);
  if (family.tag !== "Con" || family.sort !== "family" || patterns.length !== family.arity) {
    return refuse((show) => `\`${show.type(left)}\` must be a family applied to exactly its parameters`);
  }
  const right = lintTypeOfKind(scope, declaration.right, left.kind);
  const inPatterns = patterns.flatMap(parts);
  const nested = inPatterns.find(isFamily);
  if (nested) refuse(() => `the family \`${nested.name}\` is used as a pattern`);
  const polymorphic = inPatterns.find(isPolymorphic) ?? parts(right).find(isPolymorphic);
  if (polymorphic) refuse((show) => `an axiom cannot mention the polymorphic type \`${show.type(polymorphic)}\``);
  const unused = missingFrom(new Set(inPatterns), variables);
  if (unused) refuse(() => `the variable \`${unused.name}\` does not occur on the left`);
  overlap.add({ name, span, left, right });
  const { bound } = scope.run;
  const parameters = variables.map((variable) => variable.kind);
  return { name, span, parameters, left: abstract(bound, variables, left), right: abstract(bound, variables, right) };
}

function missingFrom(present: ReadonlySet<LintType>, variables: readonly Variable[]): Variable | undefined {
  return variables.find((variable) => !present.has(variable));
}

function isFamily(type: LintType): type is Con {
  return type.tag === "Con" && type.sort === "family";
}

function isPolymorphic(type: LintType): boolean {
  return type.tag === "Forall" || type.tag === "Qualified";
}
