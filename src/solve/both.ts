/** Runs two solvers side by side. The first one's answers are used, and a disagreement is a fault in fclint. */
import { Problem } from "../core/problem.js";
import { nowhere } from "../core/span.js";
import { showEquation } from "../types/display.js";
import type { Evidence, Given } from "../types/evidence.js";
import type { Equation, Meta, Ty } from "../types/types.js";
import type { Contradiction, Outcome, Solution, Solver } from "./solver.js";
import { deniesProof } from "./verdict.js";

export class BothSolvers implements Solver {
  /** For each open scope, whether either solver has found its givens inconsistent, after which they may differ. */
  private readonly scopes: boolean[] = [];

  constructor(
    private readonly first: Solver,
    private readonly second: Solver,
  ) {}

  assume(givens: readonly Given[]): Contradiction | undefined {
    const [mine, theirs] = [this.first.assume(givens), this.second.assume(givens)];
    this.scopes.push(Boolean(mine ?? theirs ?? this.scopes.at(-1)));
    return mine ?? theirs;
  }

  retract(): void {
    this.scopes.pop();
    this.first.retract();
    this.second.retract();
  }

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const [mine, theirs] = [this.first.solve(wanteds, isTouchable), this.second.solve(wanteds, isTouchable)];
    if (this.scopes.at(-1)) return mine;
    // Solvers that fail may have unified differently on the way, so then only their success as a whole is comparable.
    const unified = mine.substitution.size + theirs.substitution.size > 0;
    for (const [prover, denier] of [
      [mine, theirs],
      [theirs, mine],
    ]) {
      if (unified && !prover.outcomes.every(isProved)) continue;
      const denied = denier.outcomes.findIndex((outcome, i) => deniesProof(outcome) && isProved(prover.outcomes[i]));
      if (denied >= 0) throw disagreement(wanteds[denied], prover === mine, denier.outcomes[denied]);
    }
    return mine;
  }

  entails(equation: Equation): boolean {
    return this.first.entails(equation);
  }

  expose(type: Ty): Evidence | undefined {
    return this.first.expose(type);
  }

  normalForm(type: Ty): Ty {
    return this.first.normalForm(type);
  }
}

function isProved({ verdict }: Outcome): boolean {
  return verdict === "proved";
}

function disagreement(wanted: Equation, firstProves: boolean, { verdict }: Outcome): Problem {
  const [prover, denier] = firstProves ? ["normalise", "completion"] : ["completion", "normalise"];
  const message = `the solvers disagree, which is a fault in fclint: ${prover} proves \`${showEquation(wanted)}\`, and ${denier} says ${verdict}`;
  return new Problem("internal", nowhere, message);
}
