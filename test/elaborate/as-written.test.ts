import { describe, expect, test } from "vitest";
import { check, elaborate, lint, parse, print } from "../../src/index.js";
import { codesOf, messagesOf } from "../support.js";

const same = "same :: forall a. a -> a\nsame = \\ @a (x :: a) -> x\n";
const one = "one :: Int\none = (if True then same else same) @Int 1\n";
const renamed = (text, names) =>
  JSON.parse(JSON.stringify(parse(text).program), (key, value) => (key === "name" ? (names[value] ?? value) : value));

describe("a binding that only Lint accepts", () => {
  test("is kept as it is written", () => {
    expect(elaborate(same + one).output).toContain(one);
  });

  test.each([
    "picked = (if True then same else same) |> <forall a. a -> a>",
    "picked = (if True then same else same) |> (_ ; <forall a. a -> a>)",
    "picked :: forall a. a -> a\npicked = (if True then same else same) |> <forall a. a -> a>",
  ])("never hides the error of one that uses it: %j", (picked) => {
    expect(check(`${same}${picked}\nwrong :: Int -> Bool\nwrong x = picked x`).status).toBe("rejected");
  });

  test("holds its users to its inferred type", () => {
    const source = `${same}picked = (if True then same else same) |> <forall a. a -> a>\nuse :: Int -> RESULT\nuse x = picked x`;
    expect(elaborate(source.replace("RESULT", "Int")).output).not.toContain("extern");
    expect(check(source.replace("RESULT", "Bool")).diagnostics).toMatchObject([{ span: { line: 5 } }]);
  });

  test.each([check, lint])("may be in a prelude, whose names the file shadows", (run) => {
    const preludes = [{ text: same + one }];
    expect(messagesOf(run("same :: Int\nsame = one", { preludes }))).toEqual([]);
  });

  test("has its names respelt", () => {
    const { output } = elaborate(renamed(same + one, { same: "the same", x: "case", a: "A", one: "Not" }));
    expect(output).toContain("not' = (if True then the_same else the_same) @Int 1");
    expect(messagesOf(lint(output))).toEqual([]);
  });

  test("cannot use a declaration with an error, or one that the elaborator added", () => {
    expect(codesOf(check("y = not 1\nx :: Bool\nx = y"))).toEqual(["type-mismatch"]);
    const unused = "data P f = P (f Int)\ny = case undefined of P _ -> 1\n";
    expect(elaborate(unused).output).toContain("data Any");
    expect(codesOf(check(`${unused}x :: Int\nx = (\\ @(f :: * -> *) -> 1) @Any`))).toEqual(["unbound"]);
  });

  test("still has its givens checked", () => {
    const severities = (text) => check(text).diagnostics.map(({ code, severity }) => `${code} ${severity}`);
    const absurd = "x :: (Int ~ Bool) => Int\nx = ";
    expect(severities(`${absurd}\\ @~(g :: Int ~ Bool) -> 1`)).toEqual(["inconsistent error"]);
    expect(severities(`${absurd}undefined @((Int ~ Bool) => Int)`)).toEqual(["inconsistent error"]);
    expect(severities("query q = (g :: Int ~ Bool) |- Int ~ Bool by g")).toEqual(["inconsistent error"]);
    const branch = "data T a where K :: T Int\nx :: T Bool -> Int\nx = \\ (t :: T Bool) -> case t of K @~g -> 1";
    expect(severities(branch)).toEqual(["inconsistent warning"]);
  });
});

test("a respelt name does not capture a built-in one", () => {
  const { output } = elaborate(renamed("data T = K\nf x = not (x == 1) && True", { x: "Not", K: " True" }));
  expect(messagesOf(lint(output))).toEqual([]);
});

describe("what only JSON can say", () => {
  const blank = (text) => renamed(text, { p: "_", q: "_" });

  test.each([
    "x :: Int\nx = letrec { p :: Int = VALUE; q :: Bool = True } in 1",
    "x :: Int\nx = let { p :: Int = VALUE; q :: Bool = True } in 1",
  ])("each binding named `_` is checked at its own type: %j", (text) => {
    for (const run of [lint, check]) {
      expect(codesOf(run(blank(text.replace("VALUE", "1"))))).toEqual([]);
      expect(codesOf(run(blank(text.replace("VALUE", "True"))))).toEqual(["type-mismatch"]);
    }
  });

  test.each([
    "data T p q = K\nx :: T Int Bool\nx = K @Int @Bool",
    "type T p q = Int\ntype family F p q\nextern x :: forall p q. T Int Int",
    "data T where K :: forall a b. a -> b -> T\nx :: Int\nx = case undefined @T of K @p @q p q -> 1",
    "query x = forall p q. (p :: Int ~ Int, q :: Bool ~ Bool) |- Int ~ Int by let { @~p = <Int>; @q = Int } in <Int>",
  ])("several binders may be named `_`: %j", (text) => {
    expect(messagesOf(lint(blank(text)))).toEqual([]);
    expect(messagesOf(lint(elaborate(blank(text)).output))).toEqual([]);
  });

  test.each(["p :: Int\np = 1\nq :: Bool\nq = 1", "type family F a\naxiom p :: F Int ~ Int\naxiom q :: F Bool ~ Int"])(
    "two declarations may not: %j",
    (text) => {
      for (const run of [lint, check]) expect(codesOf(run(blank(text)))).toContain("duplicate");
    },
  );

  test("one type may have both forms of constructor", () => {
    const [fields, signatures] = parse("data T a = K a\ndata T a where L :: forall a. T a").program.declarations;
    const constructors = [...fields.constructors, ...signatures.constructors];
    const { output } = print({ version: 1, declarations: [{ ...fields, constructors }] });
    expect(output).toBe("data T a where\n  K :: forall a. a -> T a\n  L :: forall a. T a\n");
  });
});

describe.each([
  "(if True then undefined else undefined) @Int",
  "(case 1 of { _ -> same }) @Int 1",
  "(\\ (n :: Int) -> same) 1 @Int 1",
  "(if True then sure else sure) @~<Int>",
  "(case K @Int @~<Int> of { K @~g -> case 1 of { _ -> same } }) @Int 1",
  "(case K @Int @~<Int> of { K @~g -> case 1 of { _ -> \\ @a (x :: a) -> x } }) @Int 1",
])("givens are checked around `%s`", (hard) => {
  const theory = `${same}data T a where K :: forall a. (a ~ Int) => T a\nextern sure :: (Int ~ Int) => Int\nextern t :: T Bool\n`;
  const absurd = "\\ @~(g :: Int ~ Bool) -> 1";
  test.each([
    [`let { i = ${hard}; h = ${absurd} } in i`, "error"],
    [`let { h = ${absurd}; i = ${hard} } in i`, "error"],
    [`${hard} + (let { h = ${absurd} } in 1)`, "error"],
    [`case ${hard} of { _ -> case (if True then same else same) @(T Bool) t of { K @~g -> 1 } }`, "warning"],
  ])("%s", (body, severity) => {
    const source = `${theory}f :: Int\nf = ${body}`;
    expect(messagesOf(lint(source))).toEqual([]);
    expect(check(source).diagnostics).toMatchObject([{ code: "inconsistent", severity }]);
  });
});
