/** Whether a scope's givens say anything new of the types outside it, which makes their unknowns untouchable. */
import type { Solver } from "../solve/solver.js";
import { type Equation, has, type Ty } from "../solve/types.js";

const largestDecomposed = 1000;

/** With `outer`, which holds the enclosing givens, the rules are GHC's: a given that is known already says nothing. */
export function refinesOuter(givens: readonly Equation[], level: number, outer: Solver | undefined): boolean {
  const isLocal = (type: Ty): boolean => type.tag === "Rigid" && type.level === level;
  const definitions = new Map<Ty, Ty>();
  const defined = (type: Ty): Ty => {
    const definition = definitions.get(type);
    return definition ? defined(definition) : type;
  };
  let steps = 0;
  const refines = (first: Ty, second: Ty): boolean => {
    const [left, right] = [defined(first), defined(second)];
    if (left === right) return false;
    if (isLocal(left) || isLocal(right)) {
      if (!outer) return false;
      const [variable, type] = isLocal(left) ? [left, right] : [right, left];
      definitions.set(variable, type);
      return (type.flags & has.family) !== 0 && (outer.normalForm(type).flags & has.family) !== 0;
    }
    if (left.tag === "App" && right.tag === "App" && left.size <= largestDecomposed && ++steps <= largestDecomposed)
      return refines(left.fun, right.fun) || refines(left.arg, right.arg);
    return !outer?.entails({ left, right });
  };
  return givens.some(({ left, right }) => refines(left, right));
}
