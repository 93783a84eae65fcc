import { describe, expect, test } from "vitest";
import { check, lint } from "../../src/index.js";
import { codesOf, load, messagesOf } from "../support.js";

describe("--rules fig3", () => {
  const query = (proof) => `data M a
type family C a :: * -> *
type S = M
query q = forall a (f :: * -> *). (g :: a ~ a, h :: f a ~ f a, p :: (forall x. x) ~ (forall x. x))
  |- a ~ a by let { @~unused = ${proof} } in g`;

  test.each([
    ["<f> g", "App"],
    ["C g g", "App"],
    ["S g", "App"],
    ["left h", "Left"],
    ["right h", "Right"],
    ["forall b. g", "Forall"],
    ["p @Int", "Inst"],
    ["(g ~ g) => g", "Qualified"],
  ])("refuses %s", (proof, rule) => {
    expect(lint(query(proof)).status).toBe("ok");
    for (const run of [lint, check]) {
      expect(run(query(proof), { rules: "fig3" }).diagnostics).toMatchObject([
        {
          code: "bad-coercion",
          rule,
          message: `this needs the rule ${rule}, which is not in Figure 3; \`--rules fc\` allows it`,
        },
      ]);
    }
  });

  test.each(["M g", "C g", "S", "decomp 1 (M g)", "(sym g ; g)"])("allows %s", (proof) => {
    expect(lint(query(proof), { rules: "fig3" }).status).toBe("ok");
  });

  const behind = (body, first = "<M>") => `data M a
type family C a :: * -> *
type Poly a = forall b. b -> a
type S (f :: * -> *) a = ${body}
query q = forall x y (m :: * -> *). (g :: x ~ y, h :: m ~ M) |- x ~ y by let { @~unused = S ${first} g } in g`;

  test.each([
    ["forall b. b -> a", "<M>", "Forall"],
    ["[Poly a]", "<M>", "Forall"],
    ["(a ~ Int) => Int", "<M>", "Qualified"],
    ["f a", "<m>", "App"],
    ["f Int", "h", "App"],
    ["C Int a", "<M>", "App"],
    ["C a Int", "<M>", "App"],
  ])("refuses a synonym for %s, applied to %s", (body, first, rule) => {
    expect(lint(behind(body, first)).status).toBe("ok");
    for (const run of [lint, check])
      expect(run(behind(body, first), { rules: "fig3" }).diagnostics).toMatchObject([{ code: "bad-coercion", rule }]);
  });

  test.each([
    ["f a", "<M>"],
    ["(a, Poly Int, f Int)", "<m>"],
    ["C [a]", "h"],
    ["f", "h"],
  ])("allows a synonym for %s, applied to %s", (body, first) => {
    expect(messagesOf(lint(behind(body, first), { rules: "fig3" }))).toEqual([]);
  });

  test("is enough for the evidence that the solver finds for first-order types", () => {
    expect(messagesOf(check(load("test/cases/random-queries.check.fc"), { rules: "fig3", expect: true }))).toEqual([]);
  });
});

test("the Strong Condition refuses even an overlap that agrees", () => {
  const source = "type family F a\naxiom one a :: F a ~ Int\naxiom two :: F Int ~ Int";
  expect(lint(source).status).toBe("ok");
  expect(messagesOf(lint(source, { conditions: "strong" }))).toEqual([
    "`F Int ~ Int` overlaps the earlier `F a ~ Int` (`one`), and the Strong Condition allows no overlap",
  ]);
});

test("Lint does not need axioms to terminate", () => {
  expect(lint("type family L\naxiom loop :: L ~ [L]\nquery q = |- L ~ [[L]] by (loop ; [loop])").status).toBe("ok");
});

describe("types that are exponentially large as trees", () => {
  const tower = Array.from({ length: 80 }, (_, i) => `type T${i + 1} a = (T${i} a, T${i} a)`).join("\n");
  const synonyms = `type T0 a = a\n${tower}\n`;

  test("are compared, abstracted and instantiated as graphs", () => {
    const source = "f :: forall a. T80 a -> T80 a\nf = \\ @a (x :: T80 a) -> (\\ @b (y :: T79 (b, b)) -> y) @a x";
    expect(lint(synonyms + source).status).toBe("ok");
  });

  test("are checked for overlap", () => {
    const axioms = (result) =>
      `type family F a\naxiom one a :: F (T80 a) ~ T80 a\naxiom two b :: F (T80 [b]) ~ ${result}`;
    expect(codesOf(lint(synonyms + axioms("T80 [b]")))).toEqual([]);
    expect(codesOf(lint(synonyms + axioms("T80 b")))).toEqual(["overlap"]);
  });

  test("make short messages that still show the difference", () => {
    const [message] = messagesOf(lint(`${synonyms}f :: T80 Int -> T80 Char\nf = \\ (x :: T80 Int) -> x`));
    expect(message).toContain("they differ where one has `Char` and the other `Int`");
    expect(message.length).toBeLessThan(1000);
  });
});

test("a prelude's axioms count for overlap, and its names can be shadowed", () => {
  const preludes = [{ text: "type family F a\ntype instance F Int = Int\ndata T = K" }];
  expect(codesOf(lint("axiom mine :: F Int ~ Bool", { preludes }))).toEqual(["overlap"]);
  expect(codesOf(lint("data T = L\nx :: T\nx = L", { preludes }))).toEqual([]);
  expect(codesOf(lint("data T = L\nx :: T\nx = K", { preludes }))).toEqual(["type-mismatch"]);
});

test("of several families in an axiom's patterns, the one in the first is named", () => {
  const source = "type family F a b\ntype family G a\ntype family H a\naxiom x a b :: F [[G a]] (H b) ~ Int";
  expect(lint(source).diagnostics.map(({ message }) => message)).toEqual(["the family `G` is used as a pattern"]);
});
