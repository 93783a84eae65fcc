import { CommanderError } from "commander";
import { printable } from "../report/terminal.js";
import { type Invocation, parseArguments } from "./arguments.js";
import { printForFile, reportOnFiles } from "./commands.js";
import { lowerBackgroundThreads, tuneEngine } from "./engine.js";
import { outputFailed, UsageError } from "./output.js";
import { type Host, Runner } from "./runner.js";

async function run(invocation: Invocation, host: Host): Promise<number> {
  const runner = new Runner(invocation.flags, host);
  try {
    if (invocation.command === "elab" || invocation.command === "explain")
      return await printForFile(invocation, runner);
    if (!invocation.flags.watch) return await reportOnFiles(invocation, runner);
    return await (await import("./watch.js")).watchAndRun(invocation, () => reportOnFiles(invocation, runner));
  } finally {
    await runner.close();
  }
}

/** The exit status. */
export async function main(argv: readonly string[], host: Host): Promise<number> {
  process.stdout.on("error", outputFailed);
  try {
    return await run(parseArguments(argv), host);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const message = printable(error instanceof Error ? error.message : String(error));
    process.stderr.write(`fclint: ${error instanceof UsageError ? "" : "internal error: "}${message}\n`);
    return error instanceof UsageError ? 2 : 4;
  }
}

/** Ends the process as soon as its output and its workers have gone, since Node is slow to take a large heap apart by itself. */
export async function runCommand(argv: readonly string[], importPool: Host["importPool"]): Promise<void> {
  process.exitCode = await main(argv, { importPool, tuneEngine, lowerBackgroundThreads });
  const hasWorkers = process.getActiveResourcesInfo().includes("ProcessWrap");
  if (!hasWorkers && process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
}
