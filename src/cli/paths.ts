/** From the paths on the command line to a list of files, in an order that depends on nothing but their names. */
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { failedReport } from "../core/results.js";
import type { Flags } from "./arguments.js";
import { type Entry, entryOf, exists, programsIn, realPathOf, statsOf } from "./folders.js";
import { standardInput } from "./load.js";
import { overwrites, refuseOverwriting } from "./output.js";

async function expand(operand: string): Promise<Entry[]> {
  if (operand === standardInput) return [operand];
  if (statsOf(operand)?.isDirectory()) return programsIn({ path: operand, isFolder: true }).map(entryOf);
  if (exists(operand) || !/[*?[{(]/.test(operand)) return [operand];
  return (await import("./globs.js")).matchesOf(operand).map(entryOf);
}

/** No program starts like a report, and no JSON program is empty. */
function isReport(path: string): boolean {
  const text = readFileSync(path, "latin1");
  const start =
    /^\{\s*("version": 1,\s*"(files|submissions)": \[|"score": |"\$schema": "[^"]*sarif)|^<\?xml .*\n<testsuites name="fclint"/;
  return start.test(text) || (text === "" && /\.json$/i.test(path));
}

/** Links among the folders are followed only where `..` makes it matter. */
function keyOf(path: string): string {
  return path.includes("..") ? resolve(realPathOf(dirname(path)), basename(path)) : resolve(path);
}

/** Each file once. The last run's report may lie among the programs, and is left out; any other input is protected. */
export async function inputsOf(operands: readonly string[], { output, prelude = [] }: Flags): Promise<Entry[]> {
  const isOutput = overwrites(output);
  const entries = new Map<string | symbol, Entry>();
  for (const operand of operands) {
    const found = (await expand(operand)).filter(
      (entry) => entry === operand || typeof entry !== "string" || !(isOutput(entry) && isReport(entry)),
    );
    if (found.length === 0) found.push(failedReport(operand, "io", "this path matches no .fc, .hs or .json file"));
    for (const entry of found) {
      const path = typeof entry === "string" ? entry : entry.path;
      // Arguments that are not UTF-8 may look alike, and be different files.
      const key = path.includes("\uFFFD") && !exists(path) ? Symbol() : keyOf(path);
      if (!entries.has(key)) entries.set(key, entry);
    }
  }
  refuseOverwriting(output, [...entries.values(), ...prelude]);
  return [...entries.values()];
}
