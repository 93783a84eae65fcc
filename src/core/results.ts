/** What fclint says about a file, as plain data. */
import type { Code, Fix, Verdict } from "./problem.js";

/** Lines and columns count from 1, and columns count characters. The end is exclusive. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Part of the line that a diagnostic starts on. `from` and `to` index `text`. */
export interface Excerpt {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** A second place that a diagnostic concerns, such as the signature that gives an expected type. */
export interface RelatedPlace extends Pick<Diagnostic, "file" | "jsonPath" | "excerpt" | "fc"> {
  readonly label: string;
  readonly span: Place;
}

export interface Diagnostic {
  readonly code: Code;
  readonly rule?: string;
  /** An error that `--expect` foresaw is a `note`. */
  readonly severity: "error" | "warning" | "note";
  /** One line that says what is wrong, then any number that say why and what to do. */
  readonly message: string;
  readonly span?: Place;
  /** The file that `span` is in, if it is not the one reported on. */
  readonly file?: string;
  /** In a JSON program: the way to the node, such as `$.declarations[2].value`. */
  readonly jsonPath?: string;
  readonly excerpt?: Excerpt;
  /** In a JSON program: the node, marked in its declaration as `.fc` text. */
  readonly fc?: Excerpt;
  readonly related?: readonly RelatedPlace[];
  /** In a `.fc` file: evidence that Lint has accepted, as an edit. */
  readonly fix?: Fix<Place>;
  /** The line that the fix starts on, as it would then be. */
  readonly fixedExcerpt?: Excerpt;
  /** In a JSON program or GHC's Core: the declaration that it is about. */
  readonly declaration?: string;
  /** In GHC's Core: what is unsupported. */
  readonly construct?: string;
  /** With `ghc --pass all`: the pass since which the declaration has been at fault. */
  readonly firstPass?: string;
}

export interface BindingResult {
  readonly name: string;
  readonly type: string;
}

export interface QueryResult {
  readonly name: string;
  readonly verdict: Verdict;
  readonly substitution: Readonly<Record<string, string>>;
  /** One coercion for each wanted, if all are proved. */
  readonly evidence: readonly string[];
  readonly residual: readonly string[];
}

export const statuses = ["ok", "rejected", "undecided", "error"] as const;
export type Status = (typeof statuses)[number];

export interface FileReport {
  readonly path: string;
  readonly status: Status;
  readonly diagnostics: readonly Diagnostic[];
  readonly bindings: readonly BindingResult[];
  readonly queries: readonly QueryResult[];
  readonly coercionsVerified: number;
  /** With `--fix`: how many fixes were written to the file. The rest of the report is of the result. */
  readonly fixed?: number;
  /** These three are for GHC's Core. */
  readonly core?: CoreCounts;
  readonly module?: string;
  readonly pass?: string;
}

/** Of GHC's top-level bindings. Those that are neither verified nor unsupported are refused. */
export interface CoreCounts {
  readonly bindings: number;
  readonly verified: number;
  readonly unsupported: number;
}

export function errorsOf(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}

function statusOfCode(code: Code): Status {
  if (code === "io" || code === "internal") return "error";
  return code === "gave-up" || code === "unsupported" || code === "limit" ? "undecided" : "rejected";
}

export function statusOf(diagnostics: readonly Diagnostic[]): Status {
  const found = new Set(errorsOf(diagnostics).map(({ code }) => statusOfCode(code)));
  return (["error", "rejected", "undecided"] as const).find((status) => found.has(status)) ?? "ok";
}

/** The report on a file that could not be checked at all. */
export function failedReport(path: string, code: Code, message: string): FileReport {
  const diagnostics = [{ code, severity: "error", message } as const];
  return { path, status: statusOf(diagnostics), diagnostics, bindings: [], queries: [], coercionsVerified: 0 };
}
