/** A thread that takes part in shares. */
import { Worker } from "node:worker_threads";
import type { Share, ShareResults } from "./share.js";
import { sharedCounter } from "./shared-counter.js";

export interface HelperData {
  /** In shared memory: 1 once the thread has loaded its code, and one more for each share that it has started on. */
  readonly progress: Int32Array;
}

export class Helper {
  private readonly progress = sharedCounter();
  private readonly thread: Worker;
  private readonly awaited: ((results: ShareResults) => void)[] = [];
  private offered = 0;
  isAlive = true;

  constructor(maxMemory: number) {
    const workerData: HelperData = { progress: this.progress };
    const resourceLimits = { maxOldGenerationSizeMb: maxMemory };
    this.thread = new Worker(new URL("./thread.cjs", import.meta.url), { workerData, resourceLimits });
    this.thread.on("message", (results: ShareResults) => this.awaited.shift()?.(results));
    // The jobs that it had taken are left without results, and so go to a process.
    this.thread.on("error", () => {
      this.isAlive = false;
      for (const resolve of this.awaited.splice(0)) resolve(new Map());
    });
    this.thread.unref();
  }

  get isLoading(): boolean {
    return this.isAlive && Atomics.load(this.progress, 0) === 0;
  }

  /** Returns how to collect its results, once no job is left to take. If it has not started by then, none is awaited. */
  offer(share: Share): () => Promise<ShareResults> {
    const number = ++this.offered;
    const results = new Promise<ShareResults>((resolve) => this.awaited.push(resolve));
    this.thread.postMessage(share);
    return async () => {
      if (Atomics.load(this.progress, 0) <= number) return new Map();
      this.thread.ref();
      return results.finally(() => this.thread.unref());
    };
  }
}
