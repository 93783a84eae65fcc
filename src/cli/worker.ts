/** A worker process. It runs each job in a thread, since only a thread can be given a large stack and be stopped. */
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

let thread: Worker | undefined;

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

export default function run({ job, maxMemory, timeout }: Task): Promise<JobResult> {
  const resourceLimits = {
    stackSizeMb,
    maxOldGenerationSizeMb: maxMemory,
    maxYoungGenerationSizeMb: Math.min(192, Math.ceil(maxMemory / 8)),
  };
  thread ??= new Worker(new URL("./thread.js", import.meta.url), { resourceLimits });
  const current = thread;
  return new Promise((resolve) => {
    const finish = (result: JobResult): void => {
      clearTimeout(timer);
      current.off("message", receive).off("error", crash);
      resolve(result);
    };
    const abandon = (code: "limit" | "internal", message: string): void => {
      thread = undefined;
      void current.on("error", () => {}).terminate();
      finish(failedReport(job.source.path ?? "", code, message));
    };
    const receive = (json: string): void => finish(JSON.parse(json));
    const crash = (error: NodeJS.ErrnoException): void => {
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY")
        abandon("limit", `this file needs more than ${maxMemory} MB of memory; \`--max-memory\` raises the limit`);
      else abandon(error instanceof RangeError ? "limit" : "internal", `fclint failed on this file: ${error.message}`);
    };
    const timer = setTimeout(
      () => abandon("limit", `this file takes longer than ${timeout} s; \`--timeout\` raises the limit`),
      Math.min(timeout * 1000, longestTimer),
    );
    current.on("message", receive).on("error", crash).postMessage(job);
  });
}
