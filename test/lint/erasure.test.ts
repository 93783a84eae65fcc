import { describe, expect, test } from "vitest";
import { check, elaborate } from "../../src/index.js";
import { messagesOf } from "../support.js";
import { expectCaught, faultsIn, more } from "./sabotage.js";

const family = "type family F a\n";

describe("a declaration that is missing or added is an internal error", () => {
  test.each([
    ["x = 1", [[/.*/s, ""]], "lacks `x`"],
    ["x :: Int\nx = 1", [[/.*/s, "extern x :: Int"]], "lacks `x`"],
    ["x = 1", [[/.*/s, "extern x :: Int"]], "has `x`, which was not given"],
    ["data T", [["data T", ""]], "lacks `T`"],
    ["data T", [["data T", "type T = Int"]], "lacks `T`"],
    ["query q = |- Int ~ Int", [[/.*/s, ""]], "lacks `q`"],
    [`${family}type instance F Int = Int`, [[/axiom.*/, ""]], "lacks `axF1`"],
    ["x = 1", more("extern cheat :: forall a. a"), "has `cheat`, which was not given"],
    [family, more("axiom cheat a :: F a ~ Int"), "has `cheat`, which was not given"],
    ["x = 1", more("type family G"), "has `G`, which was not given"],
    ["x = 1", more("data U = U"), "has `U`, which was not given"],
    ["x = 1", more("y :: Int\ny = 1"), "has `y`, which was not given"],
  ])("%j with %j", expectCaught);

  test("in a prelude too", () => {
    expectCaught("y = x", [[/x :: Int\nx = 1/, "extern x :: Int"]], "lacks `x`", ["x = 1"]);
  });

  test.each([
    [[[/f ::.*\nf =.*/, ""]], "lacks `f`"],
    [[[/m ::(.*)\nm =.*/, "extern m ::$1"]], "lacks `m`"],
    [more("extern cheat :: forall a. a"), "has `cheat`, which was not given"],
    [[[/\n(\S+) :: C Int\n.*/, "\nextern $1 :: C Int"]], "has `dCInt`, which was not given"],
  ])("and in Haskell: %j", (edits, how) => {
    const text = "class C a where { m :: a }\ninstance C Int where { m = 1 }\ndata T = T deriving Eq\nf x = x";
    expectCaught({ text, language: "haskell" }, edits, how);
  });
});

