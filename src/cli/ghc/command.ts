/** `fclint ghc`. It is a script of its own, which no other command loads. */
import { accessSync, constants } from "node:fs";
import { tmpdir } from "node:os";
import { pMapIterable } from "p-map";
import { type FileReport, failedReport } from "../../core/results.js";
import { PassHistory } from "../../ghc/passes.js";
import { settingsOf } from "../../pipeline/options.js";
import type { Flags, Invocation } from "../arguments.js";
import { causeOf, complain, UsageError } from "../errors.js";
import type { JobResult } from "../job.js";
import { inputsOf } from "../paths.js";
import { Reporter } from "../reporter.js";
import type { Runner } from "../runner.js";
import { EmittedFiles } from "./emitted.js";
import type { CoreEvent } from "./events.js";
import { Excerpts } from "./excerpts.js";
import { exporterFor } from "./installation.js";
import { type Item, keyOf, modulesOfFiles, modulesOfPackage, type Passes, type Session } from "./modules.js";
import { withScratchFolder } from "./scratch.js";

interface GhcFlags extends Omit<Flags, "emit"> {
  readonly package?: string;
  readonly pass?: Passes;
  readonly emit?: string;
  readonly ghc?: string;
}

/** `ghcFlags` are the last of the operands. */
export function lintCore(invocation: Invocation, ghcFlags: readonly string[], runner: Runner): Promise<number> {
  const operands = invocation.operands.slice(0, invocation.operands.length - ghcFlags.length);
  return run(operands, invocation.flags, ghcFlags, runner).catch(complain);
}

async function run(
  operands: readonly string[],
  flags: GhcFlags,
  ghcFlags: readonly string[],
  runner: Runner,
): Promise<number> {
  if (flags.package === undefined && operands.length === 0) throw new UsageError("name Haskell files, or a --package");
  if (flags.package !== undefined && flags.pass !== undefined && flags.pass !== "final")
    throw new UsageError("a package has only its final Core, so --package does not go with --pass");
  const common = { ...flags, emit: undefined };
  const inputs = flags.package === undefined ? await haskellFilesOf(operands, common) : [];
  const reporter = new Reporter(common);
  const exporter = await exporterFor(flags.ghc);
  const emitted = flags.emit === undefined ? undefined : new EmittedFiles(flags.emit);
  for (const input of inputs) if (typeof input !== "string") await reporter.add(input);
  const files = inputs.filter((input) => typeof input === "string");
  await withScratchFolder(tmpdir(), async (scratch, signal) => {
    const session: Session = {
      exporter,
      ghcFlags,
      scratch,
      signal,
      expected: new Set(files.map((source) => keyOf({ module: "", source }))),
    };
    if (flags.package === undefined && files.length === 0) return;
    const items =
      flags.package === undefined
        ? modulesOfFiles(session, files, flags.pass)
        : modulesOfPackage(session, flags.package, operands);
    await lintEach(items, { flags, runner, reporter, emitted, expected: session.expected });
  });
  return reporter.finish();
}

/** A folder or a glob may hold other programs too, which are left out. */
async function haskellFilesOf(operands: readonly string[], flags: Flags): Promise<(string | FileReport)[]> {
  const inputs = (await inputsOf(operands, flags)).flatMap((entry) => {
    if (typeof entry !== "string") return entry;
    if (!/\.l?hs$/.test(entry))
      return operands.includes(entry) ? failedReport(entry, "io", "this is no .hs or .lhs file") : [];
    try {
      accessSync(entry, constants.R_OK);
      return entry;
    } catch (error) {
      return failedReport(entry, "io", `this file cannot be read: ${causeOf(error)}`);
    }
  });
  if (inputs.length === 0) throw new UsageError("these paths match no .hs file");
  return inputs;
}

interface Batch {
  readonly flags: GhcFlags;
  readonly runner: Runner;
  readonly reporter: Reporter;
  readonly emitted: EmittedFiles | undefined;
  readonly expected: ReadonlySet<string>;
}

interface Linted {
  readonly result: JobResult;
  readonly core?: Omit<CoreEvent, "table">;
  readonly pass?: string;
}

/** Lint works on one module while GHC makes the next. */
async function lintEach(
  items: AsyncIterable<Item>,
  { flags, runner, reporter, emitted, expected }: Batch,
): Promise<void> {
  const settings = { ...settingsOf({}), omitsBindings: flags.format !== "json" };
  const histories = new Map<string, PassHistory>();
  const lint = async (item: Item, index: number): Promise<Linted> => {
    if (item.tag === "report") return { result: item.report };
    const { table, ...core } = item;
    const history = histories.get(keyOf(core)) ?? new PassHistory();
    histories.set(keyOf(core), history);
    const pass = core.pass === null ? undefined : history.nameOf(core.pass);
    const path = pass === undefined ? `${flags.package}:${core.module}` : `${core.source ?? core.module} (${pass})`;
    const filesLeft = ((expected.size - histories.size) * (index + 1)) / histories.size;
    const job = { command: "ghc", source: { path, text: table }, settings, emits: emitted !== undefined } as const;
    return { result: await runner.run(job, filesLeft), core, pass };
  };
  const [excerpts, begun] = [new Excerpts(), new Set<string>()];
  for await (const { result, core, pass } of pMapIterable(items, lint, {
    concurrency: runner.jobs,
    backpressure: 4 * runner.jobs,
  })) {
    const { output, ...found } = result;
    let report: FileReport = excerpts.addTo(found);
    if (core) {
      if (output !== undefined) await emitted?.save(core, pass, output);
      report = { ...report, module: core.module, ...(pass !== undefined && { pass }) };
      if (flags.pass === "all" && pass) report = histories.get(keyOf(core))?.withFirstPasses(report, pass) ?? report;
      begun.add(keyOf(core));
    }
    await reporter.add(report);
    reporter.showProgress(begun.size, expected.size, "modules");
  }
}
