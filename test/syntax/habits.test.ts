import { expect, test } from "vitest";
import { check, lint } from "../../src/index.js";
import { messagesOf } from "../support.js";

test.each([
  ["f = Λa. λ(x :: a). x", "`Λ` is a letter"],
  ["f = Λ a -> 1", "`Λ` is a letter"],
  ["f = λx -> x", "`λ` is a letter"],
  ["f = λ x . x", "`λ` is a letter"],
  ["f = /\\a -> 1", "`\\ @a -> e`"],
  ["f = fun x -> x", "`\\x -> e`"],
  ["f = \\x. x", "not with `.`"],
  ["f = \\x => x", "follows `->`"],
  ["f = \\(x : Int) -> x", "follows `::`"],
  ["f = match 1 with | x -> x", "`case e of"],
  ["f = case 1 of { 1 -> 2 | 2 -> 3 }", "separated by `;`"],
  ["f = let rec g = 1 in g", "`letrec`, in one word"],
  ["f = let go n = go n in go", "`let` is not recursive"],
  ["// note", "a comment is"],
  ["(* note *)", "a comment is"],
  ["import Data.List", "`import` is Haskell"],
  ["data T = A deriving Show", "`deriving` is Haskell"],
  ["f = do { 1 }", "`do` is Haskell"],
  ["let f = 1", "without `let`"],
  ["f x | x = 1", "no guards"],
  ["f = x where x = 1", "no `where`"],
  ["f (Just x) = x", "take them apart"],
  ["data R = R { x :: Int }", "no records"],
  ["extern f :: Eq a => a", "no classes"],
  ["extern f :: forall a, a", "end with `.`"],
  ["extern f :: List<Int>", "as in `T a`"],
  ["query q = |- Int = Int", "written `~`"],
  ["query q = |- Int ~ Int by refl Int", "`<t>`"],
  ["query q = |- Int ~ Int by <Int>_N", "carries no role"],
  ["query q = (g :: a ~ b) |- a ~ b by sub g", "no `sub`"],
  ["query q = (g :: a ~ b) |- b ~ a by Sym g", "lower case"],
  ["query q = (g :: [a] ~ [b]) |- a ~ b by nth 0 g", "`decomp i g`"],
  ["f = 1 `cast` g", "`e |> g`"],
  ["f = 1 != 2", "`/=`"],
  ["f = true", "a capital"],
  ["f = [1; 2]", "separated by `,`"],
  ["f = 1;", "without `;`"],
])("%s has its cause named", (source, words) => {
  expect(messagesOf(check(source))[0]).toContain(words);
});

test("lint names the cause too", () => {
  expect(messagesOf(lint("f :: forall a. a -> a\nf = Λa. λ(x :: a). x"))[0]).toContain("`Λ` is a letter");
});

test("λ and Λ are still letters, and an error beside them is its own", () => {
  expect(check("data T = Λ\nλ x = x\ny = λ Λ").diagnostics).toEqual([]);
  expect(messagesOf(check("λ x = x\ny = λ z"))).toEqual(["the variable `z` is not in scope"]);
});

test.each([
  ["(1 + 2 *)", 1],
  ["(* 2 + 1)", 1],
  ["(+ 1 + 2)", 1],
  ["(1 + 2 `div`)", 1],
  ["((1 + 2) *)", 0],
  ["(* (2 + 1))", 0],
  ["(1 * 2 +)", 0],
  ["(1 + 2 +)", 0],
  ["(negate 1 *)", 0],
  ["(*) (1 + 2)", 0],
  ["\\ @(m :: * -> *) (x :: m Int) -> x |> <m> <Int>", 0],
  ["(\\x -> (x + 1) * (x + 2), (+ 1))", 0],
])("%s stays accepted, with %i warnings", (section, warnings) => {
  const { status, diagnostics } = check(`f = ${section}`);
  expect([status, ...diagnostics.map(({ severity }) => severity)]).toEqual(["ok", ...Array(warnings).fill("warning")]);
});
