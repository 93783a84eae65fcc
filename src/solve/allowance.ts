/**
 * How much one search may do: as many steps as there is fuel, and not much more depth than its problem has, so that a
 * type which unfolds for ever does not use up the stack.
 */
import { children } from "../types/inspect.js";
import { sides } from "../types/substitution.js";
import type { Equation, Ty } from "../types/types.js";
import type { Fuel } from "./fuel.js";

const leastDepth = 200;

export class Allowance {
  /** Whether it has refused anything. */
  isExhausted = false;
  private left: number;
  private depthLeft = leastDepth;
  private isMeasured = false;

  constructor(
    private readonly problem: readonly Equation[],
    private readonly fuel: Fuel,
  ) {
    this.left = fuel.perProblem;
  }

  takeStep(cost = 1): boolean {
    if (this.left <= 0) return this.refuse();
    this.left -= cost;
    this.fuel.record(cost);
    if (this.left <= 0) this.fuel.runOut();
    return true;
  }

  /** A step into a subproblem. If it is allowed, `ascend` must follow. */
  descend(cost = 1): boolean {
    if (this.depthLeft === 0 && !this.isMeasured) this.measure();
    if (this.depthLeft === 0 || !this.takeStep(cost)) return this.refuse();
    this.depthLeft--;
    return true;
  }

  ascend(): void {
    this.depthLeft++;
  }

  private refuse(): boolean {
    this.isExhausted = true;
    return false;
  }

  /** Few problems need more than the least, so only those are measured. */
  private measure(): void {
    const heights = new Map<Ty, number>();
    this.isMeasured = true;
    this.depthLeft += sides(this.problem).reduce((most, side) => Math.max(most, heightOf(side, heights)), 0);
  }
}

function heightOf(type: Ty, known: Map<Ty, number>): number {
  const height = known.get(type) ?? 1 + children(type).reduce((most, part) => Math.max(most, heightOf(part, known)), 0);
  known.set(type, height);
  return height;
}
