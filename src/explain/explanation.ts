/** An explanation as plain data. Each format only lays this out. */
import type { Diagnostic, Place, Status } from "../core/results.js";

export interface SourcePlace extends Place {
  /** In a JSON program: the place that `pos` gives. */
  readonly emitted?: Place & { readonly file: string | undefined };
}

/** A type in three pieces, of which the middle one is to be marked. */
export type Marked = readonly [before: string, marked: string, after: string];

/** It is left out where it is nominal. */
export interface WithRole {
  readonly role?: "representational" | "phantom";
}

export interface Equation extends WithRole {
  readonly left: string;
  readonly right: string;
}

/** An axiom or a given, and where it came from. */
export interface Assumption extends Equation {
  readonly sort: "axiom" | "given";
  readonly name: string;
  readonly place?: SourcePlace;
  /** The text at that place. */
  readonly origin?: string;
}

export interface Rewrite extends WithRole {
  /** The whole type afterwards, with what has changed marked. */
  readonly result: Marked;
  /** The coercion that justifies it, or the name of a lemma. */
  readonly by: string;
  readonly reversed: boolean;
  readonly assumption?: Assumption;
}

export interface Chain extends WithRole {
  readonly start: string;
  readonly rewrites: readonly Rewrite[];
  /** How many further rewrites lead to `end`. */
  readonly omitted: number;
  readonly end: string;
}

/** One of Lint's judgements. */
export interface Derivation extends Equation {
  readonly rule: string;
  /** Missing if it is long; its premises then show it in parts. */
  readonly coercion?: string;
  readonly premises: readonly Derivation[];
  /** How many judgements above this one are left out. */
  readonly omitted: number;
}

/** A part of a proof that is shown once, on its own. One that is taken apart has its derivation in the main tree. */
export interface Lemma extends Equation {
  readonly name: string;
  readonly chain: Chain;
  readonly derivation?: Derivation;
}

export interface Proof extends Equation {
  readonly kind: "proof";
  readonly title: string;
  readonly place: SourcePlace;
  readonly coercion: string;
  readonly chain: Chain;
  readonly derivation: Derivation;
  readonly lemmas: readonly Lemma[];
  readonly omittedLemmas: number;
}

interface Fault {
  readonly place: SourcePlace;
  readonly diagnostic: Diagnostic;
}

/** A coercion that Lint refuses, or a missing cast. */
export interface Broken extends Fault {
  readonly kind: "broken";
  readonly rule?: string;
  /** The smallest part that fails. */
  readonly coercion?: string;
  readonly premises: readonly Derivation[];
  /** Two types that had to be the same, each with what it is. */
  readonly clash?: readonly { readonly role: string; readonly type: Marked }[];
  readonly hint?: {
    readonly goal: string;
    readonly holds: boolean;
    readonly coercion?: string;
    readonly advice: string;
  };
}

export interface StuckApplication {
  readonly type: string;
  readonly instances: readonly { readonly instance: Assumption; readonly reason: string }[];
  readonly omitted: number;
}

export interface NoProof extends Fault {
  readonly kind: "no-proof";
  readonly wanted: Equation;
  readonly givens: readonly Assumption[];
  readonly omittedGivens: number;
  readonly normalForms: readonly [Marked, Marked];
  readonly stuck: readonly StuckApplication[];
}

export interface Inconsistency extends Fault {
  readonly kind: "inconsistency";
  readonly rule: string;
  readonly absurdity: Equation;
  readonly givens: readonly Assumption[];
  readonly omittedGivens: number;
}

/** An error that is not about evidence. */
export interface OtherError extends Fault {
  readonly kind: "error";
}

export type Finding = Proof | Broken | NoProof | Inconsistency | OtherError;

export interface SolverStep {
  readonly phase: "givens" | "wanteds";
  readonly rule: string;
  readonly before?: string;
  readonly after?: readonly string[];
  readonly evidence?: string;
  /** A skolem's definition or a unification, as `α := F a`. */
  readonly binding?: string;
}

/** One declaration. */
export interface Section {
  readonly name: string;
  readonly place: SourcePlace;
  readonly findings: readonly Finding[];
  readonly omittedFindings: number;
  readonly steps: readonly SolverStep[];
  readonly omittedSteps: number;
}

export interface Explanation {
  readonly version: 1;
  readonly path: string;
  /** That of what is explained, not of the whole file. */
  readonly status: Status;
  readonly solver: string;
  readonly sections: readonly Section[];
  readonly omittedSections: number;
  /** Those of what is explained. */
  readonly diagnostics: readonly Diagnostic[];
  readonly source: string;
  /** The explicit program, by declaration, with the line of the source that each comes from. */
  readonly explicit: readonly {
    readonly line: number | undefined;
    readonly emittedLine?: number;
    readonly text: string;
  }[];
}
