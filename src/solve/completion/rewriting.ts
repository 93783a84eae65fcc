/** Rewriting inside a type context `𝕋[·]`, with the congruence evidence that goes with it. */
import { appCongruence, type Evidence, familyCongruence, refl } from "../../types/evidence.js";
import { Has, type Ty } from "../../types/types.js";
import type { SolverSettings } from "../solver.js";

/** Evidence that a type equals its replacement, if the rule applies to it as a whole. */
export type Rule = (type: Ty) => Evidence | undefined;

/** Looking at this many parts of types costs as much fuel as one reduction. */
const partsPerFuel = 10;

export class Rewriting {
  private fuel: number;

  constructor(readonly settings: SolverSettings) {
    this.fuel = settings.fuel;
  }

  get isOutOfFuel(): boolean {
    return this.fuel <= 0;
  }

  spend(fuel = 1): void {
    const { meter } = this.settings;
    this.fuel -= fuel;
    if (meter) meter.spent += fuel;
    if (meter && this.isOutOfFuel) meter.timesRunOut++;
  }

  /** The top-level equations, from left to right. */
  readonly top: Rule = (type) => (type.tag === "FamilyApp" ? this.settings.axioms.reduce(type) : undefined);

  /** `𝕋[γ]`: applies the rule at every outermost place where it fits, if there is one and fuel remains. */
  step(root: Ty, rule: Rule): Evidence | undefined {
    const done = new Map<Ty, Evidence>();
    const visit = (type: Ty): Evidence => {
      if ((type.flags & ~Has.bound) === 0) return refl(type);
      let evidence = done.get(type);
      if (!evidence) {
        evidence = rule(type) ?? inside(type);
        done.set(type, evidence);
      }
      return evidence;
    };
    const inside = (type: Ty): Evidence => {
      if (type.tag === "App") return appCongruence(visit(type.fun), visit(type.arg));
      return type.tag === "FamilyApp" ? familyCongruence(type.family, type.args.map(visit)) : refl(type);
    };
    if (this.isOutOfFuel) return undefined;
    const evidence = visit(root);
    if (evidence.tag === "Refl") return undefined;
    this.spend(1 + done.size / partsPerFuel);
    return evidence;
  }
}

/** One local equation, from left to right. */
export function ruleOf(equation: Evidence): Rule {
  return (type) => (type === equation.left ? equation : undefined);
}
