/** `--watch`: runs a batch, and again whenever one of its files changes, appears or goes. */
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { watch } from "chokidar";
import globParent from "glob-parent";
import type { Invocation } from "./arguments.js";
import { standardInput } from "./load.js";
import { UsageError } from "./output.js";
import { isIgnored, programExtension } from "./paths.js";

/** Editors save in several steps, which should cause one run. */
const settleMilliseconds = 100;

export async function watchAndRun({ operands, flags }: Invocation, run: () => Promise<unknown>): Promise<never> {
  if (operands.includes(standardInput)) throw new UsageError("--watch cannot watch standard input");
  const named = [...operands, ...(flags.prelude ?? [])];
  const roots = new Set(named.map((path) => resolve(existsSync(path) ? path : globParent(path))));
  const watcher = watch([...roots], {
    ignoreInitial: true,
    ignored: (path) => !roots.has(path) && isIgnored(basename(path)),
  });
  let isStale = false;
  let wake = (): void => {};
  watcher.on("all", (_, path) => {
    if (resolve(flags.output ?? "") === path || !(programExtension.test(path) || roots.has(path))) return;
    isStale = true;
    wake();
  });
  watcher.on("error", (error) => process.stderr.write(`fclint: cannot watch: ${(error as Error).message}\n`));
  await new Promise<void>((resolve) => watcher.on("ready", resolve));
  while (true) {
    isStale = false;
    await run().catch((error) => {
      if (!(error instanceof UsageError)) throw error;
      process.stderr.write(`fclint: ${error.message}\n`);
    });
    process.stderr.write("Watching for changes; Ctrl-C stops.\n");
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (isStale) wake();
    });
    await new Promise((resolve) => setTimeout(resolve, settleMilliseconds));
  }
}
