/** fclint as a library. Every function returns plain data, throws nothing for a bad program, and keeps no state. */
import { printProgram } from "./core/print.js";
import { type Diagnostic, type FileReport, type QueryResult, type Status, statusOf } from "./core/results.js";
import type { Explanation } from "./explain/explanation.js";
import { emptyExplanation, runExplain } from "./explain/index.js";
import { type Options, type Source, settingsOf } from "./pipeline/options.js";
import { crashReport } from "./pipeline/outcome.js";
import { readAlone } from "./pipeline/read.js";
import { checkReport, elabReport, lintReport } from "./pipeline/reports.js";
import { type ProgramDocument, toDocument } from "./syntax/json/write.js";

export type { Diagnostic, Explanation, FileReport, Options, ProgramDocument, QueryResult, Source };

/** `.fc` text, text in any language, or a program in the JSON format. */
export type Input = string | Source | ProgramDocument;

interface Result {
  readonly status: Status;
  readonly diagnostics: readonly Diagnostic[];
}

function guarded<Value>(input: Input, work: (source: Source) => Value, onCrash: (report: FileReport) => Value): Value {
  try {
    if (typeof input === "string") return work({ text: input });
    return work("text" in input ? input : { text: JSON.stringify(input), language: "json" });
  } catch (thrown) {
    return onCrash(crashReport(typeof input === "object" && "path" in input ? input : {}, thrown));
  }
}

const asItIs = (report: FileReport): FileReport => report;
const asResult = ({ status, diagnostics }: Result): Result => ({ status, diagnostics });

/** Infers what is missing, fills the holes, and has Lint check the result. */
export function check(input: Input, options: Options = {}): FileReport {
  const settings = settingsOf(options);
  return guarded(input, (source) => checkReport(source, settings), asItIs);
}

/** Lint alone, on an explicit program. */
export function lint(input: Input, options: Options = {}): FileReport {
  const settings = settingsOf(options);
  return guarded(input, (source) => lintReport(source, settings), asItIs);
}

/** Checks a program. If it is ok, `output` is its explicit form, which needs no prelude. */
export function elaborate(
  input: Input,
  options: Options & { readonly emit?: "fc" | "json" } = {},
): FileReport & { readonly output?: string } {
  const settings = settingsOf(options);
  return guarded(input, (source) => elabReport(source, settings, options.emit), asItIs);
}

/** Why the evidence in a program holds, or does not. `name` is a binding, a query, a named hole or a line number. */
export function explain(input: Input, name?: string, options: Options = {}): Explanation {
  const settings = settingsOf(options);
  return guarded(
    input,
    (source) => runExplain(source, name, settings),
    ({ path, diagnostics }) => emptyExplanation(path, diagnostics, settings),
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
  const work = (source: Source): Result & { program?: ProgramDocument } => {
    const { program, diagnostics } = readAlone(source, settingsOf(options));
    return { status: statusOf(diagnostics), diagnostics, program: toDocument(program) };
  };
  return guarded(input, work, asResult);
}

/** An FC program as `.fc` text, without checking it. Names are printed as they are. */
export function print(input: Input, options: Options = {}): Result & { readonly output?: string } {
  const work = (source: Source): Result & { output?: string } => {
    const { program, diagnostics } = readAlone(source, settingsOf(options));
    const status = statusOf(diagnostics);
    return { status, diagnostics, ...(status === "ok" && { output: printProgram(program) }) };
  };
  return guarded(input, work, asResult);
}
