/** Implication constraints: what must be proved, and under which assumptions. */
import type { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Contradiction, Failure } from "../../solve/solver.js";
import type { Given, Slot } from "../../types/evidence.js";
import { mapEquation, zonk } from "../../types/substitution.js";
import { type Equation, Has, type Rigid, type Ty } from "../../types/types.js";
import type { Abstraction, Dictionary, Parameter, Variable } from "../scope/entities.js";
import type { DictionarySlot } from "../scope/witnesses.js";

/** Why an equality is wanted. `left` and `right` are the whole types, of which the wanted may be a part. */
export interface Origin extends Equation {
  /** A "superclass" equality is only a hint, and may stay unproved. So may a "dependency", unless it is refuted. */
  readonly cause: "cast" | "pattern" | "context" | "hole" | "query" | "superclass" | "dependency";
  readonly span: Span;
  /** The hole, or what has the context. */
  readonly name?: string | undefined;
}

export interface Wanted extends Slot {
  readonly origin: Origin;
  failure: Failure | undefined;
  /** The error as it stood before generalisation turned its unknowns into variables. */
  earlierProblem: Problem | undefined;
  /** Whether unification has already taken it apart as far as it can. */
  readonly isSplit: boolean;
}

export function isRequired({ origin: { cause }, failure }: Wanted): boolean {
  return cause === "dependency" ? failure?.verdict === "refuted" : cause !== "superclass";
}

export interface InstanceUse {
  readonly wanted: ClassWanted;
  /** Stands for the dictionary, should its own context come to need it. */
  readonly self: Variable;
  readonly search: InstanceSearch;
}

/** What a class constraint has in common with all that its instances ask for. */
export interface InstanceSearch {
  spent: number;
  /** The heads that instances have been used at. */
  readonly heads: Set<Ty>;
}

export interface ClassWanted extends DictionarySlot {
  readonly constraint: Ty;
  readonly span: Span;
  readonly name: string | undefined;
  /** How many instances were used to arrive at it. */
  readonly depth: number;
  /** The use of an instance whose context it is part of. */
  readonly parent: InstanceUse | undefined;
  stuck: { readonly reason: "no-instance" | "overlap" | "fuel" | "beyond-paper"; readonly normalForm: Ty } | undefined;
  consequences: Consequence[] | undefined;
}

/** A class constraint that holds if some wanted does. It needs no dictionary, but its dependencies may fix unknowns. */
export interface Consequence {
  readonly constraint: Ty;
  /** For each dependency, the constraints and instances that it has been compared with. */
  readonly met: Map<object, Set<object>>;
  /** Whether its own consequences are all listed. */
  isExpanded: boolean;
}

export class Implication implements Abstraction {
  readonly level: number;
  variables: readonly Rigid[] = [];
  /** The evidence that its lambda or pattern binds. */
  readonly parameters: Parameter[] = [];
  /** Those of the parameters, and their superclasses. */
  readonly givens: Given[] = [];
  readonly dictionaries: Dictionary[] = [];
  wanteds: Wanted[] = [];
  classWanteds: ClassWanted[] = [];
  children: Implication[] = [];
  /** Unification variables of a shallower level are untouchable here, because of a given equality. */
  barrier: number;
  contradiction: Contradiction | undefined = undefined;
  /** Two kinds that its givens make equal. What follows from that would need a kind coercion. */
  equatedKinds: Equation | undefined = undefined;
  /** The type whose ambiguity check this scope is. */
  ambiguityOf: Ty | undefined = undefined;
  /** Whether its givens are final and have been checked for consistency. */
  givensChecked = false;

  constructor(
    readonly parent: Implication | undefined,
    readonly cause: "signature" | "inferred" | "branch" | "other",
    readonly span: Span,
  ) {
    this.level = parent ? parent.level + 1 : 0;
    this.barrier = parent?.barrier ?? 0;
    parent?.children.push(this);
  }

  get isSolved(): boolean {
    const needsCheck = this.givens.length > 0 && !this.givensChecked;
    return !needsCheck && this.wanteds.length + this.classWanteds.length + this.children.length === 0;
  }

  /** Itself and its ancestors, outermost first. */
  path(): Implication[] {
    const path: Implication[] = [];
    for (let scope: Implication | undefined = this; scope; scope = scope.parent) path.push(scope);
    return path.reverse();
  }

  /** Itself and the descendants that `shouldEnter` lets in. */
  descendants(shouldEnter: (scope: Implication) => boolean = () => true): Implication[] {
    const found: Implication[] = [this];
    for (const scope of found) for (const child of scope.children) if (shouldEnter(child)) found.push(child);
    return found;
  }
}

export function zonkedGivens({ givens }: Implication): Implication["givens"] {
  if (!givens.some(hasMetas)) return givens;
  return givens.map((given) => ({ ...given, ...mapEquation(given, zonk), original: given }));
}

export function hasMetas({ left, right }: Equation): boolean {
  return ((left.flags | right.flags) & Has.meta) !== 0;
}
