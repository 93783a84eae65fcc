/** Runs jobs on a thread, one at a time. Only a thread can be given a large stack and a memory limit, and be stopped. */
import { Worker } from "node:worker_threads";
import { failedReport } from "../core/results.js";
import type { Job, JobResult } from "./job.js";
import type { Limits } from "./limits.js";

export interface Task extends Pick<Limits, "maxMemory" | "timeout"> {
  readonly job: Job;
}

/** Enough for the default limit on nesting. Only the part that is used takes memory. */
const stackSizeMb = 1024;
const longestTimer = 2 ** 31 - 1;

export class JobThread {
  private thread: Worker | undefined;

  run({ job, maxMemory, timeout }: Task): Promise<JobResult> {
    const resourceLimits = {
      stackSizeMb,
      maxOldGenerationSizeMb: maxMemory,
      maxYoungGenerationSizeMb: Math.min(192, Math.ceil(maxMemory / 8)),
    };
    this.thread ??= new Worker(new URL("./thread.cjs", import.meta.url), { resourceLimits });
    const { thread } = this;
    return new Promise((resolve) => {
      const finish = (result: JobResult): void => {
        clearTimeout(timer);
        thread.off("message", receive).off("error", crash).unref();
        resolve(result);
      };
      const abandon = (code: "limit" | "internal", message: string): void => {
        this.thread = undefined;
        void thread.on("error", () => {}).terminate();
        finish(failedReport(job.source.path ?? "", code, message));
      };
      const receive = (json: string): void => finish(JSON.parse(json));
      const crash = (error: NodeJS.ErrnoException): void => {
        if (error.code === "ERR_WORKER_OUT_OF_MEMORY")
          abandon("limit", `this file needs more than ${maxMemory} MB of memory; \`--max-memory\` raises the limit`);
        else
          abandon(error instanceof RangeError ? "limit" : "internal", `fclint failed on this file: ${error.message}`);
      };
      const timer = setTimeout(
        () => abandon("limit", `this file takes longer than ${timeout} s; \`--timeout\` raises the limit`),
        Math.min(timeout * 1000, longestTimer),
      );
      thread.on("message", receive).on("error", crash).postMessage(job);
    });
  }
}
