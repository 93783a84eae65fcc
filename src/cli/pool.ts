/** Worker processes. One that dies, for whatever reason, costs only the file that it was checking. */
import Tinypool from "tinypool";
import { type FileReport, failedReport } from "../core/results.js";
import type { Job } from "./job.js";
import type { Limits } from "./limits.js";

const died = "the process that checked this file died, most likely for want of memory; `--max-memory` sets the limit";

export class Pool {
  private readonly processes: Tinypool;

  constructor(
    size: number,
    private readonly limits: Limits,
  ) {
    this.processes = new Tinypool({
      filename: new URL("./worker.js", import.meta.url).href,
      runtime: "child_process",
      env: process.env as Record<string, string>,
      // A size in NODE_OPTIONS would take the place of `--max-memory`; 0 is none.
      execArgv: ["--max-old-space-size=0"],
      minThreads: 1,
      maxThreads: size,
      idleTimeout: 5000,
    }).on("error", () => this.failStrandedJobs());
  }

  async run<Result>(job: Pick<Job, "source">): Promise<Result | FileReport> {
    try {
      return JSON.parse(await this.processes.run({ job, limits: this.limits }));
    } catch {
      this.failStrandedJobs();
      return failedReport(job.source.path ?? "", "limit", died);
    }
  }

  close(): Promise<void> {
    return this.processes.destroy();
  }

  /** Once a process has died while starting, the pool replaces none until it gets another job. */
  private failStrandedJobs(): void {
    if (this.processes.threads.length === 0) this.processes.cancelPendingTasks();
  }
}
