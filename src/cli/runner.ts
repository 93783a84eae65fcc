/**
 * Runs jobs within their limits. Starting a process costs more than most files do, so a small one is first tried in this
 * process, briefly; whatever proves too large or too slow goes to the pool. The results are the same either way.
 */
import { availableParallelism } from "node:os";
import { stackExhausted } from "../core/problem.js";
import type { Flags } from "./arguments.js";
import type { lowerBackgroundThreads, tuneEngine } from "./engine.js";
import type { Helper } from "./helper.js";
import type { Job, JobResult } from "./job.js";
import type { JobThread } from "./job-thread.js";
import { defaultLimits, megabyte } from "./limits.js";
import type { Pool } from "./pool.js";
import { sharedCounter, workOn } from "./share.js";

/** What a script that is run from V8's cache cannot do for itself, and what must not happen while that cache is made. */
export interface Host {
  readonly importPool: () => Promise<{ Pool: typeof Pool }>;
  readonly tuneEngine: typeof tuneEngine;
  readonly lowerBackgroundThreads: typeof lowerBackgroundThreads;
}

/** Within these a job cannot use up the default memory. */
const here = { length: megabyte, seconds: 4 };
/** Less text than this is over before tuning would pay. */
const worthTuning = 8000;
/** Without a core to spare, a run that ends sooner than this is quicker without the optimiser. */
const worthOptimisingMilliseconds = 1000;
/** A text with such a run of brackets will most likely overflow the main thread's stack. */
const looksDeep = /[)\]]{400}/;

export class Runner {
  readonly jobs: number;
  private readonly cores = availableParallelism();
  private pool: Promise<Pool> | undefined;
  private thread: JobThread | undefined;
  private helpers: Helper[] = [];
  private lengthSoFar = 0;
  /** Whether the engine optimises, once it is tuned. */
  private optimises: boolean | undefined;

  constructor(
    private readonly flags: Flags,
    private readonly host: Host,
  ) {
    this.jobs = flags.jobs ?? this.cores;
  }

  /** How many threads `tryHere` can use. */
  get threads(): number {
    return 1 + this.helpers.length;
  }

  /** Starts helpers, until there are this many threads or as many as are allowed. */
  async growTo(threads: number): Promise<void> {
    const wanted = this.mayTryHere ? Math.min(threads, this.jobs, this.cores) : 1;
    if (wanted <= this.threads) return;
    this.host.lowerBackgroundThreads();
    const { Helper } = await import("./helper.js");
    while (this.threads < wanted) this.helpers.push(new Helper(this.flags.maxMemory));
  }

  /** The results of those jobs that need no process of their own. */
  async tryHere(jobs: readonly Job[], mostThreads = 1): Promise<Map<Job, JobResult>> {
    const { maxMemory } = this.flags;
    const timeout = Math.min(here.seconds, this.flags.timeout);
    const small = this.mayTryHere ? jobs.filter((job) => lengthOf(job) <= here.length) : [];
    for (const job of small) this.lengthSoFar += lengthOf(job);
    if (this.lengthSoFar >= worthTuning) this.host.lowerBackgroundThreads();
    const deep = new Set(small.filter(({ source }) => looksDeep.test(source.text)));
    const results = await this.share(
      small.filter((job) => !deep.has(job)),
      timeout,
      mostThreads,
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

  private get mayTryHere(): boolean {
    return this.flags.maxMemory >= defaultLimits.maxMemory;
  }

  private async share(jobs: readonly Job[], seconds: number, mostThreads: number): Promise<Map<Job, JobResult>> {
    const share = { jobs, seconds, taken: sharedCounter() };
    this.helpers = this.helpers.filter(({ isAlive }) => isAlive);
    const collectors = this.helpers.slice(0, mostThreads - 1).map((helper) => helper.offer(share));
    const own = workOn(share, () => this.tune());
    Atomics.store(share.taken, 0, jobs.length);
    const all = [own, ...(await Promise.all(collectors.map((collect) => collect())))];
    return new Map(all.flatMap((results) => [...results].map(([index, result]) => [jobs[index], result] as const)));
  }

  /** It waits for the helpers, which could not use the code cache afterwards. */
  private tune(): void {
    if (this.lengthSoFar < worthTuning || this.helpers.some(({ isLoading }) => isLoading)) return;
    const hasSpareCore = this.threads < this.cores;
    const optimises = hasSpareCore || performance.now() > worthOptimisingMilliseconds;
    if (optimises !== this.optimises) this.host.tuneEngine({ hasSpareCore, optimises });
    this.optimises = optimises;
  }
}

function lengthOf({ source, options }: Job): number {
  return (options.preludes ?? []).reduce((sum, { text }) => sum + text.length, source.text.length);
}
