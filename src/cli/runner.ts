/**
 * Runs jobs within their limits. Starting a process costs more than most files do, so a small one is first tried in this
 * process, briefly; whatever proves too deep, too slow or too many goes to the pool. The results are the same either way.
 */
import { availableParallelism } from "node:os";
import { createContext, Script } from "node:vm";
import { stackExhausted } from "../core/problem.js";
import type { Flags } from "./arguments.js";
import { type Job, type JobResult, runJob } from "./job.js";
import { defaultLimits, megabyte } from "./limits.js";
import type { Pool } from "./pool.js";

/** The pool is an ES module, which a script run from V8's cache cannot import for itself. */
export type ImportPool = () => Promise<{ Pool: typeof Pool }>;

/** Within these a job cannot use up the default memory. */
const here = { length: megabyte, milliseconds: 2500 };

export class Runner {
  readonly jobs: number;
  private pool: Promise<Pool> | undefined;
  private readonly context = createContext({ work: undefined as (() => JobResult) | undefined });
  private readonly script = new Script("work()");

  constructor(
    private readonly flags: Flags,
    private readonly importPool: ImportPool,
  ) {
    this.jobs = flags.jobs ?? availableParallelism();
  }

  /** The result, unless the job needs a process of its own. */
  tryHere(job: Job): JobResult | undefined {
    const { maxMemory, timeout } = this.flags;
    const length = [job.source, ...(job.options.preludes ?? [])].reduce((sum, { text }) => sum + text.length, 0);
    if (length > here.length || maxMemory < defaultLimits.maxMemory) return undefined;
    this.context.work = () => runJob(job);
    try {
      const result: JobResult = this.script.runInContext(this.context, {
        timeout: Math.ceil(Math.min(here.milliseconds, timeout * 1000)),
      });
      return result.diagnostics.some(({ message }) => message === stackExhausted) ? undefined : result;
    } catch {
      return undefined;
    }
  }

  async runApart(job: Job): Promise<JobResult> {
    this.pool ??= this.importPool().then(({ Pool }) => new Pool(this.jobs, this.flags));
    return (await this.pool).run(job);
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }
}
