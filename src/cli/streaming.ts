/** Runs a program on a thread, and passes on what it writes as it comes. A slow reader holds the program up. */
import { on } from "node:events";
import type { Worker } from "node:worker_threads";
import type { JobResult, ShrinkJob, StreamingJob } from "./job.js";
import { failureOf, startThread, timeLimit } from "./large-thread.js";
import type { Limits } from "./limits.js";

export async function runStreaming(
  job: Omit<StreamingJob, "unread"> | Omit<ShrinkJob, "unread">,
  limits: Limits,
  write: (text: string) => Promise<void>,
): Promise<JobResult> {
  const unread = new Int32Array(new SharedArrayBuffer(4));
  let thread: Worker | undefined;
  try {
    thread = await startThread(limits.maxMemory);
    thread.postMessage({ ...job, unread });
    for await (const [message] of on(thread, "message", { signal: timeLimit(limits) })) {
      if (typeof message === "string") return JSON.parse(message);
      await write(message.text);
      Atomics.sub(unread, 0, 1);
      Atomics.notify(unread, 0);
    }
    throw new Error("its thread ended");
  } catch (thrown) {
    return failureOf(job.source, thrown as Error, limits);
  } finally {
    void thread?.on("error", () => {}).terminate();
  }
}
