/** The erasure check on newtypes, roles, closed families, data instances and kinds. */
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { checkErasure, lintProgram } from "../../src/lint/index.js";
import { lintOptions } from "../../src/pipeline/lint.js";
import { defaults } from "../../src/pipeline/options.js";
import { parseFc } from "../../src/syntax/parse.js";
import { filesUnder, load, messagesOf } from "../support.js";
import { expectCaught, faultsIn, more } from "./sabotage.js";

const age = "newtype T = K Int\n";
const proxy = "data P @k (a :: k)\n";
const closed = "type family F a where { F Int = Int; F a = Bool }";

describe("a changed declaration is an internal error", () => {
  test.each([
    ["data T a\ntype role T nominal", "data T a\ntype role T phantom", "changes `T`"],
    ["data T a\ntype role T nominal", "data T a", "lacks `T`"],
    ["newtype T\naxiom x :: T ~ Int", "newtype T\naxiom x :: T ~R# Int", "changes `x`"],
    ["data T", "data T\nnewtype U", "has `U`, which was not given"],
    ["data T", "data T\ndata family U", "has `U`, which was not given"],
    ["data T (a :: j) (b :: k) (c :: j)", "data T @k @j (a :: j) (b :: k) (c :: j)", "changes `T`"],
    ["data T (a :: k)", "data T @k @j (a :: k)", "changes `T`"],
    ["data T = K (_ -> Int) _", "data T = K (Int -> Int) Int", "changes `T`"],
    ["extern x :: _", "extern x :: forall a. a", "changes `x`"],
    ["extern x :: forall b. _", "extern x :: forall b. b", "changes `x`"],
    ["data T a = K _", "data T a = K a", "changes `T`"],
    ["type family F a\naxiom x :: F [_] ~ _", "type family F a\naxiom x a :: F [a] ~ Int", "changes `x`"],
    ["x :: Int\nx = 1", "x :: forall a. Int\nx = \\ @a -> 1", "changes `x`"],
    ["x :: Int\nx = 1", "x :: (Int ~ Bool) => Int\nx = \\ @~(g :: Int ~ Bool) -> 1", "changes `x`"],
    [age, "newtype T = K Bool", "changes `axT`"],
    [age, "newtype T\naxiom axT :: T ~R# Int", "changes `T`"],
    ["newtype T", "newtype T\naxiom axT :: T ~R# Int", "has `axT`, which was not given"],
    ["type family F a where {}", "type family F a", "changes `F`"],
    ["type family F a", "type family F a where {}", "changes `F`"],
    ["type family F a", "type family F a :: * -> *", "changes `F`"],
    ["data T a", "data T a :: * -> *", "changes `T`"],
    ["data family D a", "data family D a :: * -> *", "changes `D`"],
    [closed, closed.replace("Bool", "Char"), "changes `axF2`"],
    [closed, "type family F a where { axiom axF2 a :: F a ~ Bool; axiom axF1 :: F Int ~ Int }", "changes `F`"],
    ["data T", "data T @k", "changes `T`"],
    ["data T @k", "data T", "changes `T`"],
    ["data T @j @k (a :: j) (b :: k)", "data T @k @j (a :: j) (b :: k)", "changes `T`"],
    ["data T @(j :: x) @k (a :: k)", "data T @x @k @(j :: x) (a :: k)", "changes `T`"],
    ["data T :: k -> *", "data T :: * -> *", "changes `T`"],
    [`${proxy}extern x :: P '[Int, Char]`, `${proxy}extern x :: P @[*] '[Char, Int]`, "changes `x`"],
    [`${proxy}extern x :: P '[Int]`, `${proxy}extern x :: P @[*] '[Int, Int]`, "changes `x`"],
    [`${proxy}extern x :: P True`, `${proxy}extern x :: P @Bool 'False`, "changes `x`"],
    [`${proxy}data A = A\nextern x :: P 'A`, `${proxy}data A = A\nextern x :: P @* A`, "changes `x`"],
    [`${proxy}extern x :: P @[*] '[]`, `${proxy}extern x :: P @[Bool] ('[] @Bool)`, "changes `x`"],
    [`${proxy}extern x :: P a -> P b`, `${proxy}extern x :: forall a. P @* a -> P @* a`, "changes `x`"],
    ["query x = (g :: a ~R# a) |- a ~ a", "query x = forall a. (g :: a ~ a) |- a ~ a by g", "changes `x`"],
    ["query x = |- a ~ a, a ~ a", "query x = forall a. |- a ~ a by <a>, a ~R# a by <a>", "changes `x`"],
    ["data T = A (forall a. a)", "data T = A Int", "changes `T`"],
    ["data T where A :: forall a. T", "data T = A", "changes `T`"],
    ["type family D a\nnewtype instance D Int = K Int", "type family D a\naxiom axD1 :: D Int ~ Int", "changes `axD1`"],
    ["type family F a\ntype instance F _ = Int", "type family F a\naxiom axF1 :: F Int ~ Int", "changes `axF1`"],
  ])("%j as %j", (source, output, how) => {
    expect(faultsIn(source, output)).toEqual([how]);
  });
});

