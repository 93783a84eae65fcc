/** Whether two lists of patterns can describe the same types. */

import { children } from "./inspect.js";
import { applyForall, copyVariables, kindOf, sameShape, unifyKinds } from "./kinds.js";
import { zonk } from "./substitution.js";
import type { Ty } from "./types.js";
import { Has } from "./types.js";

/** Unifies without an occurs check, since a family that loops can name an infinite type. */
export class PatternUnifier {
  private readonly parent = new Map<Ty, Ty>();

  constructor(private readonly isVariable: (type: Ty) => boolean = (type) => type.tag === "Rigid") {}

  private find(type: Ty): Ty {
    const parent = this.parent.get(type);
    if (!parent) return type;
    const root = this.find(parent);
    this.parent.set(type, root);
    return root;
  }

  unifyAll(first: readonly Ty[], second: readonly Ty[]): boolean {
    return first.every((type, i) => this.unify(type, second[i]));
  }

  private unify(first: Ty, second: Ty): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    if (a === b) return true;
    if (!this.unifyKindsOf(a, b)) return false;
    const [from, to] = this.isVariable(b) ? [b, a] : [a, b];
    this.parent.set(from, to);
    return this.isVariable(from) || (a.tag === "App" && b.tag === "App" && this.unifyAll(children(a), children(b)));
  }

  private unifyKindsOf(a: Ty, b: Ty): boolean {
    const [first, second] = [zonk(kindOf(a)), zonk(kindOf(b))];
    const hasVariables = (first.flags | second.flags) & (Has.bound | Has.rigid | Has.family);
    // A head that still lacks an `@` argument has a `forall` for its kind. It is compared by name.
    if (first.tag === "Forall" && second.tag === "Forall") return true;
    return hasVariables ? this.unify(first, second) : unifyKinds(first, second);
  }

  /** Whether the types are the same under what has been unified. */
  agree(first: Ty, second: Ty, open: Set<Ty> = new Set()): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    if (a === b) return true;
    const pairs = open.has(a) ? undefined : partsSideBySide(a, b);
    if (!pairs) return false;
    open.add(a);
    const same = pairs[0].every((part, i) => this.agree(part, pairs[1][i], open));
    open.delete(a);
    if (same && this.find(a) !== this.find(b)) this.parent.set(this.find(a), this.find(b));
    return same;
  }

  /** Whether the unifier makes this type infinite. */
  isInfinite(type: Ty, open: Set<Ty> = new Set(), finite: Set<Ty> = new Set()): boolean {
    const root = this.find(type);
    if (finite.has(root)) return false;
    if (open.has(root)) return true;
    open.add(root);
    if (children(root).some((part) => this.isInfinite(part, open, finite))) return true;
    finite.add(root);
    return false;
  }
}

/** The parts of two types of one shape. Those of a `forall` are over the same variable. */
function partsSideBySide(a: Ty, b: Ty): readonly [readonly Ty[], readonly Ty[]] | undefined {
  if (a.tag !== "Forall" || b.tag !== "Forall") return sameShape(a, b) ? [children(a), children(b)] : undefined;
  const [variable] = copyVariables([a.binders[0]]);
  return [
    [variable.kind, applyForall(a, [variable])],
    [b.binders[0].kind, applyForall(b, [variable])],
  ];
}
