import { spine } from "../../types/inspect.js";
import type { Ty } from "../../types/types.js";

/** A functional dependency, by positions among all the arguments of its class. */
export interface Dependency {
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** As it is written. */
  readonly text: string;
}

export function partsAt(positions: readonly number[], constraint: Ty): Ty[] {
  const { args } = spine(constraint);
  return positions.map((position) => args[position]);
}
