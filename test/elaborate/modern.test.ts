import { describe, expect, test } from "vitest";
import { check, elaborate, lint } from "../../src/index.js";
import { codesOf, load, messagesOf, typeOf } from "../support.js";

const proxy = "data Nat = Z | S Nat\ndata Proxy (a :: k) = Proxy\n";
const age = "newtype Age = Age Int\n";
const explicit = (source, options) => elaborate(source, options).output?.replace(/\s+/g, " ");

test.each(["kinds", "representations", "kind-names"])(
  "the explicit form of the sound part of %s passes lint",
  (name) => {
    const { output, diagnostics } = elaborate(load(`test/cases/${name}.check.fc`).text.replace(/^-- expect.*/ms, ""));
    expect(diagnostics).toEqual([]);
    expect(messagesOf(lint(output))).toEqual([]);
    expect(messagesOf(check(output))).toEqual([]);
  },
);

describe("kinds", () => {
  test.each([
    ["x = Proxy", "forall a. Proxy @* a"],
    ["x = (Proxy :: Proxy S)", "Proxy @(Nat -> Nat) 'S"],
    ["x :: Proxy '[Z]\nx = Proxy", "Proxy @[Nat] '[ 'Z]"],
    ["x :: Proxy a -> Proxy @k a\nx p = p", "forall k (a :: k). Proxy @k a -> Proxy @k a"],
    ["data Z\nx = (Proxy :: Proxy Z)", "Proxy @* Z"],
  ])("%j has type %s", (source, type) => {
    expect(typeOf("x", proxy + source)).toBe(type);
  });

  test.each([
    ["data T (f :: k -> *) a = K (f a)", "data T @k (f :: k -> *) (a :: k) = K (f a)"],
    [
      "data A (f :: k -> *) a = A (f a) (B f a)\ndata B (g :: j -> *) b = B (A g b)",
      "data B @j (g :: j -> *) (b :: j) = B (A @j g b)",
    ],
    ["data T (a :: k) where { K :: T a }", "K :: forall k (a :: k). T @k a"],
    ["type family F a where { F Z = True }", "type family F (a :: Nat) :: Bool where"],
    ["type family F (a :: k)\ntype instance F a = Int", "axiom axF1 k (a :: k) :: F @k a ~ Int"],
  ])("%j becomes %s", (source, expected) => {
    expect(explicit(proxy + source)).toContain(expected);
  });

  test("an axiom's kind variables may be left out", () => {
    const source = `${proxy}type family F (a :: k)\naxiom f (a :: k) :: F a ~ Int\nquery q = |- F Z ~ Int by f @Z`;
    expect(check(source).queries[0].evidence).toEqual(["f @Nat @'Z"]);
  });

  test("a query's unknown has the kind of its solution", () => {
    expect(check(`${proxy}query q = |- Proxy ?d ~ Proxy S`).queries[0].substitution).toEqual({ d: "'S" });
  });

  test("a kind that depends on itself costs only its users", () => {
    const report = check(`${proxy}data T (a :: Proxy K) = K\ndata U = U (T x)\ny = S Z`);
    expect(messagesOf(report)).toEqual(["the kind of `T` depends on itself"]);
    expect(report.bindings).toEqual([{ name: "y", type: "Nat" }]);
  });
});

describe("constructors that are casts", () => {
  test.each([
    ["x = Age 1", "x = 1 |> sym axAge"],
    ["x = Age", "x = \\ (x1 :: Int) -> x1 |> sym axAge"],
    ["x a = case a of { Age n -> n; _ -> 0 }", "let { n :: Int = a |> axAge } in n"],
    ["data family D a\ndata instance D [a] = K a", "axiom axD1 a :: D [a] ~R# RepD1 a data RepD1 a = K a"],
    ["data family D a\ndata instance D [a] = K a\nx = K 1", "x = K @Int 1 |> sym (axD1 @Int)"],
    ["data family D a\nnewtype instance D [a] = K a", "axiom axD1 a :: D [a] ~R# a"],
  ])("%j becomes %s", (source, expected) => {
    expect(explicit(age + source, { insertCasts: false })).toContain(expected);
  });
});

