/** The Swap rules (Section 4.1). Where the paper allows either direction, a fixed order decides. */

import { isConstructed } from "../../types/inspect.js";
import { occurs } from "../../types/substitution.js";
import type { Equation, Ty } from "../../types/types.js";
import { compareTypes } from "../order.js";
import type { Skolems } from "./skolems.js";

const swaps = ["FunSwap", "VarSwap", "AlphaSwap", undefined] as const;

/** What is best on the left comes first. */
function rank(type: Ty, skolems: Skolems): number {
  if (type.tag === "FamilyApp") return 0;
  return isConstructed(type) ? 3 : skolems.has(type) ? 2 : 1;
}

/** The rule that turns the equation round, if one applies. */
export function swapRule({ left, right }: Equation, skolems: Skolems): (typeof swaps)[number] {
  return belongsOnTheLeft(right, left, skolems) ? swaps[rank(right, skolems)] : undefined;
}

function belongsOnTheLeft(type: Ty, other: Ty, skolems: Skolems): boolean {
  if (isConstructed(type) || isConstructed(other)) return !isConstructed(type);
  // The variables of an inner scope are rewritten away, so that they do not end up in the types of an outer one.
  const byLevel = type.level - other.level;
  if (byLevel !== 0 && !occurs(type, other) && !occurs(other, type)) return byLevel > 0;
  return (rank(other, skolems) - rank(type, skolems) || type.size - other.size || compareTypes(type, other)) > 0;
}
