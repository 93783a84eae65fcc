/**
 * `unproved` and `refuted` say that no proof exists, which a failed search shows only if it was complete. This judges a
 * failure that is about to be reported. docs/solvers.md gives the reasons.
 */

import { nowhere } from "../core/span.js";
import type { Axioms } from "../types/axioms.js";
import type { Axiom } from "../types/evidence.js";
import { isConstructed } from "../types/inspect.js";
import { occurrences, sides } from "../types/substitution.js";
import { Con, type Equation, type Family, Has, star, type Ty } from "../types/types.js";
import { CompletingSolver } from "./completion/index.js";
import { WithPolytypes } from "./polytypes/index.js";
import type { CutOff, Failure, SolverSettings } from "./solver.js";
import { deniesProof } from "./verdict.js";

/** Why a proof may exist although the solver found none. */
export type Gap =
  | { readonly reason: CutOff | "inconsistent-givens" | "unknown-in-givens" | "guess" }
  | { readonly reason: "missing-representation"; readonly head: Con }
  | { readonly reason: "missing-axiom" | "not-confluent" | "infinite-type"; readonly family: Family };

/** A wanted that has no proof yet. Its types are zonked. */
export interface Search {
  readonly givens: readonly Equation[];
  readonly areInconsistent: boolean;
  readonly wanted: Equation;
  readonly failure: Failure;
}

/** The most reductions that a second opinion takes. */
const mostFuel = 1000;

/** What the search itself may have missed. */
export function gapInSearch({ givens, wanted, failure }: Search, settings: SolverSettings): Gap | undefined {
  const { axioms } = settings;
  const { verdict, cutOff, residual } = failure;
  if (verdict === "ambiguous") return undefined;
  if (verdict === "gave-up") return cutOff && { reason: cutOff };
  const defined = definedVariables(givens);
  const isFixed = (type: Ty): boolean => isConstructed(type) || (type.tag === "Rigid" && defined?.has(type) === false);
  // A clash is beyond proof as soon as the givens are consistent.
  const isClash = verdict === "refuted" && sides(residual).every(isFixed);
  const open = isClash ? [] : residual;
  const missing =
    firstReached(axioms.contested, [...givens, wanted], axioms) ??
    firstReached(axioms.incomplete, [...givens, ...open], axioms);
  if (missing) return { reason: "missing-axiom", family: missing };
  if (isClash && defined) return undefined;
  const gap: Gap | undefined = cutOff ? { reason: cutOff } : confluenceGap([...givens, ...open], axioms);
  return gap && !differInNormalForm(givens, isClash ? [plainClash] : residual, settings) ? gap : undefined;
}

/** A newtype or data family whose representation had an error, and that the search may have come to. */
export function missingRepresentation(
  { givens, wanted, failure }: Search,
  axioms: Axioms,
  incomplete: ReadonlySet<Con>,
): Gap | undefined {
  const assumed = givens.filter(({ role }) => role);
  const unwrapped = wanted.role && failure.verdict !== "refuted" ? [wanted, ...assumed] : assumed;
  if (incomplete.size === 0 || unwrapped.length === 0) return undefined;
  const reached = axioms.typesReachedFrom(unwrapped);
  const head = [...incomplete].find((each) => each.sort !== "data type" && reached.has(each));
  return head && { reason: "missing-representation", head };
}

/** The proofs that no solver looks for: those from a contradiction, and those that need a guess at an unknown. */
export function gapBeyondSearch({ givens, areInconsistent, failure }: Search, axioms: Axioms): Gap | undefined {
  const { verdict, residual } = failure;
  if (verdict !== "unproved" && verdict !== "refuted") return undefined;
  if (areInconsistent) return { reason: "inconsistent-givens" };
  if (verdict === "unproved") return sides(givens).some(hasUnknown) ? { reason: "unknown-in-givens" } : undefined;
  const [family] = axioms.unbounded;
  const mayBeInfinite = sides(residual).some((side) => !isConstructed(side) && hasUnknown(side));
  return family && mayBeInfinite ? { reason: "infinite-type", family } : undefined;
}

const plainClash: Equation = { left: new Con("A", star), right: new Con("B", star) };

function hasUnknown(type: Ty): boolean {
  return (type.flags & Has.meta) !== 0;
}

/** If each given defines a variable of its own, those variables. Like axioms that do not overlap, such givens never clash. */
function definedVariables(givens: readonly Equation[]): Set<Ty> | undefined {
  const defined = new Set<Ty>();
  for (const { left, right } of givens) {
    const variable = [left, right].find((side) => side.tag === "Rigid" && !defined.has(side));
    if (!variable) return undefined;
    defined.add(variable);
  }
  return defined;
}

/** Rewriting can miss a proof only where an axiom compares two types, and one of them may have no normal form. */
function confluenceGap(equations: readonly Equation[], axioms: Axioms): Gap | undefined {
  const family = firstReached(axioms.unbounded, equations, axioms);
  const compares = family && [...axioms.reachedFrom(equations)].some((each) => axioms.of(each).some(repeatsVariable));
  return compares ? { reason: "not-confluent", family } : undefined;
}

function repeatsVariable({ parameters, left }: Axiom): boolean {
  return parameters.some((parameter) => occurrences(parameter, left) > 1);
}

/** Completion fails without a cut-off only at normal forms, and these are unique even without confluence. */
function differInNormalForm(
  givens: readonly Equation[],
  wanteds: readonly Equation[],
  { axioms, loopDepth, fuel }: SolverSettings,
): boolean {
  if (givens.some(({ role }) => role)) return false;
  const solver = new WithPolytypes(new CompletingSolver({ axioms, loopDepth, fuel: Math.min(fuel, mostFuel) }));
  if (solver.assume(givens.map((given) => ({ ...given, name: "g", span: nowhere })))) return false;
  return solver.solve(wanteds, () => false).outcomes.some(deniesProof);
}

function firstReached(
  suspects: ReadonlySet<Family>,
  equations: readonly Equation[],
  axioms: Axioms,
): Family | undefined {
  return suspects.size === 0 ? undefined : [...axioms.reachedFrom(equations)].find((family) => suspects.has(family));
}
