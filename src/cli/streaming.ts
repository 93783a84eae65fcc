/** Runs a program on a thread, and passes on what it writes as it comes. A slow reader holds the program up. */
import { on, once } from "node:events";
import type { Worker } from "node:worker_threads";
import { defaults } from "../pipeline/options.js";
import { HostedThread } from "./hosted-thread.js";
import type { JobResult, ShrinkJob, StreamingJob } from "./job.js";
import { failureOf, startThread, timeLimit, Unread } from "./large-thread.js";
import { defaultLimits, type Limits } from "./limits.js";

export async function runStreaming(
  job: Omit<StreamingJob, "unread"> | Omit<ShrinkJob, "unread">,
  limits: Limits,
  write: (text: string) => Promise<void>,
): Promise<JobResult> {
  // Starting a process costs more than most runs do, so there is one only where the checker may well fill the memory.
  const isTight = limits.maxMemory < defaultLimits.maxMemory || job.settings.fuel > defaults.fuel;
  const unread = isTight ? undefined : new Unread();
  let thread: Worker | HostedThread | undefined;
  try {
    thread = await (isTight ? startHosted(limits) : startThread(limits.maxMemory));
    thread.postMessage({ ...job, unread: unread?.count });
    for await (const [message] of on(thread, "message", { signal: timeLimit(limits) })) {
      if (typeof message === "string") return JSON.parse(message);
      await write(message.text);
      if (unread) unread.markRead();
      else thread.postMessage("read");
    }
    throw new Error("its thread ended");
  } catch (thrown) {
    return failureOf(job.source, thrown as Error, limits);
  } finally {
    thread?.on("error", () => {});
    void thread?.terminate();
  }
}

async function startHosted({ maxMemory }: Limits): Promise<HostedThread> {
  const started = new HostedThread(new URL("./", import.meta.url), "thread.cjs", maxMemory);
  await once(started, "message");
  return started;
}
