import { expect, test } from "vitest";
import { failedVerdicts } from "../../src/core/problem.js";
import { check, lint } from "../../src/index.js";
import { fcQuery, fcTheory, modernProblem } from "./modern-problems.js";
import { fewerRuns, forAllRandom } from "./random.js";

const queriesPerTheory = 8;

test("with newtypes and closed families, Lint accepts what is proved, and what Lint proves is never denied", async () => {
  const counts = {};
  await forAllRandom(fewerRuns, (random) => {
    const { theory, queries } = modernProblem(random, queriesPerTheory);
    const declarations = fcTheory(theory);
    const program = (write) => declarations + queries.map((query, i) => write(query, `q${i}`)).join("\n");
    const options = { conditions: "none", fuel: 3000, solver: random.pick(["normalise", "both"]) };
    const text = program(fcQuery);
    const report = check(text, options);
    expect(
      report.diagnostics.filter(({ code }) => !failedVerdicts.includes(code)),
      text,
    ).toEqual([]);
    const written = lint(program((query, name) => `${fcQuery(query, name)} by ${query.by ?? "<T>"}`));
    const hasProof = new Set(written.queries.filter(({ verdict }) => verdict === "proved").map(({ name }) => name));
    for (const { name, verdict } of report.queries) {
      const key = `${verdict}${hasProof.has(name) ? ", with a proof" : ""}`;
      counts[key] = (counts[key] ?? 0) + 1;
      if (hasProof.has(name)) expect(["proved", "inconsistent", "gave-up"], `${name} of\n${text}`).toContain(verdict);
    }
  });
  if (process.env.FCLINT_RUNS) console.log(counts);
  expect(Object.keys(counts)).toEqual(expect.arrayContaining(["unproved", "refuted", "inconsistent"]));
  expect(counts["proved, with a proof"]).toBeGreaterThan(20 * (counts["gave-up, with a proof"] ?? 0));
});
