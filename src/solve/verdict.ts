import { Substitution } from "../types/substitution.js";
import { type Equation, Has, type Meta, type Ty } from "../types/types.js";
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

/** Extends an idempotent substitution with one for the unknowns that it leaves. */
export function compose(substitution: Map<Meta, Ty>, next: ReadonlyMap<Meta, Ty>): void {
  const φ = Substitution.of(next);
  for (const [meta, type] of substitution) substitution.set(meta, φ.apply(type));
  for (const [meta, type] of next) substitution.set(meta, type);
}
