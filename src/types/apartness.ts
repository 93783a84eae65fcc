/** Whether patterns can never match some arguments, whatever those turn out to be. */
import { children } from "./inspect.js";
import { kindOf, sameSortOfContext } from "./kinds.js";
import { zonk } from "./substitution.js";
import { boundLevel, Has, type Ty } from "./types.js";

/**
 * There is no occurs check. A variable or a family application is an unknown, and equal applications are the same one.
 * With `forgetsCycles`, an unknown that would have to contain itself stays unknown, as it does in GHC.
 */
export function areApart(
  patterns: readonly Ty[],
  args: readonly Ty[],
  forgetsCycles = false,
  onLook?: () => void,
): boolean {
  const parent = new Map<Ty, Ty>();
  const pending = args.map((arg, i): readonly [Ty, Ty] => [arg, patterns[i]]).reverse();

  function find(type: Ty): Ty {
    let root = type;
    for (let next = parent.get(root); next; next = parent.get(root)) root = next;
    return root;
  }

  function contains(whole: Ty, unknown: Ty): boolean {
    const parts = new Set([whole]);
    for (const part of parts) if (part.tag === "App" && part.flags !== 0) parts.add(find(part.fun)).add(find(part.arg));
    return parts.has(unknown);
  }

  /** Leaves the parts for later: the types may be deeper than the stack. */
  function unify(first: Ty, second: Ty): boolean {
    const [a, b] = [find(first), find(second)];
    if (a === b) return true;
    if (!((a.flags | b.flags) & ~Has.kindArgument)) return false;
    onLook?.();
    if (forgetsCycles && (isUnknown(a) ? contains(b, a) : isUnknown(b) && contains(a, b))) return true;
    // Joining them before their parts is what makes this stop on cyclic types.
    if (isUnknown(b)) parent.set(b, a);
    else parent.set(a, b);
    if (isUnknown(a) || isUnknown(b)) return unify(zonk(kindOf(a)), zonk(kindOf(b)));
    if (a.tag !== "App" || b.tag !== "App") return mayMeet(a, b, new Map());
    pending.push([a.arg, b.arg], [a.fun, b.fun]);
    return true;
  }

  for (let pair = pending.pop(); pair; pair = pending.pop()) if (!unify(...pair)) return true;
  return false;
}

function isUnknown({ tag }: Ty): boolean {
  return tag === "Rigid" || tag === "Meta" || tag === "FamilyApp";
}

/** Inside polymorphic types only constructors tell two types apart. */
function mayMeet(a: Ty, b: Ty, seen: Map<Ty, Ty>): boolean {
  const isOpen = (type: Ty): boolean => isUnknown(type) && !(type.tag === "Rigid" && type.level === boundLevel);
  if (a === b || isOpen(a) || isOpen(b) || seen.get(a) === b) return true;
  seen.set(a, b);
  if (a.tag === "Forall" && b.tag === "Forall")
    return a.binders.length !== b.binders.length || mayMeet(a.body, b.body, seen);
  if (a.tag !== b.tag || a.tag === "Con") return false;
  if (a.tag === "Qualified" && b.tag === "Qualified" && !sameSortOfContext(a, b)) return false;
  const others = children(b);
  return children(a).every((part, i) => mayMeet(part, others[i], seen));
}
