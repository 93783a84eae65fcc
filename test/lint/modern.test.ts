import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { codesOf, messagesOf } from "../support.js";

const age = "newtype Age = Age Int\n";

describe("--rules fig3 refuses all of today's FC", () => {
  test.each([
    ["newtype N", "bad-declaration", "a newtype is not in the FC of Figure 3"],
    ["data family D a", "bad-declaration", "a data family"],
    ["type family F a where {}", "bad-declaration", "a closed family"],
    ["data T a\ntype role T nominal", "bad-declaration", "a role annotation"],
    ["data P @k", "bad-declaration", "an `@` binder"],
    ["data T (a :: Bool)", "bad-declaration", "a kind made of more"],
    ["query q = |- Int ~R# Int by Int", "bad-declaration", "a representational equality"],
    ["query q = |- 'True ~ 'True by 'True", "bad-declaration", "a promoted constructor"],
    ["type S @k a = a\nquery q = |- Int ~ Int by S @Int Int", "bad-declaration bad-declaration", "an `@` binder"],
    ["query q = |- Int ~ Int by let { @~p = phantom @Int @Int } in Int", "bad-coercion", "the rule Phantom"],
    ["query q = |- Int ~ Int by decomp 1 <(Int ~ Int) => Int>", "bad-coercion", "the rule DecompQualified"],
    ["extern x :: Type", "unbound", "`Type`"],
    ["x :: Int -> Int\nx = coerce @Int @Int @~Int", "unbound", "`coerce`"],
  ])("%s", (source, codes, words) => {
    expect(messagesOf(lint(source))).toEqual([]);
    const report = lint(source, { rules: "fig3" });
    expect(codesOf(report).join(" ")).toBe(codes);
    expect(messagesOf(report)[0]).toContain(words);
  });
});

test.each([
  ["phantom", "type family F a b\naxiom phantom a b :: F a b ~ a\nquery q = |- F Int Bool ~ Int by phantom @Int @Bool"],
  ["coerce", "coerce :: Int\ncoerce = 1\nx :: Int\nx = coerce"],
  ["Type", "data Type = T\ndata Box (f :: Type -> Type)\nextern b :: Box []\nx :: Type\nx = T"],
])("a file's own %s shadows the built-in one", (_, source) => {
  expect(messagesOf(lint(source))).toEqual([]);
});

test("the Strong Condition allows overlap in a closed family, and nowhere else", () => {
  const strong = (source) => codesOf(lint(source, { conditions: "strong" }));
  expect(strong("type family F a where { F Int = Int; F a = a }")).toEqual([]);
  expect(strong("data family D a\naxiom one a :: D a ~R# a\naxiom two :: D Int ~R# Int")).toEqual(["overlap"]);
});

test("an equation without binders may mention a variable first under a `forall` that is thrown away", () => {
  const source = (first) =>
    `type family F a b\ndata P @k (a :: k)\ntype K a = Int\ntype instance F (K (forall k. ${first})) a = a`;
  expect(messagesOf(lint(source("a")))).toEqual([]);
  expect(codesOf(lint(source("P @k a")))).toEqual(["kind"]);
});

test("a promoted list means the built-in constructors, even where their names are shadowed", () => {
  const source = "data P @k (a :: k)\ndata L = (:) Int L\nextern x :: P @[*] '[Int]";
  expect(messagesOf(lint(source))).toEqual([]);
});

describe("a prelude's roles are settled", () => {
  const preludes = [{ path: "prelude.fc", text: `${age}type family F a\nnewtype N a\ndata T a` }];

  test("so an axiom for its newtype must fit them", () => {
    expect(messagesOf(lint("axiom n a :: N a ~R# [a]", { preludes }))).toEqual([]);
    const report = lint("axiom n a :: N a ~R# F a\nquery q = |- N Age ~R# N Int by N axAge", { preludes });
    expect(report.queries).toEqual([]);
    expect(codesOf(report)).toEqual(["bad-role"]);
    expect(messagesOf(report)[0]).toContain("is representational in the file that declares it, but must be nominal");
  });

  test("and no annotation changes them", () => {
    expect(messagesOf(lint("type role T phantom", { preludes }))).toEqual([
      "`T` is not declared in this file, so its roles cannot be chosen here",
    ]);
  });
});

test("a role travels along a chain of types that is too long for the stack", () => {
  const chain = Array.from({ length: 12_000 }, (_, i) => `data T${i} a = K${i} (T${i + 1} a)\n`).join("");
  const end = "type family F a\ndata T12000 a = End (F a)\n";
  const [message] = messagesOf(lint(`${age}${chain}${end}query q = |- T0 Age ~R# T0 Int by T0 axAge`));
  expect(message).toContain("and so on, through 11997 more");
});

test("apartness takes time in the size of a polytype's graph", () => {
  const tower = Array.from({ length: 60 }, (_, i) => `type D${i + 1} a b = (D${i} a b, D${i} a b)\n`).join("");
  const [left, right] = ["x", "Int"].map((leaf) => `(forall a. D60 a ${leaf})`);
  const query = `query q = forall x. |- Same ${left} ${right} ~ Bool by axSame2 @${left} @${right}`;
  const source = `type family Same a b where { Same a a = Int; Same a b = Bool }\ntype D0 a b = (a, b)\n${tower}${query}`;
  expect(messagesOf(lint(source)).join()).toContain("under the substitution `x := Int`");
});

describe("nothing that leans on a refused declaration is listed as accepted", () => {
  test("a phantom annotation that holds only by another wrong one", () => {
    const types = "data U a = U (T a)\ntype role U phantom\ndata T a = T a\ntype role T phantom\n";
    const report = lint(`${types}query q = |- U Int ~R# U Bool by U (phantom @Int @Bool)`);
    expect([codesOf(report), report.queries]).toEqual([["bad-role", "bad-role"], []]);
  });

  test("an equation below one with an error", () => {
    const family = "type family F a where { F Char = Int; F Int = Bol; F [a] = Chr; F a = Char }\n";
    const report = lint(`${family}query above = |- F Char ~ Int by axF1\nquery below = |- F Int ~ Char by axF4 @Int`);
    expect([codesOf(report), report.queries.map(({ name }) => name)]).toEqual([["unbound", "unbound"], ["above"]]);
  });
});

test("a variable in a promoted list takes the kind of its place", () => {
  expect(messagesOf(lint("type family F (l :: [Bool]) :: Bool where F '[a] = a"))).toEqual([]);
});

test("under a `forall`, an earlier equation only might apply", () => {
  const [s, t] = ["(forall b. Int)", "(forall b. F b)"];
  const families = "type family F a\ntype family Same a b where { Same a a = Int; Same a b = Bool }\n";
  expect(messagesOf(lint(`${families}query q = |- Same ${s} ${t} ~ Bool by axSame2 @${s} @${t}`))[0]).toContain(
    "might apply",
  );
});

test("a binding that --rules fig3 refuses still counts as defined", () => {
  expect(codesOf(lint("x :: Int\nx = let @t = 'True in 1", { rules: "fig3" }))).toEqual(["bad-declaration"]);
});
