/** Small jobs that several threads work through together. Each takes the next one that nobody has. */
import { Script } from "node:vm";
import type { Job, JobResult } from "./job.js";
import { runJob } from "./run-job.js";

export interface Share {
  readonly jobs: readonly Job[];
  /** In shared memory: how many of the jobs have been taken. */
  readonly taken: Int32Array;
  /** A thread that spends this long on a job gives it up, and takes no more. */
  readonly seconds: number;
  /** The time after which no further job is taken, so that those which are done can be reported. */
  readonly until: number;
}

/** By the index of the job. */
export type ShareResults = Map<number, JobResult>;

/** Only a script can be given a time limit on its own thread. */
const withWork = new Script("fclintWork()");
/** Setting a limit costs as much as checking a small file, so the jobs that start within this time share one. */
const sliceMilliseconds = 25;

export function workOn({ jobs, taken, seconds, until }: Share, beforeSlice?: () => void): ShareResults {
  const results: ShareResults = new Map();
  const fclintWork = (): void => {
    const end = Date.now() + sliceMilliseconds;
    do {
      const index = Atomics.add(taken, 0, 1);
      if (index >= jobs.length) return;
      results.set(index, runJob(jobs[index]));
    } while (Date.now() < end);
  };
  Object.assign(globalThis, { fclintWork });
  try {
    while (Atomics.load(taken, 0) < jobs.length) {
      beforeSlice?.();
      withWork.runInThisContext({ timeout: Math.ceil(seconds * 1000) });
      if (Date.now() > until) break;
    }
  } catch {
    // The job that it was on is left to a process.
  }
  return results;
}
