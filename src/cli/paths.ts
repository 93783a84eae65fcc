/** From the paths on the command line to a list of files, in an order that depends on nothing but their names. */
import { type Dirent, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type FileReport, failedReport } from "../core/results.js";
import type { Shard } from "./arguments.js";
import { causeOf, standardInput } from "./load.js";

/** A file to check, or the report on a path that gave none. */
export type Entry = string | FileReport;

export const programExtension: RegExp = /\.(fc|hs|json)$/i;

function succeeds(test: () => boolean): boolean {
  try {
    return test();
  } catch {
    return false;
  }
}

const exists = (path: string): boolean => succeeds(() => lstatSync(path) !== undefined);
const isFolder = (path: string): boolean => succeeds(() => statSync(path).isDirectory());

export function isIgnored(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** A link to nothing is listed, to be reported. `around` has the enclosing folders, so a link back to one is skipped. */
function filesIn(folder: string, around: readonly string[] = []): Entry[] {
  let [entries, real]: [Dirent[], string] = [[], ""];
  try {
    real = realpathSync.native(folder);
    if (!around.includes(real)) entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return [failedReport(folder, "io", `cannot read this folder: ${causeOf(error)}`)];
  }
  return entries
    .filter(({ name }) => !isIgnored(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry): Entry[] => {
      const path = `${folder.replace(/\/+$/, "")}/${entry.name}`.replace(/^\.\//, "");
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) return filesIn(path, [...around, real]);
      if (!programExtension.test(entry.name)) return [];
      // Opening a named pipe would wait for ever.
      const isSpecial = !entry.isFile() && succeeds(() => !statSync(path).isFile());
      return [isSpecial ? failedReport(path, "io", "cannot read this file: it is not a regular file") : path];
    });
}

async function expand(operand: string): Promise<Entry[]> {
  if (operand === standardInput) return [operand];
  if (exists(operand)) return isFolder(operand) ? filesIn(operand) : [operand];
  const { glob, isDynamicPattern } = await import("tinyglobby");
  if (!isDynamicPattern(operand)) return [operand];
  const matches = await glob(operand, {
    onlyFiles: false,
    expandDirectories: false,
    absolute: resolve(operand) === operand,
  });
  const listFolders = !operand.includes("**");
  return matches
    .sort()
    .flatMap((path) =>
      path.endsWith("/")
        ? listFolders
          ? filesIn(path)
          : []
        : programExtension.test(path) || !operand.endsWith("*")
          ? [path]
          : [],
    );
}

/** Each file once. `output` is left out, since last run's report may lie among the programs. */
export async function entriesOf(
  operands: readonly string[],
  shard: Shard | undefined,
  output: string | undefined,
): Promise<Entry[]> {
  const seen = new Set<string>();
  const entries: Entry[] = [];
  for (const operand of operands) {
    const found = (await expand(operand)).filter(
      (entry) => entry === operand || typeof entry !== "string" || !output || resolve(entry) !== resolve(output),
    );
    if (found.length === 0) entries.push(failedReport(operand, "io", "this path matches no .fc, .hs or .json file"));
    for (const entry of found) {
      const key = resolve(typeof entry === "string" ? entry : entry.path);
      if (!seen.has(key)) entries.push(entry);
      seen.add(key);
    }
  }
  return shard ? entries.filter((_, i) => i % shard.count === shard.index - 1) : entries;
}
