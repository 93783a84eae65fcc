/** Recognises the evidence that simplifying would leave as it is, which most is, in one cheap pass. */
import type { Evidence } from "./evidence.js";
import { Has } from "./types.js";

/** The types along a chain up to this long are compared pair by pair. */
const shortChain = 8;

export function isTidy(evidence: Evidence): boolean {
  return new Inspection().accepts(evidence);
}

class Inspection {
  private readonly seen = new Set<Evidence>();
  private hasSym = false;

  accepts(step: Evidence): boolean {
    const { left, right } = step;
    // What an unknown has become may make a step trivial.
    if ((left.flags | right.flags) & Has.meta) return false;
    if (left === right) return step.tag === "Refl";
    switch (step.tag) {
      case "Given":
      case "Axiom":
      case "Phantom":
        return true;
      case "App":
        return this.isUnshared(step) && this.accepts(step.fun) && this.accepts(step.arg);
      case "Family":
      case "Lift":
        return this.isUnshared(step) && step.args.every((arg) => this.accepts(arg));
      case "Trans":
        return this.isUnshared(step) && this.acceptsChain(step.steps);
      case "Sym": {
        // One Sym is the fewest, and it goes no further into a chain without multiplying.
        const { tag } = step.of;
        if (this.hasSym || (tag !== "Given" && tag !== "Axiom" && tag !== "Trans")) return false;
        this.hasSym = true;
        return this.accepts(step.of);
      }
      default:
        return false;
    }
  }

  private isUnshared(step: Evidence): boolean {
    const { size } = this.seen;
    return this.seen.add(step).size > size;
  }

  /** Nothing to flatten, no congruences to fuse, and no type reached twice. */
  private acceptsChain(steps: readonly Evidence[]): boolean {
    if (steps.length < 2) return false;
    const isLong = steps.length > shortChain;
    if (isLong && !passesNoTypeTwice(steps)) return false;
    return steps.every((step, i) => {
      const { tag, right } = step;
      if (tag === "Trans" || (step.tag === "Sym" && step.of.tag === "Trans")) return false;
      if (i > 0 && (tag === "App" || tag === "Family") && tag === steps[i - 1].tag) return false;
      return (isLong || !steps.some((earlier, j) => j <= i && earlier.left === right)) && this.accepts(step);
    });
  }
}

function passesNoTypeTwice(steps: readonly Evidence[]): boolean {
  // Types that get ever older, as in unwrapping a tower of newtypes, need no table.
  if (steps.every(({ left, right }) => right.id < left.id)) return true;
  return new Set([steps[0].left, ...steps.map(({ right }) => right)]).size > steps.length;
}

/** Whether a proof is all reductions, with a few turns. Those take no detours, and leave the simplifier little to gain. */
export function isReduction(steps: Iterable<Evidence>): boolean {
  let turns = 0;
  for (const { tag } of steps) {
    if (tag === "Given" || tag === "Decomp" || tag === "Left" || tag === "Right") return false;
    if (tag === "Sym") turns++;
  }
  return turns <= 8;
}
