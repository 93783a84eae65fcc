/** Worker processes. One that dies, for whatever reason, costs only the file that it was checking. */
import Tinypool from "tinypool";
import { failedReport } from "../core/results.js";
import type { Job, JobResult } from "./job.js";
import type { Task } from "./job-thread.js";
import type { Limits } from "./limits.js";

export class Pool {
  private readonly processes: Tinypool;

  constructor(
    size: number,
    private readonly limits: Limits,
  ) {
    const filename = new URL("./worker.js", import.meta.url).href;
    this.processes = new Tinypool({
      filename,
      runtime: "child_process",
      minThreads: 1,
      maxThreads: size,
      idleTimeout: 5000,
    });
    // A process that dies between two tasks is replaced, and has no file to blame.
    this.processes.on("error", () => {});
  }

  async run(job: Job): Promise<JobResult> {
    const { maxMemory, timeout } = this.limits;
    try {
      return await this.processes.run({ job, maxMemory, timeout } satisfies Task);
    } catch {
      const message =
        "the process that checked this file died, most likely for want of memory; `--max-memory` sets the limit";
      return failedReport(job.source.path ?? "", "limit", message);
    }
  }

  close(): Promise<void> {
    return this.processes.destroy();
  }
}
