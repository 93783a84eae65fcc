import { describe, expect, test } from "vitest";
import { check, elaborate, lint } from "../../src/index.js";
import { codesOf, load, messagesOf, typeOf } from "../support.js";

const families = `type family F a
type family Elem c
type instance Elem [e] = e
extern insert :: Elem c -> c -> c
extern toF :: a -> F a
extern same :: a -> a -> a
data Equal a b where
  Refl :: Equal a a
`;

describe("the inferred type", () => {
  test.each([
    ["f x = x", "forall a. a -> a"],
    ["f c = insert 'x' c", "forall c. (Elem c ~ Char) => c -> c"],
    ["f c = insert 'x' (insert 'y' c)", "forall c. (Elem c ~ Char) => c -> c"],
    ["f x = same x (toF x)", "forall a. (F a ~ a) => a -> a"],
    ["f x = insert x []", "forall a. a -> [a]"],
    ["f c = if True then insert 'x' c else f c", "forall c. (Elem c ~ Char) => c -> c"],
    ["f x = if True then insert x [] else f x", "forall a. a -> [a]"],
    ["f = Refl", "forall a. Equal a a"],
    ["f (g :: forall a. a -> a) = (g 1, g 'c')", "(forall a. a -> a) -> (Int, Char)"],
    ["f = \\ @t (x :: t) -> x", "forall t. t -> t"],
    ["f :: a -> _\nf x = [x]", "forall a. a -> [a]"],
    ["f = let id x = x in (id 1, id 'c')", "(Int, Char)"],
  ])("of %j is %s", (source, type) => {
    expect(typeOf("f", families + source)).toBe(type);
    expect(lint(elaborate(families + source).output).status).toBe("ok");
  });
});

test("a recursive let is told of letrec, and no other unbound name is", () => {
  expect(messagesOf(check("f = let go n = go n in go"))).toEqual([expect.stringContaining("use `letrec`")]);
  expect(messagesOf(check("f = let go n = other n in go"))).toEqual(["the variable `other` is not in scope"]);
});

test.each(["coercions", "programs", "terms", "figure3", "roles", "closed", "kinds"])(
  "check agrees with lint on each declaration of %s",
  (name) => {
    const source = load(`test/cases/${name}.lint.fc`);
    const lines = source.text.split("\n");
    const isMarked = ({ span }) => lines.slice(0, span.line).findLast((line) => /^(-- expect|$)/.test(line)) !== "";
    const errors = check(source).diagnostics.filter(
      ({ severity, code }) => severity === "error" && code !== "inconsistent",
    );
    expect(errors.filter((error) => error.code === "internal" || !isMarked(error))).toEqual([]);
  },
);

test("a GADT constructor is put into equality form", () => {
  const { output } = elaborate("data T a b where\n  K :: x -> T [x] y\n  L :: T a a");
  expect(output).toContain("K :: forall a y x. (a ~ [x]) => x -> T a y");
  expect(output).toContain("L :: forall a b. (b ~ a) => T a b");
});

test("a trivial cast is not emitted", () => {
  expect(elaborate(`${families}f :: F a -> F a\nf x = same x x`).output).not.toContain("|>");
});

test("types with 2^60 leaves are written as graphs", () => {
  const bindings = Array.from({ length: 60 }, (_, i) => `x${i + 1} y = (x${i} y, x${i} y)`);
  const { output } = elaborate(`x0 y = y\n${bindings.join("\n")}`);
  expect(output.length).toBeLessThan(200_000);
  expect(lint(output).status).toBe("ok");
});

describe("--no-insert-casts", () => {
  const signature = `${families}f :: Elem [a] -> a\n`;

  test("makes a missing cast an error, and says what to write", () => {
    const report = check(`${signature}f x = x`, { insertCasts: false });
    expect(codesOf(report)).toEqual(["type-mismatch"]);
    expect(messagesOf(report)[0]).toContain("write `|> axElem1 @a`");
  });

  test.each(["f x = x |> _", "f x = x |> axElem1 @a"])("accepts %s", (definition) => {
    expect(codesOf(check(signature + definition, { insertCasts: false }))).toEqual([]);
  });
});

test.each([
  ["strong", "type instance F [a] = [F a]", "clause 2 of the Strong"],
  ["strong", "type instance F [a] = F (F a)", "clause 2 of the Strong"],
  ["strong", "type instance F [a] = F [a]", "clause 2(a) of the Strong"],
  ["strong", "type instance F (a, b, c, d) = F (a, a)", "clause 2(b) of the Strong"],
  ["strong", "type instance F a = Int\ntype instance F Int = Int", "clause 1 of the Strong"],
  ["relaxed", "type instance F [[a]] = F (F a)", "clause 2(a) of the Relaxed"],
  ["relaxed", "type instance F [a] = (a, F [a])", "clause 2(b) of the Relaxed"],
  ["relaxed", "type instance F (a, b, c, d) = [F (a, a)]", "clause 2(c) of the Relaxed"],
])("under the %s condition, %j breaks %s", (conditions, instances, clause) => {
  const source = `type family F a\n${instances}`;
  expect(messagesOf(check(source, { conditions }))).toEqual([expect.stringContaining(clause)]);
  expect(check(source, { conditions: "none" }).status).toBe("ok");
});
