/** Turns representational givens into rules: each is unwrapped, taken apart where its sides are data types, and oriented. */
import type { Axioms } from "../../types/axioms.js";
import { type Evidence, sym, trans } from "../../types/evidence.js";
import { asFunction, headOf, isConstructed, isGenerative, isQuantified } from "../../types/inspect.js";
import { kindOf } from "../../types/kinds.js";
import { Has, type Ty } from "../../types/types.js";
import type { Allowance } from "../allowance.js";
import { compareTypes } from "../order.js";
import { consequencesOf, innermostLevel } from "../parts.js";
import type { Solver } from "../solver.js";
import { Assumptions } from "./assumptions.js";
import { Comparison } from "./comparison.js";
import type { Path } from "./path.js";
import type { Theory } from "./unwrapping.js";

/** What settling one given costs, in reductions. */
const fuelPerGiven = 8;

export class RepresentationalGivens implements Theory {
  readonly assumptions = new Assumptions();
  /** The nominal equations that follow, and that the nominal solver does not know yet. */
  readonly learnt: Evidence[] = [];
  clash: Evidence | undefined = undefined;

  constructor(
    readonly axioms: Axioms,
    readonly nominal: Solver,
    private readonly allowance: Allowance,
  ) {}

  complete(givens: readonly Evidence[]): void {
    const { assumptions } = this;
    this.settleAll(givens.filter((given) => assumptions.record(given)));
    // A later rule may rewrite the left side of an earlier one.
    for (let changed = true; changed && !this.allowance.isExhausted; ) {
      changed = false;
      for (const rule of [...assumptions.applications]) {
        assumptions.applications = assumptions.applications.filter((other) => other !== rule);
        this.settleAll([rule]);
        const again = assumptions.applications.at(-1);
        changed ||= again?.left !== rule.left || again.right !== rule.right;
      }
    }
    if (this.allowance.isExhausted) assumptions.isComplete = false;
  }

  private settleAll(pending: Evidence[]): void {
    for (const given of pending) {
      if (!this.allowance.takeStep(fuelPerGiven)) return;
      for (const part of this.settle(given)) if (this.assumptions.record(part)) pending.push(part);
    }
  }

  /** Returns the representational equations that it comes down to. */
  private settle(given: Evidence): Evidence[] {
    const comparison = new Comparison(this, this.allowance);
    const [first, second] = [comparison.pathFrom(given.left), comparison.pathFrom(given.right)];
    const [left, right] = [first.end, second.end];
    const areGenerative = isGenerative(left) && isGenerative(right);
    const isKnown = left === right || (!areGenerative && this.areSame(left, right, comparison));
    const isCutOff = first.ending === "cut-off" || second.ending === "cut-off";
    if (comparison.mayHaveMissedGiven || (isCutOff && !isKnown)) this.assumptions.isComplete = false;
    if (isKnown) return [];
    const evidence = trans([...(first.steps.length > 0 ? [sym(trans(first.steps))] : []), given, ...second.steps]);
    if (areGenerative) return this.decompose(evidence);
    const isForwards = comesFirst(first, second);
    if ((isForwards ? first : second).ending === "head-normal") this.addRule(isForwards ? evidence : sym(evidence));
    return [];
  }

  private areSame(left: Ty, right: Ty, comparison: Comparison): boolean {
    return isAtom(left) && isAtom(right) ? this.nominal.entails({ left, right }) : !!comparison.congruent(left, right);
  }

  private decompose(whole: Evidence): Evidence[] {
    const parts = consequencesOf(whole);
    if (!parts) this.clash ??= { ...whole, role: "representational" };
    return (parts ?? []).flatMap(({ left, right, role, evidence }) => {
      if (left === right || role === "phantom") return [];
      if (role === "representational") return [evidence];
      if (this.nominal.entails({ left, right })) return [];
      if (holdsForAll(evidence)) this.assumptions.isComplete = false;
      this.learnt.push(evidence);
      return [];
    });
  }

  private addRule(rule: Evidence): void {
    const { assumptions } = this;
    const { left } = rule;
    // Such a newtype lends its roles to the other side, which the rule does not say.
    const lacksArguments = headOf(left).tag === "Con" && asFunction(kindOf(left)) !== undefined;
    if (holdsForAll(rule) || lacksArguments || left.flags & Has.polytype) assumptions.isComplete = false;
    if (isAtom(left)) assumptions.atoms.set(this.nominal.normalForm(left), rule);
    else assumptions.applications.push(rule);
  }
}

/** Whether it is one instance of an equation that holds for every type. */
function holdsForAll({ left, right }: Evidence): boolean {
  return Math.max(left.level, right.level) >= innermostLevel;
}

function isAtom(type: Ty): boolean {
  return !isConstructed(type) && !isQuantified(type);
}

/** The side to rewrite is the one that says less. Of two atoms it is the nearer, which keeps paths short. */
function comesFirst(first: Path, second: Path): boolean {
  const rank = ({ end, ending }: Path): number =>
    ending === "cut-off" || isGenerative(end) ? 3 : isAtom(end) ? 0 : headOf(end).tag === "Con" ? 2 : 1;
  const byPath = rank(first) === 0 ? first.steps.length - second.steps.length : 0;
  return (
    (rank(first) - rank(second) || byPath || second.end.size - first.end.size || compareTypes(second.end, first.end)) <
    0
  );
}
