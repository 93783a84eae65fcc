/** A typed reduction as plain data. `docs/running.md` describes each rule and field. */
import type { FileReport } from "../../core/results.js";

export const rules = {
  Beta: "a function takes its arguments",
  TBeta: "a type abstraction takes its types",
  CBeta: "a coercion abstraction takes its coercions",
  Case: "the first alternative that matches is taken",
  If: "the condition chooses a branch",
  Let: "the bindings are substituted, or shared",
  Unfold: "a top-level name is replaced by its value",
  Var: "a shared name is replaced by its value",
  Share: "work that is still to be done is named, so that no copy repeats it",
  Primitive: "a built-in function is applied",
  Push: "a cast moves from a function to its argument and result",
  TPush: "a cast moves past a type argument",
  CPush: "a cast moves past a coercion argument",
  KPush: "a cast moves from a constructor into its fields",
  Comb: "two casts become one",
  Refl: "a cast that changes nothing is dropped",
  Annotation: "a type annotation is dropped",
  TForce: "a type abstraction is evaluated at an arbitrary type",
  Bind: "an action hands its result on",
  Write: "an action writes",
} as const;

export type Rule = keyof typeof rules;

/** From one offset in a text up to another. */
export type Range = readonly [start: number, end: number];

export interface Step {
  readonly rule: Rule;
  /** The shared or top-level name in whose value the step is, unless it is in the term itself. */
  readonly binding?: string;
  readonly before: string;
  /** The part of `before` that is replaced. */
  readonly redex: Range;
  readonly after: string;
  /** The part of `after` that replaces it. */
  readonly reduct: Range;
  /** What Lint found for `after`, as it did for `before`. */
  readonly type: string;
  /** The bindings that the step adds, as they would stand in a `let`. */
  readonly shared: readonly string[];
  readonly written?: string;
}

export interface Start {
  readonly name: string;
  readonly type: string;
  readonly term: string;
}

export interface Trace extends Pick<FileReport, "path" | "status" | "diagnostics"> {
  /** Missing if the program did not start. */
  readonly start?: Start;
  readonly steps: readonly Step[];
  /** What `run` prints. After a failure, only what an action has written. */
  readonly output: string;
}
