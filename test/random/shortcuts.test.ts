/** Each quick path against the general one that it stands in for. */
import { expect, test } from "vitest";
import { splitModule } from "../../src/haskell/syntax/split.js";
import { check } from "../../src/index.js";
import { solverFactory } from "../../src/pipeline/solvers.js";
import { NormalisingSolver } from "../../src/solve/normalise/index.js";
import { splitDeclarations } from "../../src/syntax/split.js";
import { countUses, premises } from "../../src/types/evidence.js";
import { simplify } from "../../src/types/simplify.js";
import { zonk } from "../../src/types/substitution.js";
import { isTidy } from "../../src/types/tidy.js";
import { corpus } from "../support.js";
import { mutatedText } from "./mutation.js";
import { arbitraryProblem, provableProblem } from "./problems.js";
import { forAllRandom, runs } from "./random.js";
import { solve } from "./run.js";
import { isVariable } from "./terms.js";

const closureAlone = { createSolver: (settings) => new NormalisingSolver(settings) };

/** Rewriting is tried only while every given defines a variable. */
function withDefinitionsOnly(problem) {
  return { ...problem, givens: problem.givens.filter(({ left }) => isVariable(left)) };
}

test("rewriting first changes no answer of the closure's", async () => {
  let unaided = 0;
  await forAllRandom(runs, (random) => {
    const whole = random.chance(60) ? provableProblem(random) : arbitraryProblem(random);
    const problem = random.chance(70) ? withDefinitionsOnly(whole) : whole;
    const solvers = [];
    const createSolver = (settings) => solvers[solvers.push(solverFactory("normalise")(settings)) - 1];
    const [quick, general] = [{ createSolver }, closureAlone].map((hooks) => solve(problem, {}, undefined, hooks));
    if (solvers.every(({ nominal }) => nominal.inner.inner.solver === undefined)) unaided++;
    if (general.verdict === "gave-up") return;
    expect([quick.verdict, quick.substitution], quick.text()).toEqual([general.verdict, general.substitution]);
  });
  expect(unaided).toBeGreaterThan(runs / 10);
});

const shapeOf = (step) => `${step.tag} ${step.left.id} ${step.right.id} (${premises(step).map(shapeOf)})`;

test.each(["normalise", "completion"])("simplifying leaves the tidy evidence of %s as it is", async (solver) => {
  let tidy = 0;
  await forAllRandom(runs, (random) => {
    const proofs = [];
    const trace = ({ evidence }) => evidence && proofs.length < 30 && proofs.push(evidence);
    solve(provableProblem(random), { solver }, undefined, { trace });
    for (const step of new Set(proofs.flatMap((proof) => [...countUses(proof).keys()]))) {
      if (premises(step).length === 0 || !isTidy(step)) continue;
      tidy++;
      expect(shapeOf(simplify(step, zonk))).toEqual(shapeOf(step));
    }
  });
  expect(tidy).toBeGreaterThan(runs / 2);
});

test("a line that skips layout is the chunk that layout would make", async () => {
  let skipped = 0;
  const chunksOf = (split, text) => {
    const chunks = [];
    split(text, 0, (chunk) => chunks.push(chunk));
    skipped += chunks.filter(({ shape, problem }) => !shape && !problem).length;
    return chunks.map(({ text, depth, problem }) => [text.replaceAll(" ", ""), depth, problem?.message]);
  };
  await forAllRandom(runs, (random) => {
    const source = random.pick(corpus);
    const split = source.path.endsWith(".hs") ? splitModule : splitDeclarations;
    const text = mutatedText(random, source.text);
    const quick = chunksOf(split, text);
    const before = skipped;
    // A space at its end sends a line through layout.
    expect(chunksOf(split, text.replaceAll("\n", " \n")), text).toEqual(quick);
    expect(skipped).toBe(before);
  });
  expect(skipped).toBeGreaterThan(runs);
});

const doubled = Array.from({ length: 20 }, (_, i) => `type B${i + 1} = (B${i}, B${i})`).join("\n");

test.each([
  ["K (F B20) ~ K Int", "proved"],
  ["F B20 ~ Int", "gave-up"],
  ["L B20 ~ M B20", "unproved"],
])("a family that loops on a large type leaves %s to the closure", (wanted, verdict) => {
  const text = `type family F a\ntype family G a\ntype family K a\ntype family L a\ntype family M a
type instance G [a] = a\ntype instance F a = G (F [a])\ntype instance K a = Int
type instance L a = [L a]\ntype instance M a = [M a]
type B0 = Int\n${doubled}\nquery q = |- ${wanted}`;
  expect(check(text, { conditions: "none", fuel: 20_000 }).queries.map((query) => query.verdict)).toEqual([verdict]);
});
