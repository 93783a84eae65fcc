/** The whole `lint` command, against nothing but ohm-js matching the same declarations. */
import { readFileSync } from "node:fs";
import { grammar } from "ohm-js";
import type { Chunk } from "../src/syntax/chunk.js";
import { splitDeclarations } from "../src/syntax/split.js";
import { fclint, measure, median, printHeader, printRow, runOnce, save, shown } from "./measure.js";
import { workload } from "./workloads.js";

function explicitProgram(functions: number): string {
  const output = save("explicit.fc", "");
  runOnce([...fclint, "elab", save("W.hs", workload("wide", functions)), "--output", output]);
  return readFileSync(output, "utf8");
}

/** Repeats the functions of the program under new names. */
function enlarged(text: string, bytes: number): string {
  const start = text.indexOf("\nappend0 ::");
  const functions = text.slice(start);
  const copies = Array.from({ length: Math.ceil(bytes / functions.length) }, (_, i) =>
    functions.replaceAll("append", `a${String(i).padStart(4, "0")}_`),
  );
  return text.slice(0, start) + copies.join("");
}

function ohmSeconds(text: string): number {
  const fc = grammar(readFileSync(new URL("../grammar/fc.ohm", import.meta.url), "utf8"));
  const chunks: Chunk[] = [];
  splitDeclarations(text, 0, (chunk) => chunks.push(chunk));
  const started = performance.now();
  for (const chunk of chunks) if (fc.match(chunk.text).failed()) throw new Error(`ohm-js rejects ${chunk.text}`);
  return (performance.now() - started) / 1000;
}

export function lintRate(runs: number): void {
  const text = explicitProgram(2000);
  const rate = (source: string, seconds: number): string => `${Math.round(source.length / 1000 / seconds)} kB/s`;
  const ohm = median(Array.from({ length: Math.min(runs, 3) }, () => ohmSeconds(text)));
  printHeader("file", "`lint`", "rate", "ohm-js alone", "ratio");
  const [small] = measure([[...fclint, "lint", save("small.fc", text)]], runs);
  printRow(
    `${Math.round(text.length / 1000)} kB`,
    shown(small),
    rate(text, small.seconds),
    rate(text, ohm),
    `${(ohm / small.seconds).toFixed(1)}×`,
  );
  const huge = enlarged(text, 50 * 2 ** 20);
  const large = runOnce([...fclint, "lint", save("large.fc", huge)]);
  printRow(`${Math.round(huge.length / 2 ** 20)} MB`, shown(large), rate(huge, large.seconds), "", "");
}
