/** What `grade` says about a submission, as plain data. */
import { type Diagnostic, type Status, statusOf } from "../core/results.js";

/** A requirement or a test of a spec. */
export interface Item {
  readonly name: string;
  readonly kind: "definition" | "query" | "test";
}

export const outcomes = ["passed", "failed", "undecided"] as const;
export type Outcome = (typeof outcomes)[number];

export interface Mark extends Item {
  readonly outcome: Outcome;
  readonly reason: string;
  /** The values of a test, as far as they were printed. */
  readonly expected?: string;
  readonly actual?: string;
  /** The error that cost this item. */
  readonly diagnostic?: Diagnostic;
}

export interface Marks {
  readonly path: string;
  readonly status: Status;
  readonly items: readonly Mark[];
  /** All that is wrong with the submission's text, whether or not it cost an item. Each names its `file`. */
  readonly diagnostics: readonly Diagnostic[];
}

export function describe({ file, span, code, message }: Diagnostic): string {
  const place = `${file}${span ? `:${span.line}:${span.column}` : ""}`;
  return `${place}: [${code}] ${message}`;
}

/** An item fails only by a fault of the submission's. */
export function lostTo({ name, kind }: Item, diagnostic: Diagnostic): Mark {
  const outcome = statusOf([diagnostic]) === "rejected" ? "failed" : "undecided";
  return { name, kind, outcome, reason: describe(diagnostic), diagnostic };
}

/** For an item that uses a required definition which has not passed. */
export function lostWith({ name, kind }: Item, needed: Mark): Mark {
  return { ...needed, name, kind, reason: `it needs \`${needed.name}\`: ${needed.reason}` };
}

/** One that has not passed, and if possible one that has failed. */
export function gravest(marks: readonly Mark[]): Mark | undefined {
  return marks.find(({ outcome }) => outcome === "failed") ?? marks.find(({ outcome }) => outcome === "undecided");
}

export function errorsIn({ items, diagnostics }: Pick<Marks, "items" | "diagnostics">): Diagnostic[] {
  return [...diagnostics, ...items.flatMap(({ diagnostic }) => diagnostic ?? [])];
}

export function marksOf(path: string, items: readonly Mark[], diagnostics: readonly Diagnostic[]): Marks {
  const status = statusOf(errorsIn({ items, diagnostics }));
  const hasFailed = items.some(({ outcome }) => outcome === "failed");
  return { path, status: hasFailed && status !== "error" ? "rejected" : status, items, diagnostics };
}

export function tally(items: readonly Mark[]): Record<Outcome, number> {
  const counts = { passed: 0, failed: 0, undecided: 0 };
  for (const { outcome } of items) counts[outcome]++;
  return counts;
}
