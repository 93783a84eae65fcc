import type { Evidence } from "../types/evidence.js";
import { refl } from "../types/evidence.js";
import { isConstructed } from "../types/inspect.js";
import { type Terms, writtenTypes } from "../types/matching.js";
import { asWritten } from "../types/pattern-index.js";
import type { Ty } from "../types/types.js";
import type { Outcome, Solver } from "./solver.js";

/** The outcome of a nominal wanted, with no unknown solved. */
export function attempt(solver: Solver, left: Ty, right: Ty): Outcome {
  if (left === right) return { verdict: "proved", evidence: refl(left) };
  return solver.solve([{ left, right }], () => false).outcomes[0];
}

export function proofOf(solver: Solver, left: Ty, right: Ty): Evidence | undefined {
  const outcome = attempt(solver, left, right);
  return outcome.verdict === "proved" ? outcome.evidence : undefined;
}

/** Lets a pattern match all that the solver knows of a type. */
export function termsOf(solver: Solver): Terms<Ty> {
  return {
    ...writtenTypes,
    view: (type) => asWritten(isConstructed(type) ? type : (solver.expose(type)?.right ?? type)),
    equal: (left, right) => left === right || solver.entails({ left, right }),
  };
}
