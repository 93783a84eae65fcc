/** Written evidence is never repaired, so the types in it must be the same as they stand, with no cast between. */

import { sameUpToRenaming } from "../../solve/polytypes/representatives.js";
import { children, resolve } from "../../types/inspect.js";
import { openTogether, sameSortOfContext } from "../../types/kinds.js";
import { zonk } from "../../types/substitution.js";
import { Has, type Ty } from "../../types/types.js";
import type { ConstraintStore } from "./store.js";
import { tryAssign } from "./unify.js";

/** Makes two types identical, if solving unification variables can. Families count as constructors here. */
export function identify(cx: ConstraintStore, first: Ty, second: Ty): boolean {
  if (first === second) return true;
  const seen = new Map<Ty, Ty>();

  function same(a: Ty, b: Ty, level: number): boolean {
    const left = resolve(a);
    const right = resolve(b);
    if (left === right) return true;
    if (left.tag === "Meta" && !(right.tag === "Meta" && right.level > left.level)) return tryAssign(cx, left, right);
    if (right.tag === "Meta") return tryAssign(cx, right, left);
    if (left.tag !== right.tag || !((left.flags | right.flags) & (Has.meta | Has.polytype))) return false;
    if (left.tag === "Forall" && right.tag === "Forall") {
      const opened = openTogether(left, right, level + 1);
      return opened !== undefined && same(opened.left, opened.right, level + 1);
    }
    if (left.tag === "FamilyApp" && right.tag === "FamilyApp" && left.family !== right.family) return false;
    if (left.tag === "Qualified" && right.tag === "Qualified" && !sameSortOfContext(left, right)) return false;
    if (seen.get(left) === right) return true;
    seen.set(left, right);
    const [mine, theirs] = [children(left), children(right)];
    return mine.length === theirs.length && mine.every((part, i) => same(part, theirs[i], level));
  }

  return same(first, second, cx.current.level);
}

/** Whether two types differ only in the names of bound variables. It solves nothing. */
export function areSameAlready(first: Ty, second: Ty): boolean {
  return sameUpToRenaming(zonk(first), zonk(second));
}
