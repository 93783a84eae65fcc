/** `grade` on a class: each submission has two definitions and a proof, and meets ten tests. */
import { readFileSync } from "node:fs";
import { fclint, measure, printHeader, printRow, save, shown } from "./measure.js";

const [submissions, tests] = [200, 10];

const read = (name: string): string => readFileSync(new URL(`../corpus/grading/${name}`, import.meta.url), "utf8");
const vector = (items: readonly number[]): string => items.reduceRight((rest, item) => `(Cons ${item} ${rest})`, "Nil");

function test(i: number): string {
  const items = Array.from({ length: i + 2 }, (_, item) => item);
  if (i % 2 === 0) return `test t${i} = vsum ${vector(items)} ==> ${items.reduce((a, b) => a + b)}\n`;
  return `test t${i} = vappend ${vector(items.slice(0, 2))} ${vector(items.slice(2))} ==> ${vector(items)}\n`;
}

export function grading(runs: number): void {
  const spec = save(
    "spec.fc",
    read("spec.fc").replace(/^test .*\n/gm, "") + Array.from({ length: tests }, (_, i) => test(i)).join(""),
  );
  const honest = read("submissions/honest.fc");
  const files = Array.from({ length: submissions }, (_, i) =>
    save(`student${i}.fc`, honest.replaceAll("rest", `rest${i}`)),
  );
  const [cost] = measure([[...fclint, "grade", spec, ...files]], runs);
  printHeader("workload", "`grade`");
  printRow(`${submissions} submissions, ${tests} tests each`, shown(cost));
}
