/** Whether a scope's givens say anything new of the types outside it, which makes their unknowns untouchable. */
import type { Solver } from "../../solve/solver.js";
import { partsWith, sides } from "../../types/substitution.js";
import { type Equation, Has, type Ty } from "../../types/types.js";

const largestDecomposed = 1000;

/** With `outer`, which holds the enclosing givens, the rules are GHC's: a given that is known already says nothing. */
export function refinesOuter(givens: readonly Equation[], level: number, outer: Solver | undefined): boolean {
  const test = new Refinement(level, outer);
  const own = outer ? undefined : aboutOwnVariables(givens, level);
  return givens.some((given) => !own?.has(given) && test.refines(given.left, given.right, given.role));
}

/** The givens on families whose variables are all the scope's own, and are related to no type outside it. */
function aboutOwnVariables(givens: readonly Equation[], level: number): Set<Equation> | undefined {
  if (!sides(givens).some(({ flags }) => flags & Has.family)) return undefined;
  const variablesOf = (given: Equation): Ty[] =>
    [...partsWith(Has.rigid | Has.meta, sides([given]))].filter(({ tag }) => tag === "Rigid" || tag === "Meta");
  const isOwn = (variable: Ty): boolean => variable.tag === "Rigid" && variable.level === level;
  const all = givens.map((given) => ({ given, variables: variablesOf(given) }));
  const related = new Set(all.flatMap(({ variables }) => (variables.every(isOwn) ? [] : variables)));
  const own = all.filter(({ variables }) => variables.some(isOwn) && !variables.some((each) => related.has(each)));
  // One of them could still hand on what it says to another that is related.
  const others = all.filter((each) => !own.includes(each) && each.variables.some(isOwn));
  const isSealed = others.every(({ variables }) => variables.every((each) => related.has(each)));
  return isSealed ? new Set(own.map(({ given }) => given)) : undefined;
}

class Refinement {
  private readonly definitions = new Map<Ty, Ty>();
  private steps = 0;

  constructor(
    private readonly level: number,
    private readonly outer: Solver | undefined,
  ) {}

  refines(first: Ty, second: Ty, role?: Equation["role"]): boolean {
    const left = this.defined(first);
    const right = this.defined(second);
    if (left === right) return false;
    if (this.isLocal(left)) return this.define(left, right);
    if (this.isLocal(right)) return this.define(right, left);
    if (
      !role &&
      left.tag === "App" &&
      right.tag === "App" &&
      left.size <= largestDecomposed &&
      ++this.steps <= largestDecomposed
    )
      return this.refines(left.fun, right.fun) || this.refines(left.arg, right.arg);
    return !this.outer?.entails({ left, right, role });
  }

  private isLocal(type: Ty): boolean {
    return type.tag === "Rigid" && type.level === this.level;
  }

  private defined(type: Ty): Ty {
    const definition = this.definitions.get(type);
    return definition ? this.defined(definition) : type;
  }

  /** Returns whether even this refines the outside, as to GHC it does if the type is a stuck family. */
  private define(variable: Ty, type: Ty): boolean {
    if (!this.outer) return false;
    this.definitions.set(variable, type);
    return type.tag === "FamilyApp" && this.outer.normalForm(type).tag === "FamilyApp";
  }
}
