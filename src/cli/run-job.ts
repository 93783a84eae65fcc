import { explain } from "../index.js";
import type { Settings, Source } from "../pipeline/options.js";
import { Preludes } from "../pipeline/preludes.js";
import { checkReport, elabReport, lintReport } from "../pipeline/reports.js";
import { formatExplanation } from "../report/explanation/index.js";
import { terminal } from "../report/terminal.js";
import type { Job, JobResult } from "./job.js";

let last: { readonly sources: readonly Source[]; readonly preludes: Preludes } | undefined;

/** A process runs one command with one set of flags, but under `--watch` the texts of the preludes may change. */
function preludesFor({ preludes: sources }: Settings): Preludes {
  if (!last || sources.some(({ text }, i) => text !== last?.sources[i].text))
    last = { sources, preludes: new Preludes() };
  return last.preludes;
}

export function runJob({ command, source, settings, emit, explanation: how }: Job): JobResult {
  if (command === "check") return checkReport(source, settings, preludesFor(settings));
  if (command === "lint") return lintReport(source, settings, preludesFor(settings));
  if (!how) return elabReport(source, settings, emit);
  const explanation = explain(source, how.name, settings);
  const { path, status, diagnostics, sections } = explanation;
  const report = { path, status, diagnostics, bindings: [], queries: [], coercionsVerified: 0 };
  const isNothingToShow = status === "error" && sections.length === 0 && how.format !== "json";
  return isNothingToShow
    ? report
    : { ...report, output: formatExplanation(explanation, how.format, terminal(how.useColour, how.width)) };
}
