/** Unification on the fly. What it cannot decide from the shape of the types, it leaves to the solver as a wanted. */

import { Problem } from "../../core/problem.js";
import { Display } from "../../types/display.js";
import { appCongruence, type Evidence, refl } from "../../types/evidence.js";
import { resolve } from "../../types/inspect.js";
import { compatible, escapee, openTogether, promote, sameKind, sameSortOfContext } from "../../types/kinds.js";
import { metasOf, occurs, zonk } from "../../types/substitution.js";
import { type App, type Forall, Has, type Meta, predicateTypes, type Qualified, type Ty } from "../../types/types.js";
import type { Origin } from "./implication.js";
import { anonymous, type ConstraintStore } from "./store.js";

/** After this many steps the types are large, and pairs are remembered in case they are shared. */
const stepsBeforeRemembering = 64;

/** Evidence for `origin.left ~ origin.right`. */
export function unify(cx: ConstraintStore, origin: Origin, left: Ty = origin.left, right: Ty = origin.right): Evidence {
  if (left === right) return refl(left);
  // Types of one representation need not be the same, so there is nothing to unify yet.
  if (origin.role) return cx.want(left, right, origin, true);
  return new Unification(cx, origin).unify(left, right) ?? refl(left);
}

/** Its methods give no evidence for types that they have made the same. */
class Unification {
  private steps = 0;
  private known: Map<Ty, Map<Ty, Evidence | undefined>> | undefined = undefined;

  constructor(
    private readonly cx: ConstraintStore,
    private readonly origin: Origin,
  ) {}

  unify(first: Ty, second: Ty): Evidence | undefined {
    if (first === second) return undefined;
    const left = resolve(first);
    const right = resolve(second);
    if (left === right) return undefined;
    if (left.tag === "Meta" || right.tag === "Meta") {
      if (this.assignEither(left, right)) return undefined;
    } else if ((left.flags | right.flags) & (Has.meta | Has.polytype)) {
      if (left.tag === "App" && right.tag === "App" && compatible(left, right)) return this.applications(left, right);
      const evidence =
        left.tag === "Forall" ? this.foralls(left, right) : left.tag === "Qualified" && this.contexts(left, right);
      if (evidence) return evidence.tag === "Refl" ? undefined : evidence;
    }
    return this.cx.want(left, right, this.origin, true);
  }

  private applications(left: App, right: App): Evidence | undefined {
    if (++this.steps > stepsBeforeRemembering) this.known ??= new Map();
    const remembered = this.known?.get(left);
    if (remembered?.has(right)) return remembered.get(right);
    const fun = this.unify(left.fun, right.fun);
    const arg = this.unify(left.arg, right.arg);
    const evidence = (fun || arg) && appCongruence(fun ?? refl(left.fun), arg ?? refl(left.arg), left, right);
    this.known?.set(left, (this.known.get(left) ?? new Map()).set(right, evidence));
    return evidence;
  }

  private assignEither(left: Ty, right: Ty): boolean {
    // Of two unknowns, the one that survives is the shallower, the monomorphic, or the one with a name.
    const rightFirst =
      right.tag === "Meta" &&
      (left.tag !== "Meta" ||
        right.level > left.level ||
        right.standsFor === "term" ||
        (right.level === left.level && right.name === anonymous && left.standsFor !== "term"));
    if (rightFirst) return this.assign(right, left) || this.assign(left, right);
    return this.assign(left, right) || this.assign(right, left);
  }

  private assign(meta: Ty, type: Ty): boolean {
    const { current, policies } = this.cx;
    if (meta.tag !== "Meta" || meta.level < current.barrier) return false;
    if (type.flags & Has.polytype && policies.isPredicative && meta.standsFor !== "term") {
      const show = new Display();
      const message = `\`${show.show(meta)}\` cannot stand for the polymorphic type \`${show.show(type)}\`: Haskell instantiates only with monotypes`;
      throw new Problem("type-mismatch", this.origin.span, message);
    }
    // Reducing the family first may drop the deeper variables, which assigning would promote or refuse.
    if (
      policies.reducesBeforeAssigning &&
      type.flags & Has.family &&
      type.level > meta.level &&
      !(type.flags & Has.polytype)
    )
      return false;
    return tryAssign(this.cx, meta, type);
  }

  private foralls(left: Forall, right: Ty): Evidence | undefined {
    const opened = right.tag === "Forall" ? openTogether(left, right, this.cx.current.level + 1) : undefined;
    if (!opened) return undefined;
    this.cx.enter("other", this.origin.span).variables = opened.variables;
    const of = this.unify(opened.left, opened.right);
    this.cx.leave();
    return of ? { tag: "Forall", left, right, variables: opened.variables, of } : refl(left);
  }

  private contexts(left: Qualified, right: Ty): Evidence | undefined {
    if (right.tag !== "Qualified") return undefined;
    const [mine, theirs] = [predicateTypes(left.predicate), predicateTypes(right.predicate)];
    if (!sameSortOfContext(left, right) || !sameKind(mine[0], theirs[0])) return undefined;
    const context = mine.map((type, i) => this.unify(type, theirs[i]) ?? refl(type));
    const of = this.unify(left.body, right.body) ?? refl(left.body);
    return [of, ...context].every((part) => part.tag === "Refl")
      ? refl(left)
      : { tag: "Qualified", left, right, context, of };
  }
}

/** Solves `meta`, unless the type contains it or a variable that is not in scope for it. */
export function tryAssign(cx: ConstraintStore, meta: Meta, unzonked: Ty): boolean {
  const type = zonk(unzonked);
  if (occurs(meta, type) || escapee(type, meta.level) || !sameKind(meta, type) || meta.solution) return false;
  assign(cx, meta, type);
  return true;
}

export function assign(cx: ConstraintStore, meta: Meta, type: Ty): void {
  if (type.level > meta.level) promote(metasOf([type]), meta.level);
  meta.solution = type;
  cx.env.unifications++;
}
