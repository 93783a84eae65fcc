import { CommanderError } from "commander";
import { parseArguments } from "./arguments.js";
import { printForFile, reportOnFiles } from "./commands.js";
import { complain, outputFailed } from "./errors.js";
import { Runner } from "./runner.js";
import { watch } from "./watch.js";

/** Resolves to the exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  process.stdout.on("error", outputFailed);
  let runner: Runner | undefined;
  try {
    const invocation = parseArguments(argv);
    runner = new Runner(invocation.flags);
    const command = invocation.command === "check" || invocation.command === "lint" ? reportOnFiles : printForFile;
    const run = command.bind(undefined, invocation, runner);
    return await (invocation.flags.watch ? watch(invocation, run) : run());
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return complain(error);
  } finally {
    await runner?.close();
  }
}
