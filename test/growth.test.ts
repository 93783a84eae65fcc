import { execFileSync } from "node:child_process";
import { beforeAll, expect, test } from "vitest";
import { explicitWorkloads } from "../bench/explicit-workloads.js";
import { chainedGivens, givenOrders, workload } from "../bench/workloads.js";
import { check } from "../src/index.js";
import { messagesOf } from "./support.js";

const haskell = (name) => (size) => ({ text: workload(name, size), language: "haskell" });

const growing = [
  ["wide", 30, haskell("wide")],
  ["peano", 50, haskell("peano")],
  ["instances", 100, haskell("instances")],
  ["doubling", 40, haskell("doubling")],
  ["nested", 40, haskell("nested")],
  ...givenOrders.map((order) => [`${order} givens`, 100, (size) => ({ text: chainedGivens(size, order) })]),
  ...Object.entries(explicitWorkloads).map(([name, program]) => [name, 100, (size) => ({ text: program(size) })]),
];

let measured = [];
beforeAll(() => {
  const sources = growing.flatMap(([, size, sourceOf]) => [size, size * 10].map(sourceOf));
  // These first pay for what is set up once.
  const first = growing.map(([, , sourceOf]) => sourceOf(4));
  const input = JSON.stringify([...first, ...sources]);
  const printed = execFileSync(process.execPath, ["--stack-size=3000", "test/count-steps.mjs"], { input });
  measured = JSON.parse(printed).slice(first.length);
}, 240_000);

test.each(growing)("%s: ten times the size %i takes at most 13 times the steps and output", (name) => {
  const [small, large] = measured.slice(2 * growing.findIndex(([each]) => each === name));
  expect([...small.statuses, ...large.statuses]).toEqual(["ok", "ok", "ok", "ok"]);
  for (const measure of ["check", "lint", "output"]) {
    expect(large[measure] / small[measure], measure).toBeGreaterThan(2);
    expect(large[measure] / small[measure], measure).toBeLessThanOrEqual(13);
  }
});

test.each([
  ["against Int", (text) => text.replace("grow _ x = x", "grow _ x = x :: Int")],
  [
    "with one wrong leaf",
    (text) => text.replace("(a, a) ->", "(a, Int) ->").replace("a -> Tree", "(a ~ Bool) => a -> Tree"),
  ],
  ["with another variable", (text) => text.replace("(a, a) ->", "(a, b) ->")],
])("an error about a type with 2^100 leaves stays short: %s", (_, broken) => {
  const report = check({ text: broken(workload("doubling", 100)), language: "haskell" });
  expect(report.status).toBe("rejected");
  for (const message of messagesOf(report)) expect(message.length).toBeLessThan(2500);
});
