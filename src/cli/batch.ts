/** Checks many files, and hands over their reports in order however the work is divided. */
import type { FileReport } from "../core/results.js";
import type { Source } from "../pipeline/options.js";
import type { Job } from "./job.js";
import type { Entry } from "./paths.js";
import type { Runner } from "./runner.js";

/** Workers pay once about this much work is left. */
const worthSharingMilliseconds = 1500;
/** The first files are slow while the code warms up, and would overstate the rest. */
const warmUpMilliseconds = 500;

export interface Batch {
  readonly entries: readonly Entry[];
  readonly load: (path: string) => Promise<Source | FileReport>;
  readonly jobFor: (source: Source) => Job;
  /** Called for each report in order, as soon as those before it are done. */
  readonly onReport: (report: FileReport, done: number) => void | Promise<void>;
}

export async function runBatch({ entries, load, jobFor, onReport }: Batch, runner: Runner): Promise<FileReport[]> {
  const reports: FileReport[] = [];
  const running = new Set<Promise<void>>();
  const started = performance.now();
  let [delivered, done, isShared] = [0, 0, false];
  const finish = (index: number, report: FileReport): void => {
    reports[index] = report;
    done++;
  };
  const deliver = async (): Promise<void> => {
    while (reports[delivered]) await onReport(reports[delivered++], done);
  };
  for (const [index, entry] of entries.entries()) {
    while (running.size >= runner.jobs) await Promise.race(running);
    const loaded = typeof entry === "string" ? await load(entry) : entry;
    const elapsed = performance.now() - started;
    isShared ||=
      runner.jobs > 1 &&
      elapsed > warmUpMilliseconds &&
      (elapsed / index) * (entries.length - index) > worthSharingMilliseconds &&
      index > 0;
    const job = "text" in loaded ? jobFor(loaded) : undefined;
    const report = job ? (isShared ? undefined : await runner.tryHere(job)) : (loaded as FileReport);
    if (report) finish(index, report);
    else if (job) {
      const apart: Promise<void> = runner.runApart(job).then((result) => {
        running.delete(apart);
        finish(index, result);
      });
      running.add(apart);
    }
    await deliver();
  }
  while (running.size > 0) {
    await Promise.race(running);
    await deliver();
  }
  await deliver();
  return reports;
}
