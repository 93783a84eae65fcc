/** What the representational givens come down to. */
import { type Evidence, sym, trans } from "../../types/evidence.js";
import type { Ty } from "../../types/types.js";

export class Assumptions {
  /** Rules for a variable or a stuck family, under its nominal normal form. */
  readonly atoms = new Map<Ty, Evidence>();
  /** Rules for a type that neither unwraps nor may be taken apart, such as `f a` or an abstract newtype. */
  applications: Evidence[] = [];
  /** Whether the rules say all that the givens do. */
  isComplete = true;
  /** Every equation met on the way, in both directions. Between recursive types, these are all the proof there is. */
  private readonly facts = new Map<Ty, Map<Ty, Evidence>>();

  get hasRules(): boolean {
    return this.atoms.size + this.applications.length > 0;
  }

  /** Returns whether it is new. */
  record(fact: Evidence): boolean {
    if (this.fact(fact.left, fact.right)) return false;
    for (const each of [fact, sym(fact)])
      this.facts.set(each.left, (this.facts.get(each.left) ?? new Map()).set(each.right, each));
    return true;
  }

  fact(left: Ty, right: Ty): Evidence | undefined {
    return this.facts.get(left)?.get(right);
  }

  /** The shortest chain of facts between two types. */
  chain(left: Ty, right: Ty): Evidence | undefined {
    if (!this.facts.has(left) || !this.facts.has(right)) return undefined;
    const reachedBy = new Map<Ty, Evidence | undefined>([[left, undefined]]);
    for (const type of reachedBy.keys())
      for (const [next, fact] of this.facts.get(type) ?? []) if (!reachedBy.has(next)) reachedBy.set(next, fact);
    const steps: Evidence[] = [];
    for (let step = reachedBy.get(right); step; step = reachedBy.get(step.left)) steps.push(step);
    return steps.length > 0 ? trans(steps.reverse()) : undefined;
  }
}
