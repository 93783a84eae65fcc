/** One command on one file. A job and its result are plain data, so that another process can run it. */
import type { FileReport } from "../core/results.js";
import { check, elaborate, explain, lint } from "../index.js";
import type { Settings, Source } from "../pipeline/options.js";
import { formatExplanation } from "../report/explanation/index.js";
import { terminal } from "../report/terminal.js";
import type { Invocation } from "./arguments.js";

export interface Job {
  readonly command: Invocation["command"];
  readonly source: Source;
  readonly options: Partial<Settings> & { readonly emit?: "fc" | "json" };
  readonly explanation?: {
    readonly name: string | undefined;
    readonly format: string;
    readonly useColour: boolean;
    readonly width: number;
  };
}

/** `output` is what `elab` or `explain` prints. */
export type JobResult = FileReport & { readonly output?: string };

export function runJob({ command, source, options, explanation: how }: Job): JobResult {
  if (!how) return (command === "check" ? check : command === "lint" ? lint : elaborate)(source, options);
  const explanation = explain(source, how.name, options);
  const { path, status, diagnostics, sections } = explanation;
  const report = { path, status, diagnostics, bindings: [], queries: [], coercionsVerified: 0 };
  const isNothingToShow = status === "error" && sections.length === 0 && how.format !== "json";
  return isNothingToShow
    ? report
    : { ...report, output: formatExplanation(explanation, how.format, terminal(how.useColour, how.width)) };
}

/** Of all the text that the job reads. */
export function lengthOf({ source, options }: Job): number {
  return (options.preludes ?? []).reduce((sum, { text }) => sum + text.length, source.text.length);
}
