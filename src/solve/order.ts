import { children } from "../types/inspect.js";
import type { Equation, Ty } from "../types/types.js";

const tagOrder: readonly Ty["tag"][] = ["Con", "Rigid", "Meta", "App", "FamilyApp", "Forall", "Qualified"];

function compareNames(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** A total order on types that does not depend on the order in which a problem mentions them. */
export function compareTypes(a: Ty, b: Ty): number {
  if (a === b) return 0;
  if (a.tag !== b.tag) return tagOrder.indexOf(a.tag) - tagOrder.indexOf(b.tag);
  if ("name" in a && "name" in b) return a.level - b.level || compareNames(a.name, b.name) || a.id - b.id;
  if (a.tag === "FamilyApp" && b.tag === "FamilyApp" && a.family !== b.family)
    return compareTypes(a.family.key, b.family.key);
  const [mine, theirs] = [children(a), children(b)];
  const index = mine.findIndex((part, i) => part !== theirs[i]);
  return index < 0 || !theirs[index] ? a.id - b.id : compareTypes(mine[index], theirs[index]);
}

/** Sorts equations, whichever way round each is written. */
export function inCanonicalOrder<E extends Equation>(equations: readonly E[]): E[] {
  const keyed = equations.map((equation) => ({ equation, key: [equation.left, equation.right].sort(compareTypes) }));
  return keyed
    .sort((a, b) => compareTypes(a.key[0], b.key[0]) || compareTypes(a.key[1], b.key[1]))
    .map(({ equation }) => equation);
}
