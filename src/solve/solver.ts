/** The entailment problem, `axioms ∪ givens ⊢ wanteds`, as both algorithms solve it. */
import type { Axioms } from "../types/axioms.js";
import type { Evidence, Given } from "../types/evidence.js";
import type { Equation, Meta, Ty } from "../types/types.js";

/** The types are zonked, and a solver never changes a unification variable itself. */
export interface Solver {
  /** Opens a scope in which these givens hold too. */
  assume(givens: readonly Given[]): Contradiction | undefined;
  /** Closes the innermost scope. */
  retract(): void;
  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution;
  /** Whether an equation follows as it stands. It skips the evidence and the diagnosis, which cost more than the answer. */
  entails(equation: Equation): boolean;
  /** Evidence that the type equals an application of a constructor or a polymorphic type, if it is known to. */
  expose(type: Ty): Evidence | undefined;
  /** The simplest type known to equal this one. */
  normalForm(type: Ty): Ty;
}

export interface Contradiction {
  readonly rule: "DecompFail" | "OccursCheck";
  /** Proves the absurd equation from the givens. */
  readonly evidence: Evidence;
}

export interface Solution {
  /** Idempotent. The outcomes are those of the wanteds under it. */
  readonly substitution: ReadonlyMap<Meta, Ty>;
  readonly outcomes: readonly Outcome[];
}

export type Outcome = { readonly verdict: "proved"; readonly evidence: Evidence } | Failure;

export type CutOff = "loop-depth" | "fuel" | "polytypes" | "unwrapping" | "representational-givens" | "beyond-paper";

/** What the search found. `certainty.ts` judges whether that shows that there is no proof. */
export interface Failure {
  readonly verdict: "refuted" | "unproved" | "ambiguous" | "gave-up";
  /** What the wanted comes down to. For `refuted`, the absurd equation alone. */
  readonly residual: readonly Equation[];
  /** The limit that ended the search, if one did. It may have met an absurd equation all the same. */
  readonly cutOff?: CutOff | undefined;
}

/** One application of a rule, under the name that the papers give it. */
export interface Step {
  readonly phase: "givens" | "wanteds";
  readonly rule: string;
  readonly before?: Equation | undefined;
  readonly after?: readonly Equation[];
  readonly evidence?: Evidence | undefined;
  /** A skolem's definition or a unification. */
  readonly binding?: readonly [Ty, Ty] | undefined;
}

export interface SolverSettings {
  readonly axioms: Axioms;
  readonly loopDepth: number;
  /** How many reductions one problem may take. */
  readonly fuel: number;
  /** Adds up the fuel spent, for a search that poses many problems. */
  readonly meter?: { spent: number; timesRunOut: number } | undefined;
  readonly trace?: ((step: Step) => void) | undefined;
}
