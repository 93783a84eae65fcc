/** Chooses which of the constraints that solving has left to report, leaving out the echoes of other errors. */
import type { Problem } from "../../core/problem.js";
import { headOf } from "../../types/inspect.js";
import { partsWith, sides, zonk } from "../../types/substitution.js";
import { type Con, type Family, Has, type Ty } from "../../types/types.js";
import { type ClassWanted, type Implication, type InstanceSearch, isRequired, type Wanted } from "./implication.js";
import type { ConstraintStore } from "./store.js";
import { gapOf, inconsistency, missingDictionary, unprovedEquality } from "./unsolved-messages.js";

export function inconsistencies(cx: ConstraintStore): Problem[] {
  return cx.inconsistent.flatMap((scope) => inconsistency(cx, scope) ?? []);
}

/** With `usesBroken`, the declaration uses a name whose type is only a guess. */
export function unsolvedProblems(cx: ConstraintStore, usesBroken: boolean): Problem[] {
  const absurd = inconsistencies(cx);
  if (absurd.some(({ severity }) => severity === "error")) return absurd;
  const scopes = cx.root.descendants();
  const errors = scopes.flatMap((scope) => [
    ...scope.wanteds
      .filter((wanted) => isReportable(cx, wanted) && !lacksRepresentation(cx, scope, wanted))
      .map((wanted) => wanted.earlierProblem ?? unprovedEquality(cx, scope, wanted)),
    ...withoutRepeatedCutOffs(scope.classWanteds)
      .filter((wanted) => !mayLackInstance(cx, wanted))
      .map((wanted) => missingDictionary(scope, wanted)),
  ]);
  // An unknown type is often only the echo of another error.
  const definite = errors.filter(({ code }) => code !== "ambiguous");
  const hasEchoes =
    usesBroken || scopes.some(({ classWanteds }) => classWanteds.some((each) => mayLackInstance(cx, each)));
  const chosen = definite.length > 0 || hasEchoes ? definite : errors;
  const onePerPlace = new Map(
    chosen.toReversed().map((problem) => [`${problem.span.start} ${problem.span.end}`, problem]),
  );
  return [...absurd, ...onePerPlace.values()];
}

/** A search for an instance that branches has thousands of loose ends when it is cut off. */
function withoutRepeatedCutOffs(wanteds: readonly ClassWanted[]): ClassWanted[] {
  const searches = new Set<InstanceSearch>();
  return wanteds.filter(({ stuck, parent }) => {
    if (stuck?.reason !== "fuel" || !parent) return true;
    return !searches.has(parent.search) && searches.add(parent.search);
  });
}

/** Words the errors about these unknowns now, while it is still plain that they were never determined. */
export function noteUndetermined(cx: ConstraintStore, scope: Implication, metas: ReadonlySet<Ty>): void {
  for (const inner of scope.descendants().slice(1)) {
    for (const wanted of inner.wanteds) {
      const residual = wanted.failure?.verdict === "ambiguous" ? wanted.failure.residual : [];
      if (sides(residual).some((side) => metas.has(zonk(side))))
        wanted.earlierProblem = unprovedEquality(cx, inner, wanted);
    }
  }
}

export function hasUnsolved(cx: ConstraintStore): boolean {
  return cx.root.descendants().some(({ wanteds, classWanteds }) => classWanteds.length > 0 || wanteds.some(isRequired));
}

function isReportable(cx: ConstraintStore, wanted: Wanted): boolean {
  const { incomplete, contested } = cx.globals.axioms;
  const residual = wanted.failure?.verdict === "refuted" ? [] : sides(wanted.failure?.residual ?? []);
  return isRequired(wanted) && !mentions(residual, incomplete) && !mentions(sides([wanted]), contested);
}

function lacksRepresentation(cx: ConstraintStore, scope: Implication, wanted: Wanted): boolean {
  return cx.globals.incomplete.size > 0 && gapOf(cx, scope, wanted)?.reason === "missing-representation";
}

/** Whether an instance or an equation that had an error might have solved it. */
function mayLackInstance({ globals: { incomplete, axioms } }: ConstraintStore, { constraint }: ClassWanted): boolean {
  return incomplete.has(headOf(constraint) as Con) || mentions([constraint], axioms.incomplete);
}

function mentions(types: readonly Ty[], families: ReadonlySet<Family>): boolean {
  return [...partsWith(Has.family, types.map(zonk))].some(
    (part) => part.tag === "FamilyApp" && families.has(part.family),
  );
}
