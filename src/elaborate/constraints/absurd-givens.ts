/** GHC sets a contradictory given aside, so in Haskell a wanted has to follow from the others. */

import type { Outcome, Solver } from "../../solve/solver.js";
import type { Given } from "../../types/evidence.js";
import { compatible } from "../../types/kinds.js";
import { mapEquation, zonk } from "../../types/substitution.js";
import type { Implication, Wanted } from "./implication.js";
import type { ConstraintStore } from "./store.js";

/** A family may unfold for ever as a given is taken apart. */
const mostParts = 200;

/** Returns a test that gives the failure of a wanted that only a contradiction in `scope` proves. */
export function withoutAbsurdity(cx: ConstraintStore, scope: Implication): (wanted: Wanted) => Outcome | undefined {
  const givens = scope
    .path()
    .flatMap((each) => each.givens)
    .map((given) => ({ ...given, ...mapEquation(given, zonk) }));
  const solver = cx.env.solverFor(undefined);
  for (const given of givens) assumeConsistentParts(solver, given);
  return (wanted) => {
    if (repeatsGiven(cx, wanted, givens)) return undefined;
    const [outcome] = solver.solve([mapEquation(wanted, zonk)], () => false).outcomes;
    return outcome.verdict === "proved" ? undefined : outcome;
  };
}

function assumeConsistentParts(solver: Solver, whole: Given): void {
  const parts = [whole];
  for (const given of parts) {
    if (!solver.assume([given])) continue;
    solver.retract();
    const [left, right] = [given.left, given.right].map((side) => solver.expose(side)?.right ?? side);
    if (left.tag !== "App" || right.tag !== "App" || !compatible(left, right) || parts.length > mostParts) continue;
    parts.push({ ...given, left: left.fun, right: right.fun }, { ...given, left: left.arg, right: right.arg });
  }
}

/** A written equality is a class constraint to GHC, which the very same given settles, however absurd. */
function repeatsGiven({ globals }: ConstraintStore, { origin }: Wanted, givens: readonly Given[]): boolean {
  if (origin.cause !== "context") return false;
  const con = globals.constructors.find(origin.name ?? "");
  if (con?.universals.some((universal) => !con.written.includes(universal))) return false;
  const { left, right } = mapEquation(origin, zonk);
  return givens.some((given) => given.left === left && given.right === right);
}