test("a hole is nominal in a program without representations", () => {
  const source = "f :: a -> [a]\nf x = x |> _";
  expect(codesOf(check(source))).toEqual(["refuted"]);
  expect(codesOf(check(age + source))).toEqual(["unproved"]);
});

describe("a prelude", () => {
  const preludes = [
    { text: `${age}${proxy}data family D a\ndata instance D Int = K\nyears :: Age -> Int\nyears = coerce` },
  ];

  test.each([
    "newtype Age = Age Bool\nextern coerce :: Int\nx :: Age -> Bool\nx = \\ (a :: Age) -> a |> axAge",
    "data Nat = Z\naxiom axD1 :: D Bool ~R# Int\nextern p :: Proxy @Nat 'Z",
  ])("keeps its meaning under %j", (source) => {
    for (const run of [check, lint]) expect(messagesOf(run(source, { preludes }))).toEqual([]);
  });

  test("has its roles settled", () => {
    const source = "type family F a\naxiom n a :: N a ~R# F a\ntype role N nominal";
    expect(codesOf(check(source, { preludes: [{ text: "newtype N a" }] }))).toEqual(["bad-role", "bad-role"]);
  });
});

test.each([
  ["x = coerce 1 + 1", "unbound"],
  ["extern x :: * -> Int", "bad-declaration"],
  ["data T a = T\nextern x :: T True", "kind"],
  [age, "bad-declaration"],
])("`--rules fig3` refuses %j as %s", (source, code) => {
  expect(codesOf(check(source, { rules: "fig3" }))).toEqual([code]);
});

describe("a cast to or from a newtype of a polymorphic type", () => {
  const theory = `${age}newtype P = P (forall a. a -> a)\nnewtype Q b = Q (forall a. a -> a)
newtype C = C (forall a. a -> Age)\nextern q :: Q b\nextern id :: a -> a\n`;

  test.each([
    ["P -> (forall a. a -> a)", "\\p -> p |> _", []],
    ["C -> (forall a. a -> Int)", "\\p -> p |> _", []],
    ["P -> Int -> Int", "\\p -> p |> _", []],
    ["(forall a. a -> a) -> P", "\\p -> p |> _", []],
    ["P", "id |> _", []],
    ["P", "q |> _", []],
    ["P", "undefined |> _", []],
    ["P", "(\\x -> x) |> _", []],
    ["P", "(\\x -> x) |> sym axP", []],
    ["P", "(\\x -> x + 1) |> sym axP", ["unproved"]],
    ["P", "(\\x -> x) |> axP", ["bad-coercion"]],
    ["P", "not |> _", ["refuted"]],
    ["C -> (forall a. a -> Bool)", "\\p -> p |> _", ["refuted"]],
  ])("%s = %s", (type, value, codes) => {
    expect([...new Set(codesOf(check(`${theory}f :: ${type}\nf = ${value}`)))]).toEqual(codes);
  });
});

describe("a guess at an unknown", () => {
  const theory = `${age}type family F a\ntype instance F Age = Bool\ntype instance F Int = Char\ntype instance F Char = Char\n`;

  test.each([
    ["?x ~R# Int, F ?x ~ Bool", "gave-up"],
    ["?x ~R# Age, F ?x ~ Bool", "proved"],
    ["F ?x ~R# F Int, ?x ~R# Char", "proved"],
    ["?x ~R# Char, F ?x ~R# F Int", "proved"],
    ["?x ~R# Age, [?x] ~R# [Bool]", "refuted"],
    ["?x ~R# Int, F ?x ~ Bool, Int ~ Bool", "refuted"],
  ])("denies only what another could not prove: %s", (wanteds, verdict) => {
    expect(check(`${theory}query q = |- ${wanteds}`).queries[0].verdict).toBe(verdict);
  });
});

test("an equation of a closed family does not stand in for an earlier one that had an error", () => {
  const source = "type family G a where { G Missing = Bool; G a = Char }\nx :: G Int\nx = True";
  expect(codesOf(check(`${source}\nquery q = (G Int ~ Bool) |- Int ~ Int`))).toEqual(["unbound"]);
});
