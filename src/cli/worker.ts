/** A process of the pool. It runs its jobs on a thread, since only a thread can be given a large stack. */
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { devNull } from "node:os";
import { Worker } from "node:worker_threads";
import { failedReport } from "../core/results.js";
import type { Job } from "./job.js";
import { addressSpace, type Limits } from "./limits.js";

const longestTimer = 2 ** 31 - 1;
let thread: Worker | undefined;

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
// V8's dump of a crash is of no use to a user, and the file's report tells of it.
closeSync(2);
openSync(devNull, "w");

async function startThread(maxMemory: number): Promise<Worker> {
  const resourceLimits = {
    // Enough for the default limit on nesting. Only the part that is used takes memory, but all takes address space.
    stackSizeMb: Math.min(1024, addressSpace() / 8),
    codeRangeSizeMb: 64,
    maxOldGenerationSizeMb: maxMemory,
    maxYoungGenerationSizeMb: Math.min(192, Math.ceil(maxMemory / 8)),
  };
  const started = new Worker(new URL("./thread.cjs", import.meta.url), { resourceLimits });
  await once(started, "message");
  return started;
}

function limitReached({ code, message }: NodeJS.ErrnoException, { maxMemory, timeout }: Limits): string | undefined {
  if (code === "ABORT_ERR") return `this file takes longer than ${timeout} s; \`--timeout\` raises the limit`;
  if (code === "ERR_WORKER_INIT_FAILED") return `the system has no room for a thread to check this file: ${message}`;
  if (code !== "ERR_WORKER_OUT_OF_MEMORY") return undefined;
  return `this file needs more than ${maxMemory} MB of memory; \`--max-memory\` raises the limit`;
}

/** Resolves to the job's result, as JSON. */
export default async function run({ job, limits }: { job: Job; limits: Limits }): Promise<string> {
  try {
    thread ??= await startThread(limits.maxMemory);
    thread.postMessage(job);
    const signal = AbortSignal.timeout(Math.min(Math.ceil(limits.timeout * 1000), longestTimer));
    return (await once(thread, "message", { signal }))[0];
  } catch (thrown) {
    await thread?.on("error", () => {}).terminate();
    thread = undefined;
    const [error, limit] = [thrown as Error, limitReached(thrown as Error, limits)];
    const code = limit || error instanceof RangeError ? "limit" : "internal";
    const message = limit ?? `fclint failed on this file: ${error.message}`;
    return JSON.stringify(failedReport(job.source.path ?? "", code, message));
  }
}
