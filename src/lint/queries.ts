import { requireDistinct } from "../core/distinct.js";
import type { Declaration, Tagged } from "../core/tree.js";
import { bindGiven } from "./abstraction.js";
import { lintEvidence } from "./coercions.js";
import { notExplicit } from "./errors.js";
import { bindVariables, lintEquality } from "./rules/kinds.js";
import type { Scope } from "./scope.js";
import { requireNoImplicitVariables } from "./signatures.js";

/** Every wanted is proved by its evidence from the givens alone: no wanted may lean on another. */
export function lintQuery(scope: Scope, { binders, givens, wanteds }: Tagged<Declaration, "Query">): void {
  requireDistinct(binders);
  requireDistinct(givens);
  requireNoImplicitVariables(
    binders,
    [...givens, ...wanteds].flatMap(({ left, right }) => [left, right]),
  );
  bindVariables(scope, binders);
  for (const given of givens) bindGiven(scope, given, lintEquality(scope, given));
  for (const wanted of wanteds) {
    const equation = lintEquality(scope, wanted);
    if (!wanted.by) throw notExplicit(wanted.span, "this wanted has no evidence: `by` is missing");
    lintEvidence(scope, wanted.by, "the wanted", equation);
  }
}
