/** A process of the pool. It runs its jobs on a thread, since only a thread can be given a large stack. */
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { devNull } from "node:os";
import type { Worker } from "node:worker_threads";
import type { Job } from "./job.js";
import { failureOf, startThread, timeLimit } from "./large-thread.js";
import type { Limits } from "./limits.js";

let thread: Worker | undefined;

process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
// V8's dump of a crash is of no use to a user, and the file's report tells of it.
closeSync(2);
openSync(devNull, "w");

/** Resolves to the job's result, as JSON. */
export default async function run({ job, limits }: { job: Job; limits: Limits }): Promise<string> {
  try {
    thread ??= await startThread(limits.maxMemory);
    thread.postMessage(job);
    return (await once(thread, "message", { signal: timeLimit(limits) }))[0];
  } catch (thrown) {
    await thread?.on("error", () => {}).terminate();
    thread = undefined;
    return JSON.stringify(failureOf(job.source, thrown as Error, limits));
  }
}
