/**
 * Functional dependencies. Where two constraints agree on the left of one, they must agree on its right. That equality
 * only guides unification: its evidence is never used, so it is an error only if it is absurd.
 */
import { headOf, spine } from "../../types/inspect.js";
import { match, type Terms } from "../../types/matching.js";
import { asUnifiable } from "../../types/pattern-index.js";
import { Substitution, zonk } from "../../types/substitution.js";
import { type Con, isEquation, type Ty } from "../../types/types.js";
import type { ClassInstance } from "../scope/class-instances.js";
import { type Dependency, partsAt } from "../scope/dependencies.js";
import type { Dictionary } from "../scope/entities.js";
import type { ClassWanted, Consequence } from "./implication.js";
import { impliedBy, withUnknowns } from "./predicates.js";
import type { ConstraintStore } from "./store.js";
import { unify } from "./unify.js";

/** A constraint, as one dependency sees it. */
interface Occurrence {
  readonly source: object;
  readonly determined: readonly Ty[];
}

/** Each improvement may let another instance match, without end. This is where GHC stops. */
const longestChain = 200;

/** It serves one pass over the wanteds of one scope. */
export class Improver {
  private readonly givens = new Map<string, Occurrence[]>();
  private readonly wanteds = new Map<string, Occurrence>();

  constructor(
    private readonly cx: ConstraintStore,
    dictionaries: readonly Dictionary[],
    private readonly terms: Terms<Ty>,
    private readonly normalForm: (type: Ty) => Ty,
  ) {
    for (const { variable } of dictionaries) {
      for (const [key, { to }] of this.keysOf(variable.type)) {
        const occurrence = { source: variable, determined: partsAt(to, variable.type) };
        this.givens.set(key, [...(this.givens.get(key) ?? []), occurrence]);
      }
    }
  }

  /** Compares a wanted with the givens and the earlier wanteds. */
  byConstraints(wanted: ClassWanted): void {
    this.meetConstraints(wanted, consequencesOf(wanted)[0]);
  }

  /**
   * For a wanted that no instance solves: compares it with the instances, and its superclasses with everything. Returns
   * false if it is too deep to go on with.
   */
  byInstances(wanted: ClassWanted): boolean {
    if (wanted.depth > longestChain) return false;
    const all = consequencesOf(wanted);
    // Each may add more to the list that is being read.
    for (const each of all) {
      if (each !== all[0]) this.meetConstraints(wanted, each);
      this.meetInstances(wanted, each);
      if (each.isExpanded || all.length > longestChain) continue;
      const context = each === all[0] ? undefined : this.contextOfInstance(wanted, each);
      each.isExpanded = each === all[0] || context !== undefined;
      const known = new Set(all.map(({ constraint }) => zonk(constraint)));
      for (const constraint of context ?? impliedBy(this.cx.globals, each.constraint))
        if (!isEquation(constraint) && !known.has(zonk(constraint))) all.push(consequence(constraint));
    }
    return true;
  }

  /** Constraints have the same key if they agree on the left of a dependency. */
  private keysOf(constraint: Ty): [string, Dependency][] {
    const head = headOf(constraint) as Con;
    return (this.cx.globals.dependencies.get(head) ?? []).map((dependency, i) => {
      const ids = partsAt(dependency.from, constraint).map((part) => this.normalForm(zonk(part)).id);
      return [[head.id, i, ...ids].join(), dependency];
    });
  }

  private meetConstraints(wanted: ClassWanted, own: Consequence): void {
    for (const [key, dependency] of this.keysOf(own.constraint)) {
      const determined = partsAt(dependency.to, own.constraint);
      for (const given of this.givens.get(key) ?? [])
        if (isFirstMeeting(own, dependency, given.source)) this.equate(wanted, own, determined, given.determined);
      const earlier = this.wanteds.get(key);
      if (!earlier) this.wanteds.set(key, { source: own, determined });
      else if (earlier.source !== own && isFirstMeeting(own, dependency, earlier.source))
        this.equate(wanted, own, determined, earlier.determined);
    }
  }

  private meetInstances(wanted: ClassWanted, own: Consequence): void {
    const constraint = zonk(own.constraint);
    const { dependencies, instances } = this.cx.globals;
    const head = headOf(constraint) as Con;
    for (const dependency of dependencies.get(head) ?? []) {
      const { from, to } = dependency;
      for (const instance of instances.ofClass(head)) {
        const matched = this.matchAt(from, instance, constraint);
        if (!matched || !isFirstMeeting(own, dependency, instance)) continue;
        if (this.matchAt([...from, ...to], instance, constraint)) continue;
        const image = withUnknowns(this.cx, instance.parameters, matched);
        const promised = new Substitution(instance.parameters, image).applyAll(partsAt(to, instance.head));
        this.equate(wanted, own, partsAt(to, constraint), promised);
      }
    }
  }

  private matchAt(positions: readonly number[], { parameters, head }: ClassInstance, constraint: Ty): Ty[] | undefined {
    return match(parameters, partsAt(positions, head), partsAt(positions, constraint), this.terms);
  }

  /** The classes in the context of the instance for a consequence, if one matches it by now. */
  private contextOfInstance(wanted: ClassWanted, own: Consequence): Ty[] | undefined {
    const constraint = zonk(own.constraint);
    const everywhere = spine(constraint).args.map((_, i) => i);
    for (const instance of this.cx.globals.instances.candidates(constraint, asUnifiable)) {
      const matched = this.matchAt(everywhere, instance, constraint);
      if (!matched) continue;
      const image = new Substitution(instance.parameters, withUnknowns(this.cx, instance.parameters, matched));
      const context = instance.context.map((predicate) => image.applyToPredicate(predicate));
      for (const { left, right, role } of context.filter(isEquation))
        if (!role) this.equate(wanted, own, [left], [right]);
      return context.filter((predicate): predicate is Ty => !isEquation(predicate));
    }
    return undefined;
  }

  private equate({ span }: ClassWanted, { constraint }: Consequence, mine: readonly Ty[], theirs: readonly Ty[]): void {
    const { name } = headOf(constraint) as Con;
    for (const [i, left] of mine.entries()) unify(this.cx, { cause: "dependency", left, right: theirs[i], span, name });
  }
}

/** The first is the wanted itself. */
function consequencesOf(wanted: ClassWanted): Consequence[] {
  wanted.consequences ??= [consequence(wanted.constraint)];
  return wanted.consequences;
}

function consequence(constraint: Ty): Consequence {
  return { constraint, met: new Map(), isExpanded: false };
}

function isFirstMeeting({ met }: Consequence, dependency: Dependency, other: object): boolean {
  const others = met.get(dependency) ?? new Set();
  if (others.has(other)) return false;
  met.set(dependency, others.add(other));
  return true;
}
