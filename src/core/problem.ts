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

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack|too much recursion|stack overflow/i.test(thrown.message);
}

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? "" : "s"}`;
}
