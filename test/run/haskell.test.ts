import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { elaborate, run } from "../../src/index.js";
import { codesOf, filesUnder, load } from "../support.js";

const haskell = (text) => ({ text, language: "haskell" });

// Each `.stdout` file is what `runghc` 9.0.2 prints.
test.each(filesUnder("test/run/programs", /\.hs$/))("%s prints what it does under GHC", (path) => {
  const { diagnostics, output } = run(load(path));
  expect([codesOf({ diagnostics }), output]).toEqual([[], readFileSync(path.replace(/hs$/, "stdout"), "utf8")]);
});

test("the explicit program runs as its source does", () => {
  const { output = "" } = elaborate(haskell("data T = T !Integer deriving Show\nmain = print (T (2 ^ 70))"));
  expect(run(output).output).toBe("T 1180591620717411303424\n");
});

test.each([
  "case Strict undefined of Strict _ -> 1",
  "case (Strict 1) { field = undefined } of Strict _ -> 1",
  "let !x = undefined in 1",
  "(\\ !_ -> 1) undefined",
  "let (!a, b) = (undefined, 1) in b",
  "field Other",
  "fromEnum (succ True)",
  "minBound `div` (-1) :: Int",
  "head []",
  'read "x"',
])("%s fails, at a place in the program", (expression) => {
  const text = `data T = Strict { field :: !Int } | Other\nmain = putStr "a" >> print ((${expression}) :: Int)`;
  const report = run(haskell(text));
  expect([codesOf(report), report.output, report.diagnostics.at(-1)?.span]).toEqual([
    ["runtime"],
    "a",
    expect.anything(),
  ]);
});

test.each([
  ["StrictData", "data T = T Int", "T undefined `seq` 1", ["runtime"]],
  ["StrictData", "f _ = 1", "f undefined", []],
  ["Strict", "f _ = 1", "f undefined", ["runtime"]],
  ["Strict", "f ~_ = 1", "f undefined", []],
  ["Strict", "", "let x = undefined in 1", ["runtime"]],
  ["Strict", "top = undefined", "let { ~x = undefined; (a, b) = (1, top) } in a", []],
])("under %s, with `%s`, `%s` gives %j", (extension, declaration, expression, codes) => {
  const text = `{-# LANGUAGE ${extension} #-}\n${declaration}\nmain = print (${expression})`;
  expect(codesOf(run(haskell(text)))).toEqual(codes);
});

test("input has no meaning", () => {
  expect(codesOf(run(haskell("main = getLine >>= putStrLn")))).toEqual(["unsupported"]);
});

test("a program gets only the part of the prelude that it can reach", () => {
  expect(elaborate(haskell("data T = T\nt = T")).output).toBe("data T = T\n\nt :: T\nt = T\n");
});
