/** Checks many files, and hands over their reports in order however the work is divided. */
import type { FileReport } from "../core/results.js";
import type { Source } from "../pipeline/options.js";
import type { Job } from "./job.js";
import type { Entry } from "./paths.js";
import type { Runner } from "./runner.js";

/** In milliseconds: what a file takes at the least, and the work that makes one more thread pay. */
const cost = { leastForFile: 2, worthThread: 250 };
/** Files that take this long on average go to processes, which need not wait for each other, if enough work is left. */
const heavy = { file: 100, workLeft: 1500 };
/** The first files are slow while the code warms up, and would overstate the rest. */
const warmUpMilliseconds = 1000;
/** What is loaded, checked and reported at a time, for each thread. */
const largestGroup = { files: 160, length: 200_000 };

export interface Batch {
  readonly entries: readonly Entry[];
  readonly load: (path: string) => Promise<Source | FileReport>;
  readonly jobFor: (source: Source) => Job;
  /** Called with the reports in order, as soon as those before them are done. */
  readonly onReports: (reports: readonly FileReport[], done: number) => void | Promise<void>;
}

export async function runBatch(batch: Batch, runner: Runner): Promise<FileReport[]> {
  const { entries, onReports } = batch;
  const reports: FileReport[] = [];
  const running = new Set<Promise<void>>();
  const started = Date.now();
  let [next, delivered, done, isHeavy] = [0, 0, 0, false];
  const finish = (index: number, report: FileReport): void => {
    reports[index] = report;
    done++;
  };
  const deliver = async (): Promise<void> => {
    const from = delivered;
    while (reports[delivered]) delivered++;
    if (delivered > from) await onReports(reports.slice(from, delivered), done);
  };
  const waitForWorkers = async (mostRunning: number): Promise<void> => {
    while (running.size > mostRunning) {
      await Promise.race(running);
      await deliver();
    }
  };
  const runApart = async (job: Job, index: number): Promise<void> => {
    await deliver();
    await waitForWorkers(runner.jobs - 1);
    const apart: Promise<void> = runner.runApart(job).then((result) => {
      running.delete(apart);
      finish(index, result);
    });
    running.add(apart);
  };
  /** Jobs that are loaded but not started, with their places in the batch. */
  const waiting = new Map<Job, number>();
  while (next < entries.length || waiting.size > 0) {
    await waitForWorkers(runner.jobs - 1);
    const [elapsed, begun] = [Date.now() - started, next - waiting.size];
    const perFile = begun > 0 && elapsed > warmUpMilliseconds ? elapsed / begun : cost.leastForFile;
    const workLeft = perFile * (entries.length - begun);
    isHeavy ||= runner.jobs > 1 && perFile > heavy.file && workLeft > heavy.workLeft;
    const threads = await runner.prepareThreads(isHeavy ? 1 : 1 + Math.floor(workLeft / cost.worthThread));
    for (const each of waiting.size > 0 ? [] : await loadGroup(batch, next, threads)) {
      if ("source" in each) waiting.set(each, next++);
      else finish(next++, each);
    }
    const attempts = isHeavy ? undefined : await runner.tryHere([...waiting.keys()], runner.jobs - running.size);
    for (const [job, index] of waiting) {
      const result = attempts?.get(job);
      if (result === "postponed") continue;
      waiting.delete(job);
      if (result) finish(index, result);
      else await runApart(job, index);
    }
    await deliver();
  }
  await waitForWorkers(0);
  await deliver();
  return reports;
}

/** A job for each of the next few entries, or the report that it cannot be read. */
async function loadGroup(
  { entries, load, jobFor }: Batch,
  start: number,
  threads: number,
): Promise<(Job | FileReport)[]> {
  const group: (Job | FileReport)[] = [];
  let length = 0;
  for (const entry of entries.slice(start, start + largestGroup.files * threads)) {
    const loaded = typeof entry === "string" ? await load(entry) : entry;
    group.push("text" in loaded ? jobFor(loaded) : loaded);
    length += "text" in loaded ? loaded.text.length : 0;
    if (length > largestGroup.length * threads) break;
  }
  return group;
}
