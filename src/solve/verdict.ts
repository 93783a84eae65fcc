import { type Equation, Has } from "../types/types.js";
import type { CutOff, Failure } from "./solver.js";

/** The verdict on a wanted that comes down to equations which are neither provable nor absurd. */
export function stuck(residual: readonly Equation[], cutOff: CutOff | undefined): Failure {
  if (cutOff) return { verdict: "gave-up", residual, cutOff };
  const guessCouldHelp = residual.every(({ left, right }) => (left.flags | right.flags) & Has.meta);
  return { verdict: guessCouldHelp ? "ambiguous" : "unproved", residual };
}

export function refuted(absurd: Equation): Failure {
  return { verdict: "refuted", residual: [absurd] };
}
