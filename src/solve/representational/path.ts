import { type Evidence, sym, trans } from "../../types/evidence.js";
import type { Ty } from "../../types/types.js";

/** `newtype R a = R (R [a])` never comes back to where it was, and only grows. */
const mostGrowth = 300;

/** The steps from a type towards its representation. */
export class Path {
  readonly steps: Evidence[] = [];
  /** Why it goes no further. */
  ending: "head-normal" | "cut-off" | undefined = undefined;
  private readonly stepsTo = new Map<Ty, number>();
  /** Where it was when its length was last a power of two. A cycle comes back there. */
  private landmark: Ty;
  private timesGrown = 0;

  constructor(public end: Ty) {
    this.landmark = end;
    this.remember();
  }

  extend(step: Evidence): void {
    if (step.right.size > step.left.size) this.timesGrown++;
    if (step.right === this.landmark || this.timesGrown > mostGrowth) {
      this.ending = "cut-off";
      return;
    }
    const length = this.steps.push(step);
    this.end = step.right;
    if ((length & (length - 1)) === 0) this.landmark = step.right;
  }

  /** Lets it return to where it is now. */
  remember(): void {
    if (!this.stepsTo.has(this.end)) this.stepsTo.set(this.end, this.steps.length);
  }

  returnTo(type: Ty): boolean {
    const length = this.stepsTo.get(type);
    if (length === undefined) return false;
    this.steps.length = length;
    this.end = type;
    return true;
  }
}

/** Along one path, across, and back along the other. */
export function joined({ steps }: Path, across: Evidence | undefined, backwards: Path): Evidence {
  if (across) steps.push(across);
  if (backwards.steps.length > 0) steps.push(sym(trans(backwards.steps)));
  return trans(steps);
}
