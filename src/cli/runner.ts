/**
 * Runs jobs within their limits. Starting a process costs more than most files do, so a small one is first tried in this
 * process, briefly; whatever proves too large, too slow or too many goes to the pool. The results are the same either way.
 */
import { availableParallelism } from "node:os";
import { createContext, Script } from "node:vm";
import { stackExhausted } from "../core/problem.js";
import type { Flags } from "./arguments.js";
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

export class Runner {
  readonly jobs: number;
  private pool: Promise<Pool> | undefined;
  private thread: JobThread | undefined;
  private lengthSoFar = 0;
  private readonly context = createContext({ work: undefined as (() => JobResult) | undefined });
  private readonly script = new Script("work()");

  constructor(
    private readonly flags: Flags,
    private readonly host: Host,
  ) {
    this.jobs = flags.jobs ?? availableParallelism();
  }

  /** The result, unless the job needs a process of its own. */
  async tryHere(job: Job): Promise<JobResult | undefined> {
    const { maxMemory } = this.flags;
    const length = [job.source, ...(job.options.preludes ?? [])].reduce((sum, { text }) => sum + text.length, 0);
    if (length > here.length || maxMemory < defaultLimits.maxMemory) return undefined;
    const timeout = Math.min(here.seconds, this.flags.timeout);
    if (!looksDeep.test(job.source.text)) {
      const result = this.runOnMainThread(job, length, timeout);
      if (!result?.diagnostics.some(({ message }) => message === stackExhausted)) return result;
    }
    this.thread ??= new (await import("./job-thread.js")).JobThread();
    const result = await this.thread.run({ job, maxMemory, timeout });
    return result.diagnostics.some(({ code, span }) => code === "limit" && !span) ? undefined : result;
  }

  async runApart(job: Job): Promise<JobResult> {
    this.pool ??= this.host.importPool().then(({ Pool }) => new Pool(this.jobs, this.flags));
    return (await this.pool).run(job);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  private runOnMainThread(job: Job, length: number, seconds: number): JobResult | undefined {
    if (this.lengthSoFar < worthTuning && this.lengthSoFar + length >= worthTuning) this.host.tuneEngine();
    this.lengthSoFar += length;
    this.context.work = () => runJob(job);
    try {
      return this.script.runInContext(this.context, { timeout: Math.ceil(seconds * 1000) });
    } catch {
      return undefined;
    }
  }
}
