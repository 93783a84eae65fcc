import { expect, test } from "vitest";
import { check, lint } from "../../src/index.js";
import { codesOf } from "../support.js";

const ownInt = "data Int = Z | S Int";
const instance = (from) => `type instance F ${from} = Int`;

test.each([
  [[ownInt], "x :: Int\nx = 3", ["type-mismatch"]],
  [[ownInt], "x :: Int\nx = S Z", []],
  [[ownInt], "x :: Int1\nx = Z", ["unbound"]],
  [["data Bool = False | True"], "x :: Bool\nx = True", []],
  [["data Bool = False | True"], "x :: Int\nx = if True then 1 else 2", ["type-mismatch"]],
  [["a = 1", "a = 'c'"], "x :: Char\nx = a", []],
  [["a = 1", "a = 'c'"], "x :: Int\nx = a1", ["unbound"]],
  [["a = 1", "b = a"], "a :: Char\na = 'c'\nx :: Int\nx = b", []],
  [["extern 名前 :: Int"], "y :: Int\ny = 名前", []],
  [["type family F a\naxiom by :: F Int ~ Int"], "x :: F Int\nx = 1 |> sym by", []],
  [[`type family F a\n${instance("Int")}`, instance("Bool")], "query q = |- F Bool ~ Int by axF1", []],
  [["x :: Int\nx = 'c'"], "y :: Int\ny = x", ["type-mismatch"]],
  [["query q = forall a b. (g :: a ~ b) |- b ~ a by g"], "", ["bad-coercion"]],
  [["type family F a\naxiom ax :: F Int ~ Int\nx :: F Int\nx = 1"], "y :: F Int\ny = x", []],
])("under the preludes %j, check and lint agree on %j", (texts, source, codes) => {
  const options = { preludes: texts.map((text) => ({ text })), insertCasts: false };
  expect([check, lint].map((command) => codesOf(command(source, options)))).toEqual([codes, codes]);
});
