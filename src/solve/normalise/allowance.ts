/**
 * How much rewriting may do before it leaves a problem to the closure: a few steps for each distinct part of the wanteds,
 * and little more depth than they have, so that a family which loops uses up neither the fuel nor the stack.
 */

import { children } from "../../types/inspect.js";
import { sides } from "../../types/substitution.js";
import type { Equation, Ty } from "../../types/types.js";

const least = 64;
const stepsPerPart = 4;

export class Allowance {
  isExhausted = false;
  private stepsLeft: number;
  private depthLeft = least;
  private isMeasured = false;

  constructor(
    private readonly wanteds: readonly Equation[],
    private readonly fuel: number,
  ) {
    this.stepsLeft = Math.min(fuel, least);
  }

  takeStep(): boolean {
    if (this.isExhausted) return false;
    if (--this.stepsLeft < 0 && !this.isMeasured) this.measure();
    this.isExhausted = this.stepsLeft < 0;
    return !this.isExhausted;
  }

  /** A step into a subproblem. If it is allowed, `ascend` must follow. */
  descend(): boolean {
    if (this.takeStep() && --this.depthLeft >= 0) return true;
    this.isExhausted = true;
    return false;
  }

  ascend(): void {
    this.depthLeft++;
  }

  /** Few problems need more than the least, so only those are measured. */
  private measure(): void {
    const heights = new Map<Ty, number>();
    this.isMeasured = true;
    this.depthLeft += sides(this.wanteds).reduce((most, side) => Math.max(most, heightOf(side, heights)), 0);
    this.stepsLeft += Math.min(this.fuel - least, stepsPerPart * heights.size);
  }
}

function heightOf(type: Ty, known: Map<Ty, number>): number {
  const height = known.get(type) ?? 1 + children(type).reduce((most, part) => Math.max(most, heightOf(part, known)), 0);
  known.set(type, height);
  return height;
}
