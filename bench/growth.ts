/** What ten times the input costs. */
import { statSync } from "node:fs";
import { explicitWorkloads } from "./explicit-workloads.js";
import { type Cost, fclint, measure, printHeader, printRow, runOnce, save, shown } from "./measure.js";
import { chainedGivens, givenOrders, type Workload, workload } from "./workloads.js";

const sizes: readonly [Workload, number][] = [
  ["wide", 2000],
  ["peano", 1000],
  ["instances", 3000],
  ["doubling", 15],
  ["nested", 100],
  ["closed", 2000],
  ["newtypes", 300],
];

const times = (small: number, large: number): string => `${(large / small).toFixed(1)}×`;

function grown([small, large]: readonly Cost[]): string {
  return `${shown(large)} (${times(small.seconds, large.seconds)}, ${times(small.megabytes, large.megabytes)})`;
}

function printGrowth(label: string, extension: string, [small, large]: readonly string[], runs: number): void {
  const sources = [small, large].map((text, i) => save(`source${i}${extension}`, text));
  const outputs = sources.map((source, i) => {
    const output = save(`explicit${i}.fc`, "");
    runOnce([...fclint, "elab", source, "--output", output]);
    return output;
  });
  const [checked, linted] = [
    measure(
      sources.map((path) => [...fclint, "check", path]),
      runs,
    ),
    measure(
      outputs.map((path) => [...fclint, "lint", path]),
      runs,
    ),
  ];
  const [before, after] = outputs.map((path) => statSync(path).size);
  printRow(label, grown(checked), `${Math.round(after / 1000)} kB (${times(before, after)})`, grown(linted));
}

export function growth(runs: number): void {
  printHeader("workload", "`check`", "output of `elab`", "`lint` on it");
  for (const [name, size] of sizes) {
    printGrowth(`\`${name} ${size * 10}\``, ".hs", [workload(name, size), workload(name, size * 10)], runs);
  }
  for (const order of givenOrders) {
    printGrowth(`10,000 givens, ${order}`, ".fc", [chainedGivens(1000, order), chainedGivens(10_000, order)], runs);
  }
  for (const [name, program] of Object.entries(explicitWorkloads)) {
    const paths = [1000, 10_000].map((size) => save(`explicit${size}.fc`, program(size)));
    const [checked, linted] = ["check", "lint"].map((command) =>
      measure(
        paths.map((path) => [...fclint, command, path]),
        runs,
      ),
    );
    printRow(`10,000 ${name}`, grown(checked), "", grown(linted));
  }
  const [cost] = measure([[...fclint, "check", save("W.hs", workload("doubling", 200))]], runs);
  console.log(`\n\`doubling 200\`: ${shown(cost)}`);
}
