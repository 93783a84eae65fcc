/** What each command does, from its arguments to its exit status. */
import { setImmediate } from "node:timers/promises";
import { pMapIterable } from "p-map";
import type { FileReport } from "../core/results.js";
import { exitStatus } from "../report/summary.js";
import { terminal } from "../report/terminal.js";
import { formatDiagnostic } from "../report/text.js";
import type { Invocation } from "./arguments.js";
import { withEmitterLines } from "./emitter-source.js";
import { UsageError } from "./errors.js";
import type { Entry } from "./folders.js";
import type { JobResult } from "./job.js";
import { load, standardInput } from "./load.js";
import { Output, refuseOverwriting } from "./output.js";
import { inputsOf } from "./paths.js";
import { Reporter } from "./reporter.js";
import type { Runner } from "./runner.js";
import { usesColour, widthOf } from "./screen.js";
import { settingsFor } from "./settings.js";

/** In characters. A file is written all at once, so its text is held until then. */
const longestSavedOutput = 2 ** 28;

/** The reports come in the order of the files, however the work is divided. */
export async function reportOnFiles(invocation: Invocation<"check" | "lint">, runner: Runner): Promise<number> {
  const { command, operands, flags } = invocation;
  const { shard = { index: 1, count: 1 }, fix } = flags;
  if (fix && operands.includes(standardInput))
    throw new UsageError("--fix needs files to write to, not standard input");
  const settings = await settingsFor(flags);
  const entries = (await inputsOf(operands, flags)).filter((_, i) => i % shard.count === shard.index - 1);
  const reporter = new Reporter(flags);
  const check = async (entry: Entry, index: number): Promise<FileReport> => {
    // Files that run in this process would otherwise keep the pool's messages waiting.
    await setImmediate();
    const source = typeof entry === "string" ? await load(entry, flags.maxSize, flags.language) : entry;
    if (!("text" in source)) return source;
    const { output, ...report } = await runner.run({ command, source, settings, fix }, entries.length - index - 1);
    return output === undefined
      ? withEmitterLines(report)
      : (await import("./fix.js")).saveFixed(source, output, report);
  };
  let done = 0;
  for await (const report of pMapIterable(entries, check, { concurrency: runner.jobs, backpressure: Infinity })) {
    await reporter.add(report);
    reporter.showProgress(++done, entries.length, "files");
  }
  return reporter.finish();
}

/** What is not part of the output goes to standard error. */
export async function printForFile(invocation: Invocation<"elab" | "explain">, runner: Runner): Promise<number> {
  const { command, operands, flags } = invocation;
  const [[path, name], { emit, explicit, format = "text" }] = [operands, flags];
  refuseOverwriting(flags.output, [path, ...(flags.prelude ?? [])]);
  const [output, settings] = [new Output(flags.output), await settingsFor(flags)];
  const source = await load(path, flags.maxSize, flags.language);
  const screen = { useColour: usesColour(output.stream), width: widthOf(output.stream) };
  const job = { command, settings, emit, explicit, name, format, ...screen };
  const result: JobResult = "text" in source ? await runner.run({ ...job, source }) : source;
  if (command === "elab" || result.output === undefined) {
    const { colours } = terminal(usesColour(process.stderr), 0);
    process.stderr.write(
      withEmitterLines(result)
        .diagnostics.map((diagnostic) => formatDiagnostic(path, diagnostic, colours))
        .join(""),
    );
  }
  if (result.output !== undefined) {
    await output.write(result.output);
    await output.finish();
  }
  return exitStatus([result]);
}

/** Standard output has only what the program writes. */
export async function runFile({ operands: [path, name], flags }: Invocation<"run">): Promise<number> {
  const { expression, maxSteps, format = "text" } = flags;
  if (format !== "text" && !flags.steps) throw new UsageError("`--format` is for `--steps`");
  if (name !== undefined && expression !== undefined) throw new UsageError("give a name or `-e`, but not both");
  refuseOverwriting(flags.output, [path, ...(flags.prelude ?? [])]);
  const [output, settings] = [new Output(flags.output), await settingsFor(flags)];
  const source = await load(path, flags.maxSize, flags.language);
  const maxOutput = output.stream ? undefined : longestSavedOutput;
  // The steps so far are still to be written out when the time is nearly up.
  const deadline = Date.now() + flags.timeout * 900;
  const steps = flags.steps ? { format, useColour: usesColour(output.stream), deadline } : undefined;
  const job = { command: "run", settings, name, expression, maxSteps, maxOutput, steps } as const;
  let last = "";
  const write = (text: string): Promise<void> => {
    last = text;
    return output.write(text);
  };
  const { runStreaming } = await import("./streaming.js");
  const result: JobResult = "text" in source ? await runStreaming({ ...job, source }, flags, write) : source;
  const { colours } = terminal(usesColour(process.stderr), 0);
  const messages = withEmitterLines(result)
    .diagnostics.map((diagnostic) => formatDiagnostic(path, diagnostic, colours))
    .join("");
  const isMidLine = output.stream?.isTTY && last !== "" && !last.endsWith("\n");
  if (messages) process.stderr.write(isMidLine ? `\n${messages}` : messages);
  if (result.output !== undefined || last !== "") await output.finish();
  return exitStatus([result]);
}
