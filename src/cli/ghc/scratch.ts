import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A new folder in `parent`. However the work ends, `signal` stops the processes that use it, and it is removed. */
export async function withScratchFolder<Result>(
  parent: string,
  work: (folder: string, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const [folder, controller] = [mkdtempSync(join(parent, "fclint-ghc-")), new AbortController()];
  const cleanUp = (): void => {
    process.off("exit", cleanUp);
    for (const signal of signals) process.off(signal, interrupted);
    controller.abort();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  process.on("exit", cleanUp);
  for (const signal of signals) process.on(signal, interrupted);
  try {
    return await work(folder, controller.signal);
  } finally {
    cleanUp();
  }
}
