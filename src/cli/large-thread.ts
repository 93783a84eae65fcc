/** A thread with a large stack and a limit on its memory, which can be stopped at any time. */
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { type FileReport, failedReport } from "../core/results.js";
import { addressSpace, type Limits } from "./limits.js";

const longestTimer = 2 ** 31 - 1;

export function largeThread(script: URL, maxMemory: number): Worker {
  const resourceLimits = {
    // Enough for the default limit on nesting. Only the part that is used takes memory, but all takes address space.
    stackSizeMb: Math.min(1024, addressSpace() / 8),
    codeRangeSizeMb: 64,
    maxOldGenerationSizeMb: maxMemory,
    maxYoungGenerationSizeMb: Math.min(192, Math.ceil(maxMemory / 8)),
  };
  return new Worker(script, { resourceLimits });
}

export async function startThread(maxMemory: number): Promise<Worker> {
  const started = largeThread(new URL("./thread.cjs", import.meta.url), maxMemory);
  await once(started, "message");
  return started;
}

/** How many pieces of a thread's output are on their way to the reader. The thread waits while there are too many. */
export class Unread {
  readonly count: Int32Array = new Int32Array(new SharedArrayBuffer(4));

  markRead(): void {
    Atomics.sub(this.count, 0, 1);
    Atomics.notify(this.count, 0);
  }
}

function limitReached({ code, message }: NodeJS.ErrnoException, { maxMemory, timeout }: Limits): string | undefined {
  if (code === "ABORT_ERR") return `this file takes longer than ${timeout} s; \`--timeout\` raises the limit`;
  if (code === "ERR_WORKER_INIT_FAILED") return `the system has no room for a thread to check this file: ${message}`;
  if (code !== "ERR_WORKER_OUT_OF_MEMORY") return undefined;
  return `this file needs more than ${maxMemory} MB of memory; \`--max-memory\` raises the limit`;
}

export function timeLimit({ timeout }: Limits): AbortSignal {
  return AbortSignal.timeout(Math.min(Math.ceil(timeout * 1000), longestTimer));
}

/** The report on a file whose thread has failed or run out of time. */
export function failureOf({ path = "" }: { readonly path?: string }, error: Error, limits: Limits): FileReport {
  const limit = limitReached(error, limits);
  const code = limit || error instanceof RangeError ? "limit" : "internal";
  return failedReport(path, code, limit ?? `fclint failed on this file: ${error.message}`);
}
