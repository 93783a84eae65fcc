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

const largeBytes = 50 * 2 ** 20;

/** `header`, and then as many pieces as make a large file. */
function large(header: string, piece: (i: number) => string): string {
  let text = header;
  for (let i = 0; text.length < largeBytes; i++) text += piece(i);
  return text;
}

function largeFiles(program: string): Record<string, () => string> {
  const start = program.indexOf("\nappend0 ::");
  return {
    functions: () =>
      large(program.slice(0, start), (i) =>
        program.slice(start).replaceAll("append", `a${String(i).padStart(4, "0")}_`),
      ),
    axioms: () => large("type family F a\ndata T0\n", (i) => `data T${i + 1}\naxiom ax${i} :: F T${i} ~ T${i + 1}\n`),
    queries: () =>
      large(
        "type family F a\naxiom ax a :: F [a] ~ a\n",
        (i) => `query q${i} = forall a b. (g :: a ~ [b]) |- (F a, b) ~ (b, b) by ((F g ; ax @b), <b>)\n`,
      ),
  };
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
  for (const [content, make] of Object.entries(largeFiles(text))) {
    const huge = make();
    // Only the axioms outgrow the default limit, and the others must stay within it.
    const limit = content === "axioms" ? ["--max-memory", "4096"] : [];
    const cost = runOnce([...fclint, "lint", "--quiet", ...limit, save("large.fc", huge)]);
    printRow(`${Math.round(huge.length / 2 ** 20)} MB of ${content}`, shown(cost), rate(huge, cost.seconds), "", "");
  }
}
