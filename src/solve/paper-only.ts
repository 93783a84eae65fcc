/** The paper has neither roles nor closed families. A wanted that needs either is left to the other solver. */

import type { Axioms } from "../types/axioms.js";
import { countUses, type Evidence, type Given } from "../types/evidence.js";
import { metasOf, sides } from "../types/substitution.js";
import type { Equation, Meta, Ty } from "../types/types.js";
import type { Contradiction, Outcome, Solution, Solver } from "./solver.js";
import { stuck } from "./verdict.js";

export class PaperOnly implements Solver {
  private readonly scopes: (readonly Given[])[] = [];

  constructor(
    private readonly inner: Solver,
    private readonly axioms: Axioms,
  ) {}

  assume(givens: readonly Given[]): Contradiction | undefined {
    this.scopes.push(givens);
    return this.inner.assume(givens.filter(({ role }) => !role));
  }

  retract(): void {
    this.scopes.pop();
    this.inner.retract();
  }

  /** A nominal proof serves a representational wanted too, but such a wanted determines no unknown. */
  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const determined = wanteds.some(({ role }) => role) && new Set(metasOf(sides(wanteds.filter(({ role }) => !role))));
    const { substitution, outcomes } = this.inner.solve(
      wanteds.map(({ left, right }) => ({ left, right })),
      determined ? (meta) => determined.has(meta) && isTouchable(meta) : isTouchable,
    );
    return {
      substitution,
      outcomes: outcomes.map((outcome, i) =>
        this.isBeyondPaper(wanteds[i], outcome) ? stuck([wanteds[i]], "beyond-paper") : outcome,
      ),
    };
  }

  entails({ left, right }: Equation): boolean {
    return this.inner.entails({ left, right });
  }

  expose(type: Ty): Evidence | undefined {
    return this.inner.expose(type);
  }

  normalForm(type: Ty): Ty {
    return this.inner.normalForm(type);
  }

  private isBeyondPaper(wanted: Equation, outcome: Outcome): boolean {
    if (outcome.verdict === "proved") return [...countUses(outcome.evidence).keys()].some(usesClosedFamily);
    const equations = [wanted, ...this.scopes.flat()];
    return (
      equations.some(({ role }) => role) || [...this.axioms.reachedFrom(equations)].some(({ isClosed }) => isClosed)
    );
  }
}

function usesClosedFamily(step: Evidence): boolean {
  return step.tag === "Axiom" && step.left.tag === "FamilyApp" && step.left.family.isClosed;
}
