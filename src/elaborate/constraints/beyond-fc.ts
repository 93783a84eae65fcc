/** What GHC may prove with forms that FC lacks. Such a failure is no error in a Haskell program. */
import { headOf } from "../../types/inspect.js";
import { kindOf } from "../../types/kinds.js";
import { partsWith, sides, zonk } from "../../types/substitution.js";
import { type Equation, Has, star, type Ty } from "../../types/types.js";

/** The form that might prove what is left of an equality, if there is one. */
export function beyondFc(residual: readonly Equation[], givens: readonly Equation[]): string | undefined {
  if (sides(residual.filter(({ role }) => role)).some(isPartialNewtype))
    return "a newtype's axiom without its last arguments";
  const parts = partsWith(Has.rigid, sides(givens).map(zonk));
  return [...parts].some(mayEquateKinds) ? "a kind coercion" : undefined;
}

function isPartialNewtype(type: Ty): boolean {
  const head = headOf(type);
  return head.tag === "Con" && head.sort === "newtype" && zonk(kindOf(type)) !== star;
}

/** From `f a ~ g b` GHC learns that `a` and `b` have one kind. */
function mayEquateKinds(type: Ty): boolean {
  return type.tag === "App" && headOf(type).tag === "Rigid" && (zonk(kindOf(type.arg)).flags & Has.rigid) !== 0;
}