describe("a type that is not the written one is an internal error", () => {
  test.each([
    ["x :: Int\nx = undefined", [[/Int/g, "Bool"]]],
    ["extern x :: a -> b -> a", [["a -> b -> a", "a -> b -> b"]]],
    ["extern x :: a -> b -> a", [["forall a b", "forall b a"]]],
    ["extern x :: Int", [["Int", "forall a. Int"]]],
    ["extern x :: [Int]", [["[Int]", "Int"]]],
    ["extern x :: forall (f :: * -> *). Int", [["(f :: * -> *)", "f"]]],
    ["extern x :: (a ~ Int) => a", [["a ~ Int", "a ~ Bool"]]],
    ["extern x :: (a ~ Int) => a", [["(a ~ Int) =>", ""]]],
    ["type P a = (a, a)\nextern x :: P Int", [["(Int, Int)", "(Int, Bool)"]]],
    ["type L = []\nextern x :: L Int", [["[Int]", "[Bool]"]]],
    ["x :: _ -> Int\nx = undefined", [[/Int/g, "Bool"]]],
    ["x :: a -> b -> _\nx = undefined", [[/a -> b/g, "a -> a"]]],
    ["x :: a -> a -> _\nx = undefined", [[/a -> a/g, "a -> Int"]]],
    ["x :: a -> _\nx = undefined", [[/a ->/g, "Int ->"]]],
    [
      "type P a = (a, a)\nx :: P _\nx = undefined",
      [[/x :: .*\nx = .*/, "x :: (Int, Bool)\nx = undefined @(Int, Bool)"]],
    ],
    [
      "x :: (forall a. a -> _) -> Int\nx = undefined",
      [[/x :: .*\nx = .*/, "x :: (forall a. a -> a) -> Int\nx = undefined @((forall a. a -> a) -> Int)"]],
    ],
    [`${family}axiom x a :: F [a] ~ a`, [["~ a", "~ Int"]]],
    [`${family}axiom x a b :: F (a, b) ~ a`, [["~ a", "~ b"]]],
    [`${family}axiom x :: F Int ~ Int`, [["x :: F Int", "x a :: F a"]]],
    ["query x = (a ~ b) |- b ~ a", [[/\|-.*/, "|- a ~ b by g"]]],
    ["query x = |- a ~ a", [["|-", "(Int ~ Bool) |-"]]],
    ["query x = (a ~ a) |- a ~ a", [[/\(g :: a ~ a\) \|-/, "|- a ~ a by <a>,"]]],
    [
      "query x = |- (?d, ?d) ~ (Int, Int)",
      [[/\|-.*/, "|- (Int, Int) ~ (Int, Int) by <(Int, Int)>, Int ~ Int by <Int>"]],
    ],
    ["query x = |- ?d ~ Int, ?d ~ ?e", [[/,.*/, ", Bool ~ Bool by <Bool>"]]],
    ["query x = forall (f :: * -> *). |- f ~ f", [["(f :: * -> *)", "f"]]],
  ])("%j with %j", (source, edits) => expectCaught(source, edits, "changes `x`"));

  test.each([
    ["type T a b = a", [["= a", "= b"]]],
    ["type T a = Int", [["T a", "T a b"]]],
    ["type family T a", [["T a", "T :: * -> *"]]],
    ["type family T a", [["T a", "T a b"]]],
    ["type family T :: *", [[":: *", ":: * -> *"]]],
    ["data T a (f :: * -> *)", [["(f :: * -> *)", "f"]]],
    ["data T = A | B", [["A | B", "B | A"]]],
    ["data T = A", [["A", "A | B"]]],
    ["data T = A | B Int", [["Int", "Bool"]]],
    ["data T = A Int", [["Int", "Int Int"]]],
    ["data T a b = A a", [["A a", "A b"]]],
    ["data T a where A :: T Int", [["~ Int", "~ Bool"]]],
    ["data T a where A :: T Int", [[/\(.*\) =>/, ""]]],
    ["data T a where A :: T Int", [[/\((.*)\) =>/, "($1, Int ~ Bool) =>"]]],
    ["data T a where A :: T a", [["forall a.", "forall a b. (Int ~ Bool) =>"]]],
    ["data T a where A :: T a", [["forall a.", "forall a b."]]],
    ["data T a where A :: b -> T Int", [["b ->", "a ->"]]],
    ["data T a where A :: (a ~ Int) => T a", [["~ Int", "~ Bool"]]],
  ])("%j with %j", (source, edits) => expectCaught(source, edits, "changes `T`"));
});

