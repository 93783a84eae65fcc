/**
 * `--watch`: runs a batch, and again whenever one of its files changes, appears or goes. It polls with the batch's own
 * search for files, since the system's notices stop when a folder is replaced, and know nothing of globs or links.
 */
import { setTimeout } from "node:timers/promises";
import type { Invocation } from "./arguments.js";
import { complain, UsageError } from "./errors.js";
import { statsOf } from "./folders.js";
import { standardInput } from "./load.js";
import { inputsOf } from "./paths.js";

async function stateOfInputs({ operands, flags }: Invocation): Promise<string> {
  const states = [...(await inputsOf(operands, flags)), ...(flags.prelude ?? [])].map((entry) => {
    const stats = typeof entry === "string" ? statsOf(entry) : undefined;
    return [entry, `${stats?.ino} ${stats?.size} ${stats?.mtimeNs} ${stats?.ctimeNs}`];
  });
  return JSON.stringify(states);
}

export async function watch(invocation: Invocation, run: () => Promise<unknown>): Promise<never> {
  if ([...invocation.operands, ...(invocation.flags.prelude ?? [])].includes(standardInput))
    throw new UsageError("--watch cannot watch standard input");
  let previous = await stateOfInputs(invocation);
  let checked: string | undefined;
  while (true) {
    const started = Date.now();
    const state = await stateOfInputs(invocation).catch(String);
    // Looking at a large tree takes a tenth of the time at most.
    const pause = Math.max(100, 10 * (Date.now() - started));
    // Editors and builds save in several steps, which should cause one run.
    if (state !== checked && state === previous) {
      checked = state;
      await run().catch(complain);
      process.stderr.write("Watching for changes; Ctrl-C stops.\n");
    }
    previous = state;
    await setTimeout(pause);
  }
}
