/** fclint as a library. Every function takes text, returns plain data and keeps nothing between calls. */
import { printProgram } from "./core/print.js";
import type { FileReport } from "./core/results.js";
import { runCheck, runLint } from "./pipeline/check.js";
import { type Options, type Source, settingsOf } from "./pipeline/options.js";
import { crashReport, reportOf } from "./pipeline/outcome.js";

export type { Diagnostic, FileReport } from "./core/results.js";
export type { Options, Source } from "./pipeline/options.js";

function sourceOf(input: Source | string): Source {
  return typeof input === "string" ? { text: input } : input;
}

/** Infers what is missing, fills the holes, and has Lint check the result. */
export function check(input: Source | string, options: Options = {}): FileReport {
  const [source, settings] = [sourceOf(input), settingsOf(options)];
  try {
    return reportOf(runCheck(source, settings), settings);
  } catch (thrown) {
    return crashReport(source, thrown);
  }
}

/** Lint alone, on an explicit program. */
export function lint(input: Source | string, options: Options = {}): FileReport {
  const [source, settings] = [sourceOf(input), settingsOf(options)];
  try {
    return reportOf(runLint(source, settings), settings);
  } catch (thrown) {
    return crashReport(source, thrown);
  }
}

export interface Elaborated extends FileReport {
  /** The explicit program, if the status is `ok`. */
  readonly output?: string;
}

export function elaborate(input: Source | string, options: Options = {}): Elaborated {
  const [source, settings] = [sourceOf(input), settingsOf({ ...options, expect: false })];
  try {
    const outcome = runCheck(source, settings);
    const report = reportOf(outcome, settings);
    return report.status === "ok" ? { ...report, output: printProgram(outcome.layers.flat()) } : report;
  } catch (thrown) {
    return crashReport(source, thrown);
  }
}