describe("a term that erases to another is an internal error", () => {
  test.each([
    ["x b = if b then 1 else 2", [["then 1 else 2", "then 2 else 1"]]],
    ["x b = case b of { True -> 1; False -> 2 }", [["True -> 1; False -> 2", "False -> 1; True -> 2"]]],
    ["x b = case b of { True -> 1; False -> 2 }", [["; False -> 2", ""]]],
    ["x n = case n of { 0 -> 1; _ -> 2 }", [["0 ->", "1 ->"]]],
    ["x n = case n + 1 of { 0 -> 1; _ -> 2 }", [["_ ->", "1 ->"]]],
    ["x n = case n + 1 of { m -> m }", [["-> m }", "-> n }"]]],
    ["x = case (1, 2) of (a, b) -> a", [["-> a }", "-> b }"]]],
    ["x a b = a - b", [["a - b", "b - a"]]],
    ["x a b = a - b", [["a - b", "a + b"]]],
    ["x a = (\\ b -> b + 1) a + a", [["-> b + 1", "-> a + 1"]]],
    ["x = True", [["= True", "= False"]]],
    ["x = 1", [["= 1", "= negate 1"]]],
    ["x = [1, 2]", [["1, 2", "1"]]],
    ["x = [[1], [2, 3]]", [["[1], [2, 3]", "[1, 2], [3]"]]],
    ["x = let { a = 1; b = 2 } in a", [["in a", "in b"]]],
    ["x = let { a = 1 } in a", [["= 1", "= 2"]]],
    ["x = let { a :: Int = 1 } in 1", [["let", "letrec"]]],
    ["x = letrec { a = 1 + b; b = 2 } in a", [["1 + b", "1 + a"]]],
    ["x = letrec { a = 1; b = 2 } in a", [["in a", "in b"]]],
    ["x = case 1 of { y -> 2 }", [["case 1", "case 3"]]],
    ["x = let { y = '1' } in 2", [["'1'", "1"]]],
    ["y = 1\nx = (\\ z -> y) 2", [["z", "y"]]],
  ])("%j with %j", (source, edits) => expectCaught(source, edits, "changes `x`"));

  test("as is one whose built-in name has been taken", () => {
    expectCaught("x :: [Bool]\nx = []", more("data Bool"), "changes what `Bool` means");
  });

  test("or that uses a shadowed declaration", () => {
    expectCaught("y = 2\nx = y", [["x = y", "x = y1"]], "changes `x`", ["y = 1"]);
  });
});

describe("an instance of a data family that is not the written one is an internal error", () => {
  const head = "data family D a b\n";
  const fields = `${head}data instance D [a] b = K a | L b`;
  const refined = `${head}data instance D [a] b where { K :: b -> D [Int] b }`;
  const cast = `${head}newtype instance D [a] b = K (a, b)`;

  test.each([
    [fields, [[/axiom.*/, ""]], "lacks `axD1`"],
    [fields, [["D [a] b", "D (a, a) b"]], "changes `axD1`"],
    [fields, [["D [a] b", "D [b] a"]], "changes `axD1`"],
    [fields, [["~R# RepD1 a b", "~R# RepD1 b a"]], "changes `axD1`"],
    [fields, [["~R# RepD1 a b", "~R# RepD1 a a"]], "changes `axD1`"],
    [fields, [["~R# RepD1 a b", "~R# Int"]], "changes `axD1`"],
    [fields, [["K a", "K b"]], "changes `axD1`"],
    [fields, [[" | L b", ""]], "changes `axD1`"],
    [fields, [["L b", "L b | M"]], "changes `axD1`"],
    [
      fields,
      [[/= K a \| L b/, "where { K :: forall a b c. c -> RepD1 a b; L :: forall a b. b -> RepD1 a b }"]],
      "changes `axD1`",
    ],
    [refined, [["a ~ Int", "a ~ Bool"]], "changes `axD1`"],
    [refined, [["(a ~ Int) =>", ""]], "changes `axD1`"],
    [refined, [["a ~ Int", "a ~R# Int"]], "changes `axD1`"],
    [refined, [["(a ~ Int)", "(a ~ Int, b ~ Int)"]], "changes `axD1`"],
    [cast, [["(a, b)", "(b, a)"]], "changes `axD1`"],
    [cast, [["D [a] b", "D a b"]], "changes `axD1`"],
    [`${head}data instance D Int Int\ndata instance D Bool Int`, [["~R# RepD2", "~R# RepD1"]], "changes `axD2`"],
    [`data T\n${head}data instance D Int Int`, [["~R# RepD1", "~R# T"]], "changes `axD1`"],
    ["data T a", more("type role T phantom"), "has `T`, which was not given"],
  ])("%j with %j", expectCaught);
});

