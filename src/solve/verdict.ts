import { type Equation, Has } from "../types/types.js";
import type { CutOff, Failure, Outcome } from "./solver.js";

/** The verdict on a wanted that comes down to equations which are neither provable nor absurd. */
export function stuck(residual: readonly Equation[], cutOff: CutOff | undefined): Failure {
  if (cutOff) return { verdict: "gave-up", residual, cutOff };
  const guessCouldHelp = residual.every(({ left, right }) => (left.flags | right.flags) & Has.meta);
  return { verdict: guessCouldHelp ? "ambiguous" : "unproved", residual };
}

export function refuted(absurd: Equation, cutOff: CutOff | undefined): Failure {
  return { verdict: "refuted", residual: [absurd], cutOff };
}

/** Whether a search ran to its end, and found no proof. */
export function deniesProof(outcome: Outcome): boolean {
  return (outcome.verdict === "unproved" || outcome.verdict === "refuted") && !outcome.cutOff;
}
