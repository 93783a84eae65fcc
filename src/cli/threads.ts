/** The main thread and its helpers, which work through small jobs together, and the tuning that suits their number. */
import { availableParallelism } from "node:os";
import { workOn } from "./checker.js";
import type { lowerBackgroundThreads, tuneEngine } from "./engine.js";
import type { Helper } from "./helper.js";
import { type Job, type JobResult, lengthOf } from "./job.js";
import type { Share } from "./share.js";
import { sharedCounter } from "./shared-counter.js";

export interface Engine {
  readonly tuneEngine: typeof tuneEngine;
  readonly lowerBackgroundThreads: typeof lowerBackgroundThreads;
}

/** A job that is not here needs a process of its own. */
export type Attempts = Map<Job, JobResult | "postponed">;

/** Less text than this is over before tuning would pay. */
const worthTuning = 8000;
const worthGrowingYoung = 700_000;
/** Without a core to spare, a run that ends sooner than this is quicker without the optimiser. */
const worthOptimisingSeconds = 1;

export class Threads {
  private readonly cores = availableParallelism();
  private helpers: Helper[] = [];
  private lengthSoFar = 0;

  constructor(
    private readonly engine: Engine,
    private readonly maxMemory: number,
  ) {}

  get count(): number {
    return 1 + this.helpers.length;
  }

  /** Starts helpers, until there are this many threads or one for each core. */
  async growTo(count: number): Promise<void> {
    const wanted = Math.min(count, this.cores);
    if (wanted <= this.count) return;
    this.engine.lowerBackgroundThreads();
    const { Helper } = await import("./helper.js");
    while (this.count < wanted) this.helpers.push(new Helper(this.maxMemory));
  }

  /** Counts jobs that this process is about to run, on whichever thread. */
  expect(jobs: readonly Job[]): void {
    for (const job of jobs) this.lengthSoFar += lengthOf(job);
    if (this.lengthSoFar >= worthTuning) this.engine.lowerBackgroundThreads();
  }

  /** A job that takes more than `seconds` has no result. Those not started by the time `until` are postponed. */
  async run(
    jobs: readonly Job[],
    { seconds, until }: Pick<Share, "seconds" | "until">,
    mostThreads: number,
  ): Promise<Attempts> {
    if (jobs.length === 0) return new Map();
    const share = { jobs, seconds, until, taken: sharedCounter() };
    this.helpers = this.helpers.filter(({ isAlive }) => isAlive);
    const collectors = this.helpers.slice(0, mostThreads - 1).map((helper) => helper.offer(share));
    const own = workOn(share, () => this.tune());
    const untaken = jobs.slice(Atomics.exchange(share.taken, 0, jobs.length));
    const attempts: Attempts = new Map(untaken.map((job) => [job, "postponed"]));
    for (const results of [own, ...(await Promise.all(collectors.map((collect) => collect())))])
      for (const [index, result] of results) attempts.set(jobs[index], result);
    return attempts;
  }

  /** It waits for the helpers, which could not use the code cache afterwards. */
  private tune(): void {
    if (this.lengthSoFar < worthTuning || this.helpers.some(({ isLoading }) => isLoading)) return;
    const hasSpareCore = this.count < this.cores;
    const optimises = hasSpareCore || process.uptime() > worthOptimisingSeconds;
    this.engine.tuneEngine({ hasSpareCore, optimises, growsYoung: this.lengthSoFar > worthGrowingYoung });
  }
}