describe("what should have been refused is an internal error, if it is passed on as", () => {
  test.each([
    ["extern x :: _", "extern x :: Int", "x"],
    ["data T = K _", "data T = K Int", "T"],
    ["type T = _", "type T = Int", "T"],
    ["query x = (_ ~ Int) |- a ~ Int", "query x = forall a. (g :: a ~ Int) |- a ~ Int by g", "x"],
    ["query x = (?d ~ Int) |- a ~ Int", "query x = forall a. (g :: a ~ Int) |- a ~ Int by g", "x"],
    ["newtype T = K Int", "newtype T = L Int", "T"],
    [
      "newtype T = K Int\nx = case 1 of K a b -> a",
      "newtype T = K Int\nx :: Int -> Int\nx = let a = 1 in \\(b :: Int) -> a",
      "x",
    ],
    ["newtype T = K Int\nx = case 1 of { 0 -> 1; K a -> a }", "newtype T = K Int\nx :: Int\nx = case 1 of 0 -> 1", "x"],
  ])("%j as %j", (source, output, name) => {
    expect(faultsIn(source, output)).toEqual([`changes \`${name}\``]);
  });
});

describe("implicit binders move only for the sake of a kind", () => {
  test.each([
    ["extern x :: a -> b", [["forall a b", "forall b a"]], "changes `x`"],
    ["data T (a :: j) (b :: k)", [["@j @k", "@k @j"]], "changes `T`"],
    ["data P (a :: k)\nextern x :: P a -> P @k a -> b", [["(a :: k) b", "(a :: k) b c"]], "changes `x`"],
  ])("%j with %j", expectCaught);
});

describe("what inference adds or renames is no change", () => {
  test.each([
    "x = let { @t = Int } in letrec {} in ((\\ a -> \\ b -> a) 1) (2 :: t)",
    `${family}type instance F Int = Bool\nx :: F Int -> _\nx y = not y`,
    `${family}type instance F (_, _) = Bool`,
    "f :: a -> _\nf x = let { u = g } in 1\ng :: (b ~ b) => b -> _\ng y = let { u = f } in 2",
    "type Poly a = forall b. b -> a\nx :: Poly _\nx y = undefined",
    "data T f a = K (f a)\nextern x :: T f a -> f a",
    "data T a b where { K :: b -> T [b] b; L :: T a a }",
    "data P f = P (f Int)\nx = case undefined of P _ -> 1",
    "query q = |- ?d ~ [?e], [?e] ~ ?d",
    "newtype W (f :: * -> _) = W (f Int)",
    `${family}axiom a (f :: _) :: F (f Int) ~ Int`,
    `${family}data P (a :: k)\ntype instance F [a] = P @(_ -> _) []`,
    "data family D a\ndata instance D Int = K (forall (f :: _ -> _). f Int)",
    "data P (a :: k)\nextern x :: forall k (a :: k) (f :: _ -> *). f a",
    "data Int = I\nx :: Int\nx = if 1 == 1 then I else I",
  ])("%j", (source) => {
    expect(messagesOf(check(source))).toEqual([]);
  });

  test("a pattern's variable at another type is cast where it is used, with its evidence written once", () => {
    const { output } = elaborate(`${family}axiom f :: F Int ~ Int\nx :: [[F Int]] -> [Int]
x ys = case ys of (y :: [Int]) : _ -> if True then y else y`);
    expect(output.replace(/\s+/g, " ")).toContain("let { @~h = [f] } in if True then y |> h else y |> h");
  });

  test("and types that are exponentially large as trees are compared as graphs", () => {
    const tower = Array.from({ length: 80 }, (_, i) => `type T${i + 1} a = (T${i} a, T${i} a)`).join("\n");
    expect(messagesOf(check(`type T0 a = a\n${tower}\nextern x :: T80 (f a)`))).toEqual([]);
  });
});
