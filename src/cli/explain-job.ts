/** `explain` on one file, in the format that was asked for. */
import type { FileReport } from "../core/results.js";
import { type Explanation, explain } from "../index.js";
import type { Settings, Source } from "../pipeline/options.js";
import { atEmittedPlaces, emitterFileOf } from "../report/explanation/emitted.js";
import { formatExplanation } from "../report/explanation/index.js";
import { terminal } from "../report/terminal.js";
import { EmitterSource } from "./emitter-source.js";

export interface ExplainJob {
  readonly command: "explain";
  readonly source: Source;
  readonly settings: Settings;
  readonly name?: string;
  readonly explicit?: boolean;
  readonly format: string;
  readonly useColour: boolean;
  readonly width: number;
}

export function runExplain(job: ExplainJob): FileReport & { readonly output?: string } {
  const { source, settings } = job;
  const explanation = explain(source, job.name, { ...settings, explicit: job.explicit });
  const { path, status, diagnostics, sections } = explanation;
  const report = { path, status, diagnostics, bindings: [], queries: [], coercionsVerified: 0 };
  if (status === "error" && sections.length === 0 && job.format !== "json") return report;
  const shown = job.format === "json" ? explanation : inEmittersTerms(explanation, job.format);
  return { ...report, output: formatExplanation(shown, job.format, terminal(job.useColour, job.width)) };
}

/** The page marks its places in a source, so without the emitter's it keeps to the JSON. */
function inEmittersTerms(explanation: Explanation, format: string): Explanation {
  const [file, source] = [emitterFileOf(explanation), new EmitterSource(explanation.path)];
  const lines = file ? source.linesOf(file) : undefined;
  if (file === undefined || (format === "html" && !lines)) return explanation;
  return atEmittedPlaces(explanation, file, lines, (diagnostic) => source.withExcerpt(diagnostic));
}
