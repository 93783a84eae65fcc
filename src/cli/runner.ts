/**
 * Runs jobs within their limits. Starting a process costs more than most files do, so a small one is first tried in this
 * process, briefly; whatever proves too large or too slow goes to the pool. The results are the same either way.
 */
import { availableParallelism } from "node:os";
import { stackExhausted } from "../core/problem.js";
import type { Flags } from "./arguments.js";
import { type Job, type JobResult, lengthOf } from "./job.js";
import type { JobThread } from "./job-thread.js";
import { defaultLimits, megabyte } from "./limits.js";
import type { Pool } from "./pool.js";
import { type Attempts, type Engine, Threads } from "./threads.js";

/** What a script that is run from V8's cache cannot do for itself, and what must not happen while that cache is made. */
export interface Host extends Engine {
  readonly importPool: () => Promise<{ Pool: typeof Pool }>;
}

/** Within these a job cannot use up the default memory. */
const here = { length: megabyte, seconds: 4 };
const roundMilliseconds = 1000;
/** A text with such a run of brackets will most likely overflow the main thread's stack. */
const looksDeep = /[)\]]{400}/;

export class Runner {
  readonly jobs: number;
  private readonly threads: Threads;
  private deepThread: JobThread | undefined;
  private pool: Promise<Pool> | undefined;

  constructor(
    private readonly flags: Flags,
    private readonly host: Host,
  ) {
    this.jobs = flags.jobs ?? availableParallelism();
    this.threads = new Threads(host, flags.maxMemory);
  }

  /** Readies up to this many threads for `tryHere`, and returns how many there are. */
  async prepareThreads(wanted: number): Promise<number> {
    if (this.mayTryHere) await this.threads.growTo(Math.min(wanted, this.jobs));
    return this.threads.count;
  }

  /** Works on the jobs that may need no process of their own, for about a second, and on one at least. */
  async tryHere(jobs: readonly Job[], mostThreads: number): Promise<Attempts> {
    const { maxMemory } = this.flags;
    const [timeout, until] = [Math.min(here.seconds, this.flags.timeout), Date.now() + roundMilliseconds];
    const small = this.mayTryHere ? jobs.filter((job) => lengthOf(job) <= here.length) : [];
    this.threads.expect(small);
    const deep = new Set(small.filter(({ source }) => looksDeep.test(source.text)));
    const shallow = small.filter((job) => !deep.has(job));
    const attempts = await this.threads.run(shallow, { seconds: timeout, until }, mostThreads);
    for (const [job, result] of attempts) {
      if (result !== "postponed" && result.diagnostics.some(({ message }) => message === stackExhausted)) deep.add(job);
    }
    if (deep.size > 0) this.host.lowerBackgroundThreads();
    for (const [i, job] of [...deep].entries()) {
      this.deepThread ??= new (await import("./job-thread.js")).JobThread();
      const result = i > 0 && Date.now() > until ? "postponed" : await this.deepThread.run({ job, maxMemory, timeout });
      if (result !== "postponed" && result.diagnostics.some(({ code, span }) => code === "limit" && !span))
        attempts.delete(job);
      else attempts.set(job, result);
    }
    return attempts;
  }

  async runAlone(job: Job): Promise<JobResult> {
    const result = (await this.tryHere([job], 1)).get(job);
    return result && result !== "postponed" ? result : this.runApart(job);
  }

  async runApart(job: Job): Promise<JobResult> {
    this.pool ??= this.host.importPool().then(({ Pool }) => new Pool(this.jobs, this.flags));
    return (await this.pool).run(job);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  private get mayTryHere(): boolean {
    return this.flags.maxMemory >= defaultLimits.maxMemory;
  }
}
