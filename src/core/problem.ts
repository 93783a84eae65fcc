import { nowhere, type Span } from "./span.js";

export const failedVerdicts = ["inconsistent", "refuted", "unproved", "gave-up", "ambiguous"] as const;
export type FailedVerdict = (typeof failedVerdicts)[number];
export type Verdict = "proved" | FailedVerdict;

export const codes = [
  ...failedVerdicts,
  "syntax",
  "unbound",
  "duplicate",
  "kind",
  "type-mismatch",
  "escape",
  "bad-coercion",
  "bad-axiom",
  "overlap",
  "termination",
  "not-explicit",
  "no-instance",
  "bad-declaration",
  "expectation",
  "forbidden",
  "coverage",
  "ghc",
  "runtime",
  "unsupported",
  "limit",
  "io",
  "internal",
  "bad-role",
] as const;
export type Code = (typeof codes)[number];

/** Edits that mend a problem. They are in order, and do not overlap. */
export interface Fix<Where = Span> {
  readonly description: string;
  readonly edits: readonly { readonly span: Where; readonly text: string }[];
}

/** A second place that a problem concerns. */
export interface Related {
  readonly label: string;
  readonly span: Span;
}

export interface ProblemDetails {
  /** The proof rule that a coercion breaks. */
  readonly rule?: string;
  readonly notes?: readonly string[];
  readonly severity?: "error" | "warning";
}

/**
 * Something wrong with a program. Problems are thrown to abandon one declaration and collected by the loop over
 * declarations. They are not `Error`s, because a stack trace costs time and tells the user nothing.
 */
export class Problem {
  readonly rule: string | undefined;
  readonly notes: readonly string[];
  readonly severity: "error" | "warning";
  declare readonly fix?: Fix;
  declare readonly related?: readonly Related[];

  constructor(
    readonly code: Code,
    readonly span: Span,
    readonly message: string,
    details: ProblemDetails = {},
  ) {
    this.rule = details.rule;
    this.notes = details.notes ?? [];
    this.severity = details.severity ?? "error";
  }

  /** A copy that keeps all that a subclass knows. */
  with(changes: Partial<Pick<Problem, "message" | "notes" | "fix" | "related">>): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, changes);
  }
}

/** Two declarations that cannot both stand. `span` is the later one. */
export class Conflict extends Problem {
  constructor(
    code: Code,
    span: Span,
    message: string,
    readonly earlier: Span,
  ) {
    super(code, span, message);
  }
}

/** Thrown on meeting a declaration whose own error is already reported, so that it causes no second one. */
export class AlreadyReported {}

/** What a thrown value means for the declaration at `span`. Anything unforeseen is thrown on. */
export function problemOf(thrown: unknown, span: Span): Problem | undefined {
  if (thrown instanceof Problem)
    return thrown.span === nowhere ? new Problem(thrown.code, span, thrown.message, thrown) : thrown;
  if (thrown instanceof AlreadyReported) return undefined;
  if (isStackOverflow(thrown)) return new Problem("limit", span, stackExhausted);
  throw thrown;
}

/** The result of some work whose errors nobody is to hear of. */
export function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    problemOf(thrown, nowhere);
    return undefined;
  }
}

export const stackExhausted = "this declaration is nested too deeply for the available stack";

/** It uses no regular expression: V8 aborts if it has to compile one with so little stack left. */
export function isStackOverflow(thrown: unknown): boolean {
  const message = thrown instanceof Error ? thrown.message.toLowerCase() : "";
  return message.includes("call stack") || message.includes("too much recursion") || message.includes("stack overflow");
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
