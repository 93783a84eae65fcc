/** fclint as a library. Every function returns plain data, throws nothing for a bad program, and keeps no state. */
import { printProgram } from "./core/print.js";
import {
  type Diagnostic,
  type FileReport,
  failedReport,
  type QueryResult,
  type Status,
  statusOf,
} from "./core/results.js";
import type { Explanation } from "./explain/explanation.js";
import { emptyExplanation, runExplain } from "./explain/index.js";
import { optionError } from "./pipeline/option-errors.js";
import { type Options, type Settings, type Source, settingsOf } from "./pipeline/options.js";
import { crashReport } from "./pipeline/outcome.js";
import { readAlone } from "./pipeline/read.js";
import { checkReport, elabReport, lintReport } from "./pipeline/reports.js";
import { emptyTrace, runReport, runTrace } from "./run/source.js";
import type { Trace } from "./run/steps/trace.js";
import { type ProgramDocument, toDocument } from "./syntax/json/write.js";

export type { Diagnostic, Explanation, FileReport, Options, ProgramDocument, QueryResult, Source, Trace };

/** `.fc` text, text in any language, or a program in the JSON format. */
export type Input = string | Source | ProgramDocument;

interface Result {
  readonly status: Status;
  readonly diagnostics: readonly Diagnostic[];
}

function guarded<Value>(
  input: Input,
  options: Options,
  work: (source: Source, settings: Settings) => Value,
  onFailure: (report: FileReport) => Value,
): Value {
  const { path = "input" } = typeof input === "object" && "path" in input ? input : {};
  const error = optionError(options);
  if (error) return onFailure(failedReport(path, "io", error));
  try {
    return work(sourceOf(input), settingsOf(options));
  } catch (thrown) {
    return onFailure(crashReport({ path }, thrown));
  }
}

function sourceOf(input: Input): Source {
  if (typeof input === "string") return { text: input };
  return "text" in input ? input : { text: JSON.stringify(input), language: "json" };
}

const asItIs = (report: FileReport): FileReport => report;
const asResult = ({ status, diagnostics }: Result): Result => ({ status, diagnostics });

/** Infers what is missing, fills the holes, and has Lint check the result. */
export function check(input: Input, options: Options = {}): FileReport {
  return guarded(input, options, (source, settings) => checkReport(source, settings), asItIs);
}

/** Lint alone, on an explicit program. */
export function lint(input: Input, options: Options = {}): FileReport {
  return guarded(input, options, (source, settings) => lintReport(source, settings), asItIs);
}

/** Checks a program. If it is ok, `output` is its explicit form, which needs no prelude. */
export function elaborate(
  input: Input,
  options: Options & { readonly emit?: "fc" | "json" } = {},
): FileReport & { readonly output?: string } {
  return guarded(input, options, (source, settings) => elabReport(source, settings, options.emit), asItIs);
}

/** Each is the option of `fclint run` of the same name, or else says what it is. */
export interface RunOptions extends Options {
  readonly name?: string;
  readonly expression?: string;
  readonly maxSteps?: number;
  /** In seconds, for the evaluation alone. */
  readonly timeout?: number;
  /** In characters. Without `write`, the default is 2^24. */
  readonly maxOutput?: number;
  /** Takes the output in pieces as it comes, in place of `output`. */
  readonly write?: (text: string) => void;
}

/** Checks a program, and evaluates one binding or expression. If it starts, `output` is what it prints. */
export function run(
  input: Input,
  options: RunOptions = {},
): FileReport & { readonly output?: string; readonly steps?: number } {
  return guarded(input, options, (source, settings) => runReport(source, settings, options), asItIs);
}

/** As `run`, but reduces the typed term, and gives each step. `maxOutput` limits their text. */
export function steps(input: Input, options: Omit<RunOptions, "write"> = {}): Trace {
  return guarded(input, options, (source, settings) => runTrace(source, settings, options), emptyTrace);
}

/** Why the evidence in a program holds, or does not. `name` is a binding, a query, a named hole or a line number. */
export function explain(
  input: Input,
  name?: string,
  options: Options & { readonly explicit?: boolean } = {},
): Explanation {
  return guarded(
    input,
    options,
    (source, settings) => runExplain(source, name, settings, options.explicit),
    ({ path, diagnostics }) => emptyExplanation(path, diagnostics, settingsOf(options)),
  );
}

/** An entailment problem. Each given and wanted is written as in a `query`. */
export interface Entailment {
  /** The data types, families and axioms, as `.fc` text. */
  readonly declarations?: string;
  readonly givens?: readonly string[];
  readonly wanteds: readonly string[];
}

/** `answer` is missing if the problem is not well-formed. */
export function solve(
  { declarations = "", givens = [], wanteds }: Entailment,
  options: Options = {},
): Result & { readonly answer?: QueryResult } {
  const name = "entailment'";
  const listed = (equations: readonly string[]): string =>
    equations.map((equation) => `${equation.replace(/[\r\n]/g, " ")}\n `).join(", ");
  const report = check(`${declarations}\nquery ${name} = (${listed(givens)}) |- ${listed(wanteds)}`, options);
  const answer = report.queries.find((query) => query.name === name);
  return { ...asResult(report), ...(answer && { answer }) };
}

/** An FC program in the JSON format, holes and all. A declaration with a syntax error is left out. */
export function parse(input: Input, options: Options = {}): Result & { readonly program?: ProgramDocument } {
  const work = (source: Source, settings: Settings): Result & { program?: ProgramDocument } => {
    const { program, diagnostics } = readAlone(source, settings);
    return { status: statusOf(diagnostics), diagnostics, program: toDocument(program) };
  };
  return guarded(input, options, work, asResult);
}

/** An FC program as `.fc` text, without checking it. Names are printed as they are. */
export function print(input: Input, options: Options = {}): Result & { readonly output?: string } {
  const work = (source: Source, settings: Settings): Result & { output?: string } => {
    const { program, diagnostics } = readAlone(source, settings);
    const status = statusOf(diagnostics);
    return { status, diagnostics, ...(status === "ok" && { output: printProgram(program) }) };
  };
  return guarded(input, options, work, asResult);
}
