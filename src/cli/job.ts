/** One command on one file. A job and its result are plain data, so that another process can run it. */
import type { FileReport } from "../core/results.js";
import { fixedReport } from "../pipeline/fixing.js";
import { coreReport } from "../pipeline/ghc.js";
import type { Settings, Source } from "../pipeline/options.js";
import { Preludes } from "../pipeline/preludes.js";
import { checkReport, elabReport, lintReport } from "../pipeline/reports.js";
import type { Budget } from "../run/evaluate.js";
import type { Target } from "../run/source.js";
import type { ShrinkSettings } from "../shrink/index.js";
import { type ExplainJob, runExplain } from "./explain-job.js";

export type Job = { readonly source: Source; readonly settings: Settings } & Readonly<
  | { command: "check" | "lint"; fix?: boolean }
  | { command: "ghc"; emits: boolean }
  | { command: "elab"; emit?: "fc" | "json" }
  | ExplainJob
>;

/** `run`, whose output cannot wait for its end. `unread` counts the pieces that are on their way to the reader. */
export type StreamingJob = Pick<Job, "source" | "settings"> &
  Target &
  Pick<Budget, "maxSteps" | "maxOutput"> &
  Readonly<{ command: "run"; unread: Int32Array; steps?: StepsView | undefined }>;

/** `shrink`, which tells how it advances in the same way. */
export type ShrinkJob = Readonly<{ command: "shrink"; source: Source; settings: ShrinkSettings; unread: Int32Array }>;

export type StepsView = Readonly<{ format: string; useColour: boolean; deadline: number }>;

/** `output` is what `elab` or `explain` prints, or what `--fix` or `ghc --emit` saves. */
export type JobResult = FileReport & { readonly output?: string };

let last: { readonly sources: readonly Source[]; readonly preludes: Preludes } | undefined;

/** A process runs one command with one set of flags, but under `--watch` the texts of the preludes may change. */
function preludesFor({ preludes: sources }: Settings): Preludes {
  if (!last || sources.some(({ text }, i) => text !== last?.sources[i].text))
    last = { sources, preludes: new Preludes() };
  return last.preludes;
}

export function runJob(job: Job): JobResult {
  const { source, settings } = job;
  switch (job.command) {
    case "check":
    case "lint": {
      const reportOn = (each: Source): FileReport =>
        (job.command === "check" ? checkReport : lintReport)(each, settings, preludesFor(settings));
      return job.fix ? fixedReport(source, reportOn) : reportOn(source);
    }
    case "ghc":
      return coreReport(source, settings, job.emits);
    case "elab":
      return elabReport(source, settings, job.emit);
    case "explain":
      return runExplain(job);
  }
}
