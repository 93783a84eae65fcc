/** Times whole processes. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Cost {
  readonly seconds: number;
  /** Of the largest process. Not a number without GNU time. */
  readonly megabytes: number;
}

const folder = mkdtempSync(join(tmpdir(), "fclint-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export const fclint: readonly string[] = [
  process.execPath,
  fileURLToPath(new URL("../dist/fclint.cjs", import.meta.url)),
];

/** It starts empty, so `fclint ghc` builds its exporter there. */
export const cacheFolder = join(folder, "cache");

// Node reads these certificates as it starts, which has nothing to do with the program that it runs.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, XDG_CACHE_HOME: cacheFolder };

export function isInstalled(...command: string[]): boolean {
  return spawnSync(command[0], command.slice(1)).status === 0;
}

const timer = isInstalled("/usr/bin/time", "-f", "%M", "true")
  ? ["/usr/bin/time", "-f", "%M", "-o", join(folder, "peak")]
  : [];

export function save(name: string, text: string): string {
  const path = join(folder, name);
  writeFileSync(path, text);
  return path;
}

/** The figure is on the last line, after any remark on the exit status. */
function peakKilobytes(): number {
  return Number(readFileSync(join(folder, "peak"), "utf8").trim().split("\n").at(-1));
}

/** Throws unless the command ends as `expected`. */
export function runOnce(command: readonly string[], expected = 0): Cost {
  const [program, ...args] = [...timer, ...command];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== expected)
    throw new Error(`${command.slice(0, 8).join(" ")} failed:\n${(stderr + stdout).slice(0, 2000)}`);
  return {
    seconds,
    megabytes: timer.length > 0 ? peakKilobytes() / 1024 : Number.NaN,
  };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The commands take turns, so that a slow spell of the machine falls on all of them. */
export function measure(commands: readonly (readonly string[])[], runs: number, expected = 0): Cost[] {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => runOnce(command, expected)));
  return commands.map((_, i) => ({
    seconds: median(rounds.map((round) => round[i].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[i].megabytes)),
  }));
}

export function shown({ seconds, megabytes }: Cost): string {
  return `${seconds.toFixed(2)} s${Number.isNaN(megabytes) ? "" : `, ${Math.round(megabytes)} MB`}`;
}

export function printRow(...cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeader(...cells: readonly string[]): void {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}
