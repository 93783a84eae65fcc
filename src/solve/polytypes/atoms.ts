/** What can be told of polymorphic types without looking inside them. */
import { children, isConstructed, isQuantified } from "../../types/inspect.js";
import { occurs, partsWith, sides } from "../../types/substitution.js";
import { type Equation, Has, type Ty } from "../../types/types.js";

export function relatesPolytypes({ left, right }: Equation): boolean {
  return ((left.flags | right.flags) & Has.polytype) !== 0;
}

/** The outermost polymorphic parts of the types. */
export function atomsIn(types: readonly Ty[]): Ty[] {
  const found = new Set(types.filter((type) => type.flags & Has.polytype));
  for (const type of found)
    if (!isQuantified(type)) for (const part of children(type)) if (part.flags & Has.polytype) found.add(part);
  return [...found].filter(isQuantified);
}

/** Each pair in `all` of which at least one is in `some`, in the order of `all`. */
export function pairsOf(some: readonly Ty[], all: readonly Ty[]): (readonly [Ty, Ty])[] {
  const chosen = new Set(some);
  return all.flatMap((second, i) =>
    all.slice(0, i).flatMap((first) => (chosen.has(first) || chosen.has(second) ? [[first, second] as const] : [])),
  );
}

/** A polymorphic type is neither a constructed one nor a variable under its own constructors. */
function clashes(polytype: Ty, other: Ty): boolean {
  if (!isQuantified(polytype)) return false;
  return isConstructed(other) || (other.size === 1 && !(polytype.flags & Has.family) && occurs(other, polytype));
}

export function isClash({ left, right }: Equation): boolean {
  return clashes(left, right) || clashes(right, left);
}

/** Whether an absurd equation has a variable or a family on one side and a polymorphic type within the other. */
export function isOccursFailure(absurd: Equation): boolean {
  return relatesPolytypes(absurd) && !sides([absurd]).every((side) => isConstructed(side) || isQuantified(side));
}

/** Whether a stuck closed family has a polymorphic argument, inside which apartness does not use the givens. */
export function withPolytypeArguments(residual: readonly Equation[], isPolytype: (type: Ty) => boolean): boolean {
  const calls = [...partsWith(Has.family, sides(residual))].filter((part) => part.tag === "FamilyApp");
  const args = calls.flatMap(({ family, args }) => (family.isClosed ? args : []));
  return [...partsWith(Has.polytype | Has.rigid | Has.family, args)].some(
    (part) => !(part.flags & Has.bound && !isQuantified(part)) && isPolytype(part),
  );
}