describe("a newtype's constructor erases to nothing, and to nothing else", () => {
  const explicit = (type, value) => `${age}x :: ${type}\nx = ${value}`;
  const unwrapped = (value) => explicit("T -> Int", `\\(t :: T) -> ${value}`);

  test.each([
    ["x = K 1", explicit("T", "1 |> sym axT")],
    ["x = (K @Int) 1", explicit("T", "1 |> sym axT")],
    ["x = K", explicit("Int -> T", "\\(n :: Int) -> n |> sym axT")],
    ["x = K @Int", explicit("Int -> T", "\\(n :: Int) -> n |> sym axT")],
    ["x m = K", explicit("Int -> Int -> T", "\\(m :: Int) (n :: Int) -> n |> sym axT")],
    ["x t = case t of K n -> n", unwrapped("let n = t |> axT in n")],
    ["x t = case t of K @a n -> n", unwrapped("let n = t |> axT in n")],
    ["x t = case t of { K n -> n; _ -> 0 }", unwrapped("let n = t |> axT in n")],
    ["x t = case t of { u -> 0; K n -> n }", unwrapped("case t of u -> 0")],
    ["x t = case t of {}", unwrapped("case t of {}")],
  ])("%j is %j", (source, output) => {
    expect(faultsIn(age + source, output)).toEqual([]);
  });

  test.each([
    ["x = K 1", explicit("T", "2 |> sym axT")],
    ["x m = K", explicit("Int -> Int -> T", "\\(m :: Int) (n :: Int) -> m |> sym axT")],
    ["x t = case t of K n -> n", unwrapped("case t |> axT of n -> n")],
    ["x t = case t of K n -> 1", unwrapped("let n = t |> axT in n")],
    ["x t = case t of { u -> 0; v -> 1 }", unwrapped("case t of u -> 0")],
    ["x t = case t of { u -> 0 }", unwrapped("case t of { u -> 0; v -> 1 }")],
    ["x = Just 1", explicit("Int", "1")],
    ["x = K", explicit("Int -> Int -> Int", "\\(m :: Int) (n :: Int) -> n")],
  ])("%j is not %j", (source, output) => {
    expect(faultsIn(age + source, output)).toEqual(["changes `x`"]);
  });

  test("a variable that is spelt like one is no cast", () => {
    const node = (tag, name, rest) => ({ tag, name, ...rest });
    const int = node("Con", "Int");
    const value = { tag: "App", head: node("Var", "K"), args: [{ tag: "Literal", sort: "int", value: 1 }] };
    const declarations = [
      node("Newtype", "T", { constructors: [node("Fields", "K", { fields: [int] })] }),
      node("Extern", "K", { type: { tag: "Fun", from: int, to: int } }),
      node("Binding", "x", { value }),
    ];
    expect(messagesOf(check({ version: 2, declarations }))).toEqual([]);
  });

  test("a later constructor of that name is none", () => {
    expectCaught("data U = K Int\nx = K 1", [[/x :: U\nx = .*/, "x :: Int\nx = 1"]], "changes `x`", [age]);
  });
});

test.each([
  ["x = case (1, 2) of (a, b) -> a", "x :: Int\nx = case (1, 2) of (b, a) -> a"],
  ["x = case 1 of { _ -> case 2 of { _ -> 3 }; _ -> 4 }", "x :: Int\nx = case 1 of _ -> case 2 of { _ -> 3; _ -> 4 }"],
  ["x = (1, 2)", "x :: [Int]\nx = [1, 2]"],
  ["x = [[], []]", "x :: [[[Int]]]\nx = [[[] @Int]]"],
  [
    "x = letrec { a = \\y -> y } in a",
    "x :: Int -> Int\nx = letrec { a :: Int = b; b :: Int = a } in \\(y :: Int) -> y",
  ],
  ["x p = case p of (a, b) -> \\c -> c", "x :: (Int, Int) -> Int\nx = \\(p :: (Int, Int)) -> case p of (a, b) -> a"],
])("%j does not erase as %j", (source, output) => {
  expect(faultsIn(source, output)).toEqual(["changes `x`"]);
});

