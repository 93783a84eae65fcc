import { expect, test } from "vitest";
import { forEachNode } from "../../src/core/walk.js";
import { arbitraryProblem, provableProblem, reordered } from "./problems.js";
import { fewerRuns, forAllRandom, runs } from "./random.js";
import { programOf, solve } from "./run.js";

function tally() {
  const counts = {};
  return { counts, add: (key) => Object.assign(counts, { [key]: (counts[key] ?? 0) + 1 }) };
}

function expectOneOf(result, verdicts) {
  if (!verdicts.includes(result.verdict))
    throw new Error(`${result.verdict}, not ${verdicts.join(" or ")}:\n${result.text()}`);
}

test("what rewriting has made is proved, and Lint agrees", async () => {
  const { counts, add } = tally();
  await forAllRandom(runs, (random) => {
    const problem = provableProblem(random);
    const [normalise, completion] = ["normalise", "completion"].map((solver) => solve(problem, { solver }));
    add(`normalise ${normalise.verdict}, completion ${completion.verdict}`);
    if (normalise.verdict === "inconsistent" || completion.verdict === "inconsistent") {
      expectOneOf(normalise, ["inconsistent", "proved"]);
      return;
    }
    expectOneOf(normalise, ["proved"]);
    expectOneOf(completion, ["proved", "gave-up"]);
  });
  if (process.env.FCLINT_RUNS) console.log(counts);
  expect(counts["normalise proved, completion proved"]).toBeGreaterThan(runs / 2);
});

test("the solvers never disagree", async () => {
  const { counts, add } = tally();
  // Fewer cases would not reach every verdict.
  await forAllRandom(Math.max(runs, 300), (random) =>
    add(solve(arbitraryProblem(random), { solver: "both", simplify: random.chance(50) }).verdict),
  );
  if (process.env.FCLINT_RUNS) console.log(counts);
  expect(Object.keys(counts).sort()).toEqual(["ambiguous", "gave-up", "inconsistent", "proved", "refuted", "unproved"]);
});

test.each(["normalise", "completion"])("%s does not depend on order or direction", async (solver) => {
  await forAllRandom(fewerRuns, (random) => {
    const problem = random.chance(70) ? provableProblem(random) : arbitraryProblem(random);
    const other = reordered(random, problem);
    const results = [solve(problem, { solver }), solve(other, { solver }, random.shuffled(programOf(other)))];
    const [first, second] = results.map(({ verdict, substitution }) =>
      verdict === "proved" ? substitution : "not proved",
    );
    expect(second, results.map(({ text }) => text()).join("\n")).toEqual(first);
  });
});

/** Its proof steps, with a shared one counted once. Neither a name for one nor the brackets of a chain is a step. */
function sizeOf(coercion) {
  let size = 0;
  const withoutTypes = JSON.parse(
    JSON.stringify(coercion, (key, value) => (key === "type" || key === "types" ? undefined : value)),
  );
  forEachNode(withoutTypes, ({ tag }) => {
    size += ["Trans", "Let", "CoercionBind", "TypeBind"].includes(tag) ? 0 : 1;
  });
  return size;
}

test.each(["normalise", "completion"])("simplifying the evidence of %s never grows it", async (solver) => {
  let saved = 0;
  await forAllRandom(fewerRuns, (random) => {
    const problem = provableProblem(random);
    const [raw, small] = [false, true].map((simplify) => solve(problem, { solver, simplify }));
    expect(small.verdict).toBe(raw.verdict);
    raw.proofs.forEach((proof, i) => {
      expect(sizeOf(small.proofs[i]), `${raw.evidence[i]}\n${small.evidence[i]}`).toBeLessThanOrEqual(sizeOf(proof));
      saved += sizeOf(proof) - sizeOf(small.proofs[i]);
    });
  });
  expect(saved).toBeGreaterThan(0);
});
