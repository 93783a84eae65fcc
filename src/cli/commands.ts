/** What each command does, from its arguments to its exit status. */
import nativePath from "node:path";
import { resolve } from "node:path";
import type { FileReport } from "../core/results.js";
import { version } from "../generated/version.js";
import { type Settings, type Source, settingsOf } from "../pipeline/options.js";
import { formatJson } from "../report/json.js";
import { formatJunit } from "../report/junit.js";
import { formatSarif } from "../report/sarif.js";
import { exitStatus } from "../report/summary.js";
import { terminal } from "../report/terminal.js";
import { formatDiagnostic, formatFile, formatSummary } from "../report/text.js";
import type { Flags, Invocation } from "./arguments.js";
import { runBatch } from "./batch.js";
import type { JobResult } from "./job.js";
import { load } from "./load.js";
import { Output, Progress, UsageError, usesColour } from "./output.js";
import { entriesOf } from "./paths.js";
import type { Runner } from "./runner.js";

async function settingsFor(flags: Flags): Promise<Settings> {
  const preludes: Source[] = [];
  for (const path of flags.prelude ?? []) {
    const loaded = await load(path, flags.maxSize, undefined);
    if (!("text" in loaded)) throw new UsageError(`the prelude ${path}: ${loaded.diagnostics[0].message}`);
    preludes.push(loaded);
  }
  return { ...settingsOf({ ...flags, preludes }), omitsBindings: flags.format !== "json" };
}

function refuseOverwriting({ output, prelude = [] }: Flags, inputs: readonly unknown[]): void {
  if (
    output !== undefined &&
    [...inputs, ...prelude].some((path) => typeof path === "string" && resolve(path) === resolve(output))
  ) {
    throw new UsageError(`--output would overwrite the input ${output}`);
  }
}

/** `check` and `lint`. */
export async function reportOnFiles({ command, operands, flags }: Invocation, runner: Runner): Promise<number> {
  const settings = await settingsFor(flags);
  const entries = await entriesOf(operands, flags.shard, flags.output);
  refuseOverwriting(flags, entries);
  const output = new Output(flags.output);
  const style = { colours: output.terminal.colours, quiet: flags.quiet === true, expecting: flags.expect === true };
  const progress = new Progress(entries.length, !style.quiet);
  const onReports = async (ready: readonly FileReport[], done: number): Promise<void> => {
    const text = flags.format === "text" ? ready.map((report) => formatFile(report, style)).join("") : "";
    if (text && flags.output === undefined) progress.clear();
    await output.write(text);
    progress.show(done);
  };
  const reports = await runBatch(
    {
      entries,
      load: (path) => load(path, flags.maxSize, flags.language),
      jobFor: (source) => ({ command, source, settings }),
      onReports,
    },
    runner,
  );
  progress.clear();
  const formats: Record<string, () => string> = {
    text: () => formatSummary(reports, style),
    json: () => formatJson(reports),
    sarif: () => formatSarif(reports, version, nativePath),
    junit: () => formatJunit(reports),
  };
  await output.write(formats[flags.format ?? "text"]());
  await output.finish();
  return exitStatus(reports);
}

/** `elab` and `explain`. What is not part of their output goes to standard error. */
export async function printForFile(
  { command, operands: [path, name], flags }: Invocation,
  runner: Runner,
): Promise<number> {
  refuseOverwriting(flags, [path]);
  const [settings, loaded, output] = [
    await settingsFor(flags),
    await load(path, flags.maxSize, flags.language),
    new Output(flags.output),
  ];
  const explanation =
    command === "explain"
      ? { name, format: flags.format ?? "text", useColour: output.useColour, width: output.terminal.width }
      : undefined;
  const job = "text" in loaded ? { command, source: loaded, settings, emit: flags.emit, explanation } : undefined;
  const result: JobResult = job ? await runner.runAlone(job) : (loaded as FileReport);
  if (command === "elab" || result.output === undefined) {
    const { colours } = terminal(usesColour(process.stderr), 0);
    process.stderr.write(result.diagnostics.map((diagnostic) => formatDiagnostic(path, diagnostic, colours)).join(""));
  }
  if (result.output !== undefined) {
    await output.write(result.output);
    await output.finish();
  }
  return exitStatus([result]);
}
