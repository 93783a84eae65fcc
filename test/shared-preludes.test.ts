/** A batch reads its preludes once. Each file must still get the report that it gets alone. */
import { expect, test } from "vitest";
import { checkReport, lintReport } from "../src/pipeline/reports.js";
import { fc, haskell, inBatch } from "./in-batch.js";

test.each([checkReport, lintReport])("$name reports a faulty prelude for every file", (report) => {
  expect(inBatch(report, [fc("x :: Int\nx = 'c'")], [fc(""), fc("")])).toEqual([["type-mismatch"], ["type-mismatch"]]);
});

test("a rule that the prelude's evidence needs stays forbidden", () => {
  const prelude = fc("extern e :: forall a. a -> a\nx :: forall a. a -> a\nx = e |> (forall a. <a> -> <a>)");
  expect(inBatch(lintReport, [prelude], [fc("")], { rules: "fig3" })).toEqual([["bad-coercion"]]);
});

test("a definition still settles the type of another", () => {
  const prelude = haskell("module P where\nn = 5\nm :: Int\nm = n");
  const files = ["Int", "Integer"].map((type) => haskell(`k :: ${type}\nk = n`));
  expect(inBatch(checkReport, [prelude], files)).toEqual([[], ["type-mismatch"]]);
});

test("a definition settles even a part of a type that is large enough to be abbreviated", () => {
  const large = `(${Array.from({ length: 7 }, () => "(d, d, d)")})`;
  const prelude = haskell(`module P where
d = ((), (), (), (), (), (), ())
n = (5, ${large})
m :: Int
m = fst n`);
  const files = ["Int", "Integer"].map((type) => haskell(`k :: ${type}\nk = fst n`));
  expect(inBatch(checkReport, [prelude], files)).toEqual([[], ["type-mismatch"]]);
});

test("a prelude is checked under the pragmas of each file", () => {
  const prelude = haskell("module P where\nf :: a -> ((a, Int), (a, Bool))\nf x = let g y = (x, y) in (g 1, g True)");
  const files = ["", "{-# LANGUAGE MonoLocalBinds #-}\n", ""].map((pragma) => haskell(`${pragma}k = f ()`));
  expect(inBatch(checkReport, [prelude], files).map((codes) => codes.length > 0)).toEqual([false, true, false]);
});
