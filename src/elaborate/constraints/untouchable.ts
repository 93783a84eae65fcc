/** Whether a scope's givens say anything new of the types outside it, which makes their unknowns untouchable. */
import type { Solver } from "../../solve/solver.js";
import { type Equation, Has, type Ty } from "../../types/types.js";

const largestDecomposed = 1000;

/** With `outer`, which holds the enclosing givens, the rules are GHC's: a given that is known already says nothing. */
export function refinesOuter(givens: readonly Equation[], level: number, outer: Solver | undefined): boolean {
  const test = new Refinement(level, outer);
  return givens.some(({ left, right }) => test.refines(left, right));
}

class Refinement {
  private readonly definitions = new Map<Ty, Ty>();
  private steps = 0;

  constructor(
    private readonly level: number,
    private readonly outer: Solver | undefined,
  ) {}

  refines(first: Ty, second: Ty): boolean {
    const left = this.defined(first);
    const right = this.defined(second);
    if (left === right) return false;
    if (this.isLocal(left)) return this.define(left, right);
    if (this.isLocal(right)) return this.define(right, left);
    if (
      left.tag === "App" &&
      right.tag === "App" &&
      left.size <= largestDecomposed &&
      ++this.steps <= largestDecomposed
    )
      return this.refines(left.fun, right.fun) || this.refines(left.arg, right.arg);
    return !this.outer?.entails({ left, right });
  }

  private isLocal(type: Ty): boolean {
    return type.tag === "Rigid" && type.level === this.level;
  }

  private defined(type: Ty): Ty {
    const definition = this.definitions.get(type);
    return definition ? this.defined(definition) : type;
  }

  /** Returns whether even this refines the outside, as it does if a stuck family is left. */
  private define(variable: Ty, type: Ty): boolean {
    if (!this.outer) return false;
    this.definitions.set(variable, type);
    return (type.flags & Has.family) !== 0 && (this.outer.normalForm(type).flags & Has.family) !== 0;
  }
}
