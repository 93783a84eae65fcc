/** Checks many files, and hands over their reports in order however the work is divided. */
import type { FileReport } from "../core/results.js";
import type { Source } from "../pipeline/options.js";
import type { Job } from "./job.js";
import type { Entry } from "./paths.js";
import type { Runner } from "./runner.js";

/** Workers pay once about this much work is left. */
const worthSharingMilliseconds = 1500;
/** The first files are slow while the code warms up, and would overstate the rest. */
const warmUpMilliseconds = 1000;
/** Setting a time limit costs as much as checking a small file, so a few files share one. */
const largestGroup = { files: 32, length: 50_000 };

export interface Batch {
  readonly entries: readonly Entry[];
  readonly load: (path: string) => Promise<Source | FileReport>;
  readonly jobFor: (source: Source) => Job;
  /** Called for each report in order, as soon as those before it are done. */
  readonly onReport: (report: FileReport, done: number) => void | Promise<void>;
}

export async function runBatch(batch: Batch, runner: Runner): Promise<FileReport[]> {
  const { entries, onReport } = batch;
  const reports: FileReport[] = [];
  const running = new Set<Promise<void>>();
  const started = performance.now();
  let [next, delivered, done, isShared] = [0, 0, 0, false];
  const finish = (index: number, report: FileReport): void => {
    reports[index] = report;
    done++;
  };
  const deliver = async (): Promise<void> => {
    while (reports[delivered]) await onReport(reports[delivered++], done);
  };
  const waitForWorkers = async (mostRunning: number): Promise<void> => {
    while (running.size > mostRunning) {
      await Promise.race(running);
      await deliver();
    }
  };
  while (next < entries.length) {
    await waitForWorkers(runner.jobs - 1);
    const elapsed = performance.now() - started;
    const remaining = (elapsed / next) * (entries.length - next);
    isShared ||= runner.jobs > 1 && next > 0 && elapsed > warmUpMilliseconds && remaining > worthSharingMilliseconds;
    const group = await loadGroup(batch, next);
    const jobs = group.filter((each) => "source" in each);
    const results = isShared ? new Map<Job, FileReport>() : await runner.tryHere(jobs);
    for (const each of group) {
      const index = next++;
      const report = "source" in each ? results.get(each) : each;
      if (report) finish(index, report);
      else {
        await waitForWorkers(runner.jobs - 1);
        const apart: Promise<void> = runner.runApart(each as Job).then((result) => {
          running.delete(apart);
          finish(index, result);
        });
        running.add(apart);
      }
      await deliver();
    }
  }
  await waitForWorkers(0);
  await deliver();
  return reports;
}

/** A job for each of the next few entries, or the report that it cannot be read. */
async function loadGroup({ entries, load, jobFor }: Batch, start: number): Promise<(Job | FileReport)[]> {
  const group: (Job | FileReport)[] = [];
  let length = 0;
  for (const entry of entries.slice(start, start + largestGroup.files)) {
    const loaded = typeof entry === "string" ? await load(entry) : entry;
    group.push("text" in loaded ? jobFor(loaded) : loaded);
    length += "text" in loaded ? loaded.text.length : 0;
    if (length > largestGroup.length) break;
  }
  return group;
}
