/**
 * Runs jobs within their limits. Starting a process costs more than most files do, so a small one is first tried in this
 * process, briefly; whatever proves too large, too slow or too many goes to the pool. The results are the same either way.
 */

import { availableParallelism } from "node:os";
import { Script } from "node:vm";
import { stackExhausted } from "../core/problem.js";
import type { Flags } from "./arguments.js";
import { lowerBackgroundThreads } from "./engine.js";
import { type Job, type JobResult, runJob } from "./job.js";
import type { JobThread } from "./job-thread.js";
import { defaultLimits, megabyte } from "./limits.js";
import type { Pool } from "./pool.js";

/** What a script that is run from V8's cache cannot do for itself. */
export interface Host {
  readonly importPool: () => Promise<{ Pool: typeof Pool }>;
  readonly tuneEngine: () => void;
}

/** Within these a job cannot use up the default memory. */
const here = { length: megabyte, seconds: 4 };
/** Less text than this is over before tuning would pay. */
const worthTuning = 8000;
/** A text with such a run of brackets will most likely overflow the main thread's stack. */
const looksDeep = /[)\]]{400}/;

/** Only a script can be given a time limit on the main thread. */
const withWork = new Script("fclintWork()");

export class Runner {
  readonly jobs: number;
  private pool: Promise<Pool> | undefined;
  private thread: JobThread | undefined;
  private lengthSoFar = 0;
  private hasLoweredThreads = false;

  constructor(
    private readonly flags: Flags,
    private readonly host: Host,
  ) {
    this.jobs = flags.jobs ?? availableParallelism();
  }

  /** The results of those jobs that need no process of their own. */
  async tryHere(jobs: readonly Job[]): Promise<Map<Job, JobResult>> {
    const { maxMemory } = this.flags;
    const timeout = Math.min(here.seconds, this.flags.timeout);
    const small = maxMemory < defaultLimits.maxMemory ? [] : jobs.filter((job) => lengthOf(job) <= here.length);
    if (
      !this.hasLoweredThreads &&
      this.lengthSoFar + small.reduce((sum, job) => sum + lengthOf(job), 0) >= worthTuning
    ) {
      this.hasLoweredThreads = true;
      lowerBackgroundThreads();
    }
    const deep = new Set(small.filter(({ source }) => looksDeep.test(source.text)));
    const results = this.runOnMainThread(
      small.filter((job) => !deep.has(job)),
      timeout,
    );
    for (const [job, { diagnostics }] of results) {
      if (diagnostics.some(({ message }) => message === stackExhausted)) deep.add(job);
    }
    for (const job of deep) {
      this.thread ??= new (await import("./job-thread.js")).JobThread();
      const result = await this.thread.run({ job, maxMemory, timeout });
      if (result.diagnostics.some(({ code, span }) => code === "limit" && !span)) results.delete(job);
      else results.set(job, result);
    }
    return results;
  }

  async runApart(job: Job): Promise<JobResult> {
    this.pool ??= this.host.importPool().then(({ Pool }) => new Pool(this.jobs, this.flags));
    return (await this.pool).run(job);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  private runOnMainThread(jobs: readonly Job[], seconds: number): Map<Job, JobResult> {
    const results = new Map<Job, JobResult>();
    if (jobs.length === 0) return results;
    const before = this.lengthSoFar;
    for (const job of jobs) this.lengthSoFar += lengthOf(job);
    if (before < worthTuning && this.lengthSoFar >= worthTuning) this.host.tuneEngine();
    const work = (): void => {
      for (const job of jobs) results.set(job, runJob(job));
    };
    try {
      Object.assign(globalThis, { fclintWork: work });
      withWork.runInThisContext({ timeout: Math.ceil(seconds * 1000) });
    } catch {
      // What is not done by now is left to the pool.
    }
    return results;
  }
}

function lengthOf({ source, options }: Job): number {
  return [source, ...(options.preludes ?? [])].reduce((sum, { text }) => sum + text.length, 0);
}
