/** The result of running a file through the pipeline, before and after it becomes a report. */
import { isStackOverflow, type Problem, stackExhausted } from "../core/problem.js";
import { type BindingResult, type FileReport, failedReport, type QueryResult, statusOf } from "../core/results.js";
import { shortenNames } from "../core/shorten.js";
import type { Program } from "../core/tree.js";
import { applyExpectations } from "./expectations.js";
import type { Settings, Source } from "./options.js";
import type { SourceFile, SourceMap } from "./source-map.js";

export interface Outcome {
  readonly sources: SourceMap;
  readonly file: SourceFile;
  /** What Lint was given. Each layer may shadow the names of those before it. */
  readonly layers: readonly Program[];
  readonly problems: readonly Problem[];
  readonly bindings: readonly BindingResult[];
  readonly queries: readonly QueryResult[];
  readonly coercionsVerified: number;
}

export function reportOf(
  { sources, file, problems, bindings, queries, coercionsVerified }: Outcome,
  settings: Settings,
): FileReport {
  const inOrder = problems.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
  const found = inOrder.map((problem) => sources.diagnostic(problem, file));
  const diagnostics = settings.expect ? applyExpectations(file.saved, found) : found;
  return { path: file.path, status: statusOf(diagnostics), diagnostics, bindings, queries, coercionsVerified };
}

/** The report for something thrown that no declaration could be blamed for. */
export function crashReport(source: Pick<Source, "path">, thrown: unknown): FileReport {
  const path = source.path ?? "input";
  if (isStackOverflow(thrown)) return failedReport(path, "limit", stackExhausted);
  const cause = shortenNames(thrown instanceof Error ? thrown.message : String(thrown));
  if (thrown instanceof RangeError)
    return failedReport(path, "limit", `this file needs more than JavaScript can hold: ${cause}`);
  return failedReport(path, "internal", `fclint failed on this file, which is a fault in fclint: ${cause}`);
}
