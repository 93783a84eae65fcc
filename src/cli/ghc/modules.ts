/** What GHC makes of a package or of some files: each module's Core, or a report that says why there is none. */
import { mkdtempSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Diagnostic, type FileReport, failedReport } from "../../core/results.js";
import { printable } from "../../report/terminal.js";
import { UsageError } from "../errors.js";
import { type CoreEvent, type Event, eventsOf } from "./events.js";
import type { Exporter } from "./installation.js";

export type Passes = "desugar" | "final" | "all";

export interface Session {
  readonly exporter: Exporter;
  readonly ghcFlags: readonly string[];
  readonly scratch: string;
  readonly signal: AbortSignal;
  /** The modules that are known to be coming. */
  readonly expected: Set<string>;
}

export type Item = CoreEvent | { readonly tag: "report"; readonly report: FileReport };

type Of<Tag> = Extract<Event, { readonly tag: Tag }>;

/** What happened in one run, apart from the Core. */
interface Run {
  modules?: Of<"modules">["modules"];
  readonly errors: Of<"error">[];
  end?: Of<"end">;
}

export function keyOf({ module, source }: Pick<CoreEvent, "module" | "source">): string {
  return source === null ? module : resolve(source);
}

async function* coreOf(session: Session, args: readonly string[], run: Run): AsyncGenerator<CoreEvent> {
  const folder = mkdtempSync(join(session.scratch, "run-"));
  // These come last, so they win. Without trust in the exporter's plugin, GHC would infer that no module is Safe.
  const own = [
    ...["-outputdir", "-tmpdir", "-hpcdir"].flatMap((flag) => [flag, folder]),
    ...["-fobject-code", "-fforce-recomp", "-fkeep-going", "-fplugin-trustworthy"],
  ];
  const flags = [...session.ghcFlags.filter((flag) => flag !== "--make" && flag !== "-c"), ...own];
  for await (const event of eventsOf(session.exporter, [...args, "--", ...flags], session.signal)) {
    if (event.tag === "core") yield event;
    else if (event.tag === "error") run.errors.push(event);
    else if (event.tag === "end") run.end = event;
    else {
      run.modules = event.modules;
      for (const module of event.modules) session.expected.add(keyOf(module));
    }
  }
}

function passOn(printed = ""): void {
  process.stderr.write(printed.split("\n").map(printable).join("\n"));
}

/** For a failure that belongs to no module. */
function failureOf({ errors, end }: Run): string {
  const printed = end?.printed.replace(/^(exporter\S*|<command line>): /gm, "");
  return [...errors.map(({ message }) => message), printed].join("\n").trim() || "GHC stopped, and gave no reason";
}

function refuse(run: Run): never {
  const lines = failureOf(run).split("\n");
  if (lines.length === 1) throw new UsageError(lines[0]);
  passOn(`${lines.join("\n")}\n`);
  throw new UsageError("GHC failed");
}

export async function* modulesOfPackage(
  session: Session,
  name: string,
  chosen: readonly string[],
): AsyncGenerator<Item> {
  const run: Run = { errors: [] };
  yield* coreOf(session, ["package", name, ...new Set(chosen)], run);
  if (!run.end?.succeeded) refuse(run);
  passOn(run.end.printed);
}

export async function* modulesOfFiles(
  session: Session,
  files: readonly string[],
  pass: Passes | undefined,
  finished = new Set<string>(),
): AsyncGenerator<Item> {
  const wanted = pass === "all" ? ["desugar", "between", "final"] : pass ? [pass] : ["desugar", "final"];
  const run: Run = { errors: [] };
  for await (const core of coreOf(session, ["compile", wanted.join(" "), ...files], run)) {
    if (!finished.has(keyOf(core))) yield core;
    if (core.pass === wanted.at(-1)) finished.add(keyOf(core));
  }
  if (!run.modules && run.errors.length === 0) refuse(run);
  if (!run.modules && files.length > 1) {
    // Two are called `Main`, or one has an import that GHC cannot find. The others need not suffer.
    const searching = { ...session, ghcFlags: [...session.ghcFlags, ...new Set(files.flatMap(searchFlagFor))] };
    for (const file of files)
      if (!finished.has(resolve(file))) yield* modulesOfFiles(searching, [file], pass, finished);
    return;
  }
  const sources = run.modules?.flatMap(({ source }) => source ?? []) ?? files;
  const unfinished = sources.filter((source) => !finished.has(resolve(source)));
  for (const source of unfinished) finished.add(resolve(source));
  for (const report of failuresOf(run, sources, unfinished)) yield { tag: "report", report };
}

/** Lets a file that is compiled alone still import this one. */
function searchFlagFor(file: string): string[] {
  const module = /^(?:> *)?module\s+([^\s(]+)/m.exec(readFileSync(file, "utf8"))?.[1];
  const [stem, suffix] = [resolve(file).replace(/\.l?hs$/, ""), `/${module?.replaceAll(".", "/")}`];
  return stem.endsWith(suffix) ? [`-i${stem.slice(0, -suffix.length)}/`] : [];
}

/** A run that failed always gives a report, even if it failed after the last pass. */
function failuresOf(run: Run, sources: readonly string[], unfinished: readonly string[]): FileReport[] {
  if (run.errors.length === 0) {
    if (run.end?.succeeded && unfinished.length === 0) {
      passOn(run.end.printed);
      return [];
    }
    return (unfinished.length > 0 ? unfinished : sources.slice(-1)).map((path) =>
      failedReport(path, "ghc", failureOf(run)),
    );
  }
  passOn(run.end?.printed);
  const errors = new Map(unfinished.map((path): [string, Diagnostic[]] => [path, []]));
  for (const { place, message } of run.errors) {
    const own = place && sources.find((source) => resolve(source) === resolve(place[0]));
    const path = own ?? unfinished[0] ?? sources[sources.length - 1];
    const at = place && {
      span: { line: place[1], column: place[2], endLine: place[3], endColumn: place[4] },
      file: place[0],
    };
    errors.set(path, [...(errors.get(path) ?? []), { code: "ghc", severity: "error", message, ...at }]);
  }
  return [...errors].map(([path, diagnostics]) => {
    const report = failedReport(path, "ghc", "GHC did not compile this module, because it rejects another");
    return diagnostics.length > 0 ? { ...report, diagnostics } : report;
  });
}