test.each([
  ["x = case (1, 2) of (a, b) -> a", "x :: Int\nx = case (1, 2) of (c, d) -> c"],
  ["x = (1 :: Int)", "x :: Int\nx = 1"],
  ["data T", "data T\ntype Large = [T]\ntype family Any where {}"],
  ["extern x :: (,,,,,,,,,,) a a a a a a a a a a a", "extern x :: forall a. (a, a, a, a, a, a, a, a, a, a, a)"],
  ["type family F a\naxiom x :: F [a] ~ a", "type family F a\naxiom x a :: F [a] ~ a"],
  ["data P @j (a :: j)\ndata T :: P k -> *", "data P @j (a :: j)\ndata T @(k :: *) :: P @* k -> *"],
  [
    "data P @j (a :: j)\ndata T (a :: P k) (b :: P @j k)",
    "data P @j (a :: j)\ndata T @j @(k :: j) (a :: P @j k) (b :: P @j k)",
  ],
  [
    "data P @j (a :: j)\ndata T @l (a :: P k) (b :: P @j k) (c :: l)",
    "data P @j (a :: j)\ndata T @j @(k :: j) @l (a :: P @j k) (b :: P @j k) (c :: l)",
  ],
])("%j may become %j", (source, output) => {
  expect(faultsIn(source, output)).toEqual([]);
});

test("a pattern for a shadowed constructor is a change", () => {
  const [prelude, source] = ["data T = A", "data U = A\nx = case undefined of A -> 1"];
  expectCaught(source, [[/@U of \{ A\w*/, "@T of { A1"]], "changes `x`", [prelude]);
});

test("a term too deep to compare is a limit", () => {
  const span = { start: 0, end: 0 };
  const [signature, binding] = parseFc("x :: Int\nx = 1", 0, defaults).program;
  const value = Array.from({ length: 100_000 }).reduce((item) => ({ tag: "List", items: [item], span }), binding.value);
  const module = { declarations: [signature, { ...binding, value }] };
  const names = { types: new Map(), terms: new Map([["x", "x"]]) };
  const { scope } = lintProgram([[signature, binding]], lintOptions(defaults));
  expect(checkErasure([{ module, names }], [signature, binding], scope)).toMatchObject([{ code: "limit" }]);
});

test("a written type that cannot be read is a change", () => {
  expect(faultsIn("extern x :: Nothing", "extern x :: Int")).toEqual(["changes `x`"]);
});

describe("Haskell", () => {
  const text = "data T a = T !Int\nnewtype N = N Int\nf = T 1";

  test("must keep the function that makes a strict constructor", () => {
    expectCaught({ text, language: "haskell" }, [[/make_T/g, "other"]], "has `other`, which was not given");
  });

  test("may gain roles, and nothing else", () => {
    expectCaught({ text, language: "haskell" }, more("type family G"), "has `G`, which was not given");
  });
});

describe("what inference adds is no change", () => {
  test.each([
    "data T a\ntype role T nominal",
    closed,
    "type family F a where { F Int = [] }",
    "type family F (a :: k) :: k\ntype S = F []",
    "data T :: k -> *",
    "data T :: k -> * where { A :: T a }",
    "data T (a :: k) :: k -> * where { A :: T a a }",
    `${proxy}data T (a :: k) = A (P @k a)`,
    `${proxy}data family D a\nnewtype instance D Int = L Bool\nx = case undefined of L b -> b`,
    "data T (f :: k -> *) :: k -> * where { A :: T f a }",
    "data T (f :: k -> *) a = A (f a)",
    "data T @j (a :: j) (b :: k) = A",
    "data T (a :: k) where { A :: T a }",
    "type S a = []\nextern x :: S Char Int",
    `${proxy}extern x :: P @_ '[Int, Char] -> P (,) -> P True -> P '(Int, 'True)`,
    `${proxy}${age}extern x :: P 'K -> P K`,
    `${proxy}data D (a :: P k)`,
    "data family D a :: * -> *\ndata instance D Int b where { A :: D Int b }",
    "data family D a b\ndata instance D Int _ = A Int",
    "data family D a\nnewtype instance D Int = L Bool\nx = case L True of L b -> b",
    "data family D a :: * -> *\ndata instance D Int where { A :: b -> D Int b }",
    `${proxy}extern p :: forall (a :: Bool). P a\nx = case p of _ -> 1`,
    "data S where { S :: (a ~ Int) => a -> S }\nx s = case s of S n -> 1",
  ])("%j", (source) => {
    expect(messagesOf(check(source))).toEqual([]);
  });

  test.each(filesUnder("test/cases", /(kinds|representations|coercible)\.check\.fc$/))("in %s", (path) => {
    expect(messagesOf(check(load(path), { expect: true }))).toEqual([]);
  });
});
