/**
 * Runs a job within its limits. Starting a process costs more than most files do, so a small one is first tried in this
 * process. What is large, deep or slow goes to the pool, as does the rest of a long batch. The result is the same.
 */
import { availableParallelism } from "node:os";
import { getHeapStatistics } from "node:v8";
import { Script } from "node:vm";
import { stackExhausted } from "../core/problem.js";
import type { FileReport } from "../core/results.js";
import type { Flags } from "./arguments.js";
import { type Job, type JobResult, runJob } from "./job.js";
import { addressSpace, defaultLimits, megabyte } from "./limits.js";
import type { Pool } from "./pool.js";

/** Within these a job cannot use up the default memory. */
const here = { length: megabyte, seconds: 4 };
/** A text with such a run of brackets will most likely overflow this thread's stack. */
const looksDeep = /[)\]]{400}/;
/** In milliseconds: how long a batch runs before its pace is judged, and the work left that makes the pool pay. */
const long = { soFar: 1000, left: 3000 };

/** Only a script can be given a time limit on its own thread. */
const timedScript = new Script("fclintJob()");

export class Runner {
  readonly jobs: number;
  private mayRunHere: boolean;
  private ranHere = { files: 0, milliseconds: 0 };
  private pool: Promise<Pool> | undefined;

  constructor(private readonly flags: Flags) {
    this.jobs = flags.jobs ?? availableParallelism();
    // Node itself takes up to half of the address space.
    const memory = Math.min(flags.maxMemory, getHeapStatistics().heap_size_limit / megabyte, addressSpace() / 2);
    this.mayRunHere = memory >= defaultLimits.maxMemory;
  }

  async run(job: Job, filesLeft = 0): Promise<JobResult> {
    const result = this.suitsThisProcess(job, filesLeft) ? this.tryHere(job) : undefined;
    if (result?.diagnostics.every(({ message }) => message !== stackExhausted)) return result;
    return this.runApart<JobResult>(job);
  }

  /** In the pool, whatever its size: a short program may run for long, and use any amount of memory. */
  async runApart<Result>(job: Pick<Job, "source">): Promise<Result | FileReport> {
    this.pool ??= import("./pool.js").then(({ Pool }) => new Pool(this.jobs, this.flags));
    return (await this.pool).run<Result>(job);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  private suitsThisProcess({ source, settings }: Job, filesLeft: number): boolean {
    const { files, milliseconds } = this.ranHere;
    const isLongBatch = this.jobs > 1 && milliseconds > long.soFar && (milliseconds / files) * filesLeft > long.left;
    const length = settings.preludes.reduce((sum, { text }) => sum + text.length, source.text.length);
    return this.mayRunHere && !isLongBatch && length <= here.length && !looksDeep.test(source.text);
  }

  private tryHere(job: Job): JobResult | undefined {
    const started = Date.now();
    Object.assign(globalThis, { fclintJob: () => runJob(job) });
    try {
      return timedScript.runInThisContext({ timeout: Math.ceil(Math.min(here.seconds, this.flags.timeout) * 1000) });
    } catch {
      // A job that is cut off may leave a module half loaded, or a table half filled.
      this.mayRunHere = false;
      return undefined;
    } finally {
      this.ranHere.files++;
      this.ranHere.milliseconds += Date.now() - started;
    }
  }
}
