import { expect, test } from "vitest";
import { printProgram } from "../../src/core/print.js";
import { parseHaskell } from "../../src/haskell/syntax/parse.js";
import { check, elaborate, explain, lint, parse } from "../../src/index.js";
import { defaults } from "../../src/pipeline/options.js";
import { formatExplanation } from "../../src/report/explanation/index.js";
import { terminal } from "../../src/report/terminal.js";
import { parseFc } from "../../src/syntax/parse.js";
import { codesOf, corpus, fcCorpus, filesUnder, load, messagesOf } from "../support.js";
import { mutatedDocument, mutatedText } from "./mutation.js";
import { provableProblem } from "./problems.js";
import { fewerRuns, forAllRandom } from "./random.js";
import { solve } from "./run.js";
import { randomProgram } from "./trees.js";

const haskellCorpus = corpus.filter(({ path }) => path.endsWith(".hs"));

function expectNoFault(source) {
  const checked = elaborate(source, { solver: "both" });
  const explanation = explain(source);
  for (const report of [checked, lint(source), explanation]) {
    expect(
      codesOf(report).filter((code) => code === "internal" || code === "limit"),
      `${messagesOf(report)}\n${source.text}`,
    ).toEqual([]);
  }
  for (const format of ["text", "html", "latex"]) formatExplanation(explanation, format, terminal(false, 60));
  if (checked.output) expect(messagesOf(lint(checked.output)), source.text).toEqual([]);
  return checked.status;
}

test.each([
  ["FC", fcCorpus],
  ["Haskell", haskellCorpus],
])("mutated %s gives diagnostics, never a fault", async (_, sources) => {
  const statuses = new Set();
  await forAllRandom(2 * fewerRuns, (random) => {
    const { path, text } = random.pick(sources);
    statuses.add(expectNoFault({ path, text: mutatedText(random, text) }));
  });
  expect([...statuses]).toEqual(expect.arrayContaining(["ok", "rejected"]));
});

test("mutated JSON gives diagnostics, never a fault", async () => {
  const documents = fcCorpus.map((source) => parse(source).program);
  await forAllRandom(3 * fewerRuns, (random) => {
    const document = random.pick(documents);
    const text = random.chance(80)
      ? JSON.stringify(mutatedDocument(random, document))
      : mutatedText(random, JSON.stringify(document));
    expectNoFault({ path: "a.json", text });
  });
});

function expectSameParse({ path, text }) {
  const [generated, reference] = ["generated", "ohm"].map((parser) =>
    (path.endsWith(".hs") ? parseHaskell : parseFc)(text, 0, { ...defaults, parser }),
  );
  expect(JSON.stringify(generated), text).toBe(JSON.stringify(reference));
}

test("both parsers give the same trees and spans on the corpus", () => {
  const others = ["test/cases", "src/haskell/prelude/source"].flatMap((folder) => filesUnder(folder, /\.(fc|hs)$/));
  [...corpus, ...others.map(load)].forEach(expectSameParse);
});

test("and wherever the spaces around a mark decide what it is", async () => {
  const lines = load("test/haskell/programs/marks.txt")
    .text.split("\n")
    .filter((line) => /[!~@]/.test(line));
  for (const text of lines) expectSameParse({ path: "a.hs", text });
  await forAllRandom(fewerRuns, (random) => {
    expectSameParse({ path: "a.hs", text: mutatedText(random, random.pick(lines)) });
  });
});

test("and on mutated and generated programs", async () => {
  await forAllRandom(fewerRuns, (random) => {
    const { path, text } = random.pick(random.chance(30) ? haskellCorpus : fcCorpus);
    expectSameParse({ path, text: mutatedText(random, text) });
  });
  await forAllRandom(fewerRuns / 5, (random) => {
    expectSameParse({ path: "a.fc", text: elaborate(solve(provableProblem(random), {}).text()).output ?? "" });
  });
});

test("and on programs of every form", async () => {
  await forAllRandom(fewerRuns, (random) => {
    const text = printProgram(randomProgram(random));
    expectSameParse({ path: "a.fc", text: random.chance(50) ? text : mutatedText(random, text) });
  });
});

test.each([
  ["a.fc", "x :: ", "P @'[(", "a", ", b) ': c] d"],
  ["a.fc", "x = ", "(\\y -> y :: a * ", "1", ")"],
  ["a.fc", "x = ", "(", "1", " + 1, 2)"],
  ["a.fc", "x = ", "(", "1", " +)"],
  ["a.fc", "x :: ", "((", "a", " ~ b, c ~ d) => e)"],
  ["a.fc", "query q = |- a ~ a by ", "sym ((", "g", " ~ h) => k ; g, h)"],
  ["a.hs", "x = ", "(do { (a, b) ; ", "1", " })"],
  ["a.hs", "x = ", "[y | let { z = ", "1", " } in z]"],
  ["a.hs", "x = ", "(\\ !y -> ", "1", " + 1)"],
  ["a.hs", "x = ", "(let { z | (a, b) <- ", "1", " = 1 } in z)"],
  ["a.hs", "x :: ", "((", "a", " ~ b) => c -> d)"],
])(
  "nested brackets do not make either parser backtrack exponentially: %s %s%s%s%s",
  (path, head, open, core, close) => {
    // At this depth, doubling the work at each level would never end.
    for (const [parser, depth] of [
      ["generated", 100],
      ["ohm", 15],
    ]) {
      const source = (middle) => ({ path, text: head + open.repeat(depth) + middle + close.repeat(depth) });
      expect(codesOf(check(source(core), { parser }))).not.toContain("syntax");
      expect(codesOf(check(source(`${core} =`), { parser }))).toEqual(["syntax"]);
    }
  },
);
