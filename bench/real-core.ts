/** `fclint ghc` on all of base, and what each of its stages costs. */
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readExport, translateModule } from "../src/ghc/index.js";
import { lintProgram } from "../src/lint/index.js";
import { lintOptions } from "../src/pipeline/lint.js";
import { settingsOf } from "../src/pipeline/options.js";
import { cacheFolder, fclint, isInstalled, measure, median, printHeader, printRow, runOnce, shown } from "./measure.js";

/** Some of base is unsupported. */
const undecided = 3;

function timed<Result>(work: () => Result): [Result, number] {
  const started = performance.now();
  return [work(), (performance.now() - started) / 1000];
}

/** In seconds, one after the other. The command overlaps them. */
function stages(): Record<string, number> {
  const cache = join(cacheFolder, "fclint");
  const libdir = execFileSync("ghc", ["--print-libdir"], { encoding: "utf8" }).trim();
  const [events, exporting] = timed(() =>
    execFileSync(join(cache, readdirSync(cache)[0]), [libdir, "package", "base", "--"], { maxBuffer: 2 ** 28 }),
  );
  const seconds = { export: exporting, translation: 0, Lint: 0 };
  for (const table of events.toString().match(/(?<=\t).*/g) ?? []) {
    const [{ program }, translating] = timed(() => translateModule(readExport(table)));
    seconds.translation += translating;
    seconds.Lint += timed(() => lintProgram([program], lintOptions(settingsOf({}))))[1];
  }
  return seconds;
}

export function realCore(runs: number): void {
  if (!isInstalled("ghc", "--version")) {
    console.log("\nThe benchmark of `fclint ghc` needs GHC.");
    return;
  }
  const first = runOnce([...fclint, "ghc", "--package", "base", "Data.Bool"]);
  const [whole] = measure([[...fclint, "ghc", "--package", "base"]], runs, undecided);
  const rounds = Array.from({ length: runs }, stages);
  const medians = Object.keys(rounds[0]).map((stage) => ({
    stage,
    seconds: median(rounds.map((round) => round[stage])),
  }));
  const total = medians.reduce((sum, { seconds }) => sum + seconds, 0);
  printHeader("work", "cost", "share");
  printRow("the first run, which builds the exporter", shown(first), "");
  printRow("`ghc --package base`", shown(whole), "");
  for (const { stage, seconds } of medians)
    printRow(`its ${stage} alone`, `${seconds.toFixed(2)} s`, `${Math.round((100 * seconds) / total)}%`);
}
