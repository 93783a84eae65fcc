import { describe, expect, test } from "vitest";
import { check, elaborate, lint } from "../src/index.js";

const missed = ({ diagnostics }) =>
  diagnostics
    .filter(({ code }) => code === "coverage")
    .map(({ message }) => message.split("\n")[0].split(" for ")[1].replaceAll("`", ""));

const types = `data T = A | B | C
data Z
data S n
data Vec e n where { Nil :: Vec e Z; Cons :: e -> Vec e n -> Vec e (S n) }
type family Add n m
type instance Add Z m = m
type instance Add (S n) m = S (Add n m)
data Eq a b where { Refl :: Eq a a }
data Exp t where { Lit :: Int -> Exp Int; Yes :: Exp Bool; Any :: t -> Exp t }
`;

describe("check, and lint on what it makes, name the missing constructors", () => {
  test.each([
    ["f x = case x of A -> 1", ["B, C"]],
    ["f x = case x of { A -> 1; _ -> 2 }", []],
    ["f x = case x of { C -> 1; B -> 2; A -> 3 }", []],
    ["f x = case x of (a, b) -> case b of [] -> a", ["(:)"]],
    ["f x = case x of 0 -> 1", ["the values that it does not list"]],
    ['f x = case x of { "" -> 1; _ : _ -> 2 }', []],
    ['f x = case x of { "a" -> 1; [] -> 2 }', ["(:)"]],
    ['f x = case x of { _ : _ -> 1; "a" -> 2 }', ["[]"]],
    ["f x = let unused = case x of True -> 1 in 2", ["False"]],
    ["f x = letrec go y = case y of False -> go x in go", ["True"]],
    ["f x = case x of { A -> 1; y -> case y of B -> 2 }", ["C"]],
    ["f x z = case x of { A -> 1; _ -> (\\x -> case x of { B -> 2; C -> 3 }) z }", ["A"]],
    ["f :: Vec e (S n) -> e\nf v = case v of Cons x _ -> x", []],
    ["f :: Vec e n -> e\nf v = case v of Cons x _ -> x", ["Nil"]],
    ["f :: Vec e (Add (S n) m) -> Eq n m -> e\nf v _ = case v of Cons x _ -> x", []],
    ["f :: Vec e (Add n Z) -> Eq n n -> e\nf v _ = case v of Cons x _ -> x", ["Nil"]],
    ["f :: (n ~ Z) => Vec e n -> Int\nf v = case v of Nil -> 0", []],
    [
      "f :: Vec e n -> Vec e n -> Int\nf u v = case u of { Nil -> (case v of Nil -> 0); Cons _ _ -> case v of Cons _ _ -> 1 }",
      [],
    ],
    ["f :: Vec e n -> Vec e m -> Int\nf u v = case u of { Nil -> (case v of Nil -> 0); _ -> 1 }", ["Cons"]],
    ["f :: Exp Int -> Int\nf e = case e of Lit n -> n", ["Any"]],
    ["data family D a\ndata instance D Int = P | Q\nf :: D Int -> Int\nf d = case d of P -> 1", ["Q"]],
    ["newtype N = N T\nf n = case n of N t -> case t of { A -> 1; B -> 2 }", ["C"]],
    ["type family F a where { F Int = Z; F a = S Z }\nf :: Vec e (F Bool) -> e\nf v = case v of Cons x _ -> x", []],
    [
      "data H (l :: [k]) where { E :: H '[]; M :: H l -> H (a ': l) }\nf :: H '[Int] -> Int\nf h = case h of M _ -> 1",
      [],
    ],
    [
      "data Co a b where { Co :: (a ~R# b) => Co a b }\nnewtype N = N Int\nf :: Co N Int -> Int\nf c = case c of {}",
      ["Co"],
    ],
    ["f :: Eq Int Bool -> Int\nf e = case e of {}", []],
    ["f :: Eq a Bool -> Int\nf e = case e of {}", ["Refl"]],
    ["f :: Eq Int Bool -> T -> Int\nf e t = case e of Refl -> case t of A -> 1", []],
  ])("%j", (text, expected) => {
    const report = check(types + text, { coverage: true });
    expect([report.status, missed(report)]).toEqual(["ok", expected]);
    expect(missed(lint(elaborate(types + text).output, { coverage: true }))).toEqual(expected);
  });
});

test("nothing is said without the option, of a prelude, or of a binding with an error", () => {
  const gap = "f :: Bool -> Int\nf (x :: Bool) = case x of True -> 1\n";
  for (const command of [check, lint]) {
    expect(missed(command(gap))).toEqual([]);
    expect(missed(command("", { coverage: true, preludes: [{ text: gap }] }))).toEqual([]);
    expect(missed(command(gap.replace("1", "x"), { coverage: true }))).toEqual([]);
    expect(missed(command(`${gap}g = (`, { coverage: true }))).toEqual(["False"]);
  }
});

test("lint knows a prelude's types", () => {
  const text = "f :: Exp Int -> Int\nf (e :: Exp Int) = case e of Lit @~g n -> n";
  expect(missed(lint(text, { coverage: true, preludes: [{ text: types }] }))).toEqual(["Any"]);
});

describe("Haskell's clauses are taken together", () => {
  const header = `{-# LANGUAGE GADTs #-}
data T = A | B | C deriving (Eq, Ord, Show, Enum, Bounded)
data R = R { field :: Int } | None
data Z
data S n
data Vec e n where { Nil :: Vec e Z; Cons :: e -> Vec e n -> Vec e (S n) }
`;
  test.each([
    ["f True True = 1\nf False _ = 2\nf _ False = 3", []],
    ["f True True = 1\nf False _ = 2", ["True"]],
    ["f (Just A) = 1\nf (Just B) = 2\nf (Just C) = 3\nf Nothing = 4", []],
    ["f (Just A) = 1\nf (Just B) = 2\nf Nothing = 4", ["Just"]],
    ["f :: Vec a n -> Vec b n -> Int\nf Nil Nil = 0\nf (Cons _ a) (Cons _ b) = f a b", []],
    ["f xs = [x | Just x <- xs]", []],
  ])("%j", (text, expected) => {
    const report = check({ path: "a.hs", text: header + text }, { coverage: true });
    expect([report.status, missed(report)]).toEqual(["ok", expected]);
  });

  test.each([
    ["f (Just A) = 1\nf Nothing = 2", "`Just B`"],
    ["f True True = 1\nf False _ = 2", "`True` with `False`"],
    ["f (A, Nothing) = 1\nf (B, _) = 2\nf (C, _) = 3", "`(A, Just _)`"],
    ["f [_] = 1\nf [] = 2", "`(:) _ ((:) _ _)`"],
  ])("so %j has an example of what is left", (text, example) => {
    const [{ message }] = check({ path: "a.hs", text: header + text }, { coverage: true }).diagnostics;
    expect(message).toContain(`for example, ${example} can get here`);
  });
});

test("a chain of join points with exponentially many paths is still judged", () => {
  const names = Array.from({ length: 40 }, (_, i) => `x${i}`);
  const joins = names.map((name, i) => `j${i + 1} = case ${name} of { True -> j${i}; False -> j${i} }`);
  const text = `f t ${names.join(" ")} = let { j0 = case t of { True -> 1 }; ${joins.join("; ")} } in j40`;
  expect(missed(check(text, { coverage: true }))).toEqual(["False"]);
});
