import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";

const theory = "type family F a b\ntype instance F a a = Int\ntype family G a\ntype instance G Int = Bool\n";

describe.each(["normalise", "completion"])("%s", (solver) => {
  test.each([
    ["(x ~ y) |- F (forall a. a -> x) (forall b. b -> y) ~ Int", "proved"],
    ["|- F (forall a. a -> G Int) (forall b. b -> Bool) ~ Int", "proved"],
    ["((forall a. a -> Int) ~ (forall a. a -> Bool)) |- Int ~ Bool", "inconsistent"],
    ["((forall b. b -> a) ~ (forall b. b -> c)) |- a ~ c", "proved"],
    ["((forall b. b -> a) ~ (forall b. b -> c)) |- a ~ Int", "unproved"],
    ["((forall b. b -> a) ~ (forall b. b -> c)) |- Bool ~ Int", "refuted"],
    ["((forall b c. b -> c -> x) ~ (forall b. forall d. b -> d -> y)) |- x ~ y", "proved"],
    ["((forall b. b -> forall c. G a) ~ x, x ~ (forall b. b -> forall c. y), a ~ Int) |- y ~ Bool", "proved"],
    ["(a ~ Int, G (forall b. b -> a) ~ Bool) |- G (forall b. b -> Int) ~ Bool", "proved"],
    ["(G (forall b. b -> a) ~ Bool) |- G (forall b. b -> Int) ~ Bool", "unproved"],
    ["(G (forall b. b -> a) ~ x, G (forall b. b -> c) ~ y, a ~ c) |- x ~ y", "proved"],
    ["(x ~ (forall b. b -> a), a ~ Int) |- x ~ (forall b. b -> Int)", "proved"],
    ["(x ~ (forall b. b -> Bool)) |- x ~ (forall b. b -> Int)", "refuted"],
    ["(x ~ (forall b. b -> a)) |- x ~ (forall b. b -> ?d)", "proved"],
    ["(x ~ (forall b. b -> b)) |- x ~ (forall b. b -> ?d)", "ambiguous"],
    ["|- (forall b. b -> b) ~ (forall b. b -> ?d)", "refuted"],
    ["(((a ~ a) => x) ~ ((c ~ a) => y)) |- (x, a) ~ (y, c)", "proved"],
    ["(((a ~ a) => x) ~ (forall b. b)) |- x ~ x", "inconsistent"],
    ["((forall (f :: * -> *). f a) ~ (forall (f :: * -> *). f c)) |- a ~ c", "proved"],
    ["((forall b. G b) ~ (forall b. [b])) |- G x ~ [x]", "proved"],
    ["((forall b. F b a) ~ (forall b. F b c)) |- a ~ c", "gave-up"],
    ["((forall b. F b a) ~ (forall b. F b c), a ~ c) |- a ~ Int", "unproved"],
    ["((forall a. a) ~ Int) |- x ~ x", "inconsistent"],
    ["(y ~ (forall a. a), [y] ~ [Int]) |- x ~ x", "inconsistent"],
    ["(x ~ (forall a. a -> x)) |- x ~ x", "inconsistent"],
    ["(x ~ (forall a. a)) |- Int ~ Bool", "refuted"],
    ["(x ~ (forall a. a)) |- [x] ~ [forall b. b]", "proved"],
    ["|- x ~ (forall a. a)", "unproved"],
  ])("%s is %s", (query, verdict) => {
    expect(check(`${theory}query q = ${query}`, { solver }).queries.map((each) => each.verdict)).toEqual([verdict]);
  });
});

test.each(["forall c. c -> b", "(b ~ Int) => b"])("a clash with `%s` that has unknowns inside ends", (inner) => {
  const source = `f :: ((${inner}) -> Int) -> (${inner}) -> Int\nf g = f`;
  expect(check(source).status).toBe("rejected");
});

describe.each(["normalise", "completion", "both"])("%s ends", (solver) => {
  test.each([
    ["(a ~ [forall z. b], b ~ [forall z. a]) |- Int ~ Int", "proved"],
    ["(a ~ [(b ~ Int) => a], b ~ a) |- [b] ~ [a]", "proved"],
    ["(a ~ [forall z. (a, b)], b ~ a, c ~ [M c], M Int ~ Int) |- Int ~ Bool", "gave-up"],
    ["(a ~ [M (forall z. a)]) |- a ~ [M (forall z. a)]", "proved"],
    ["(a ~ [M (forall z. a)], M (forall z. a) ~ Int, a ~ [Bool]) |- Int ~ Bool", "inconsistent"],
  ])("on givens that recur inside a polymorphic type: %s", (query, verdict) => {
    const source = `type family M a\ntype instance M [a] = [M a]\nquery q = ${query}`;
    expect(check(source, { solver }).queries[0].verdict).toBe(verdict);
  });
});

test("completion ends on a given that brings back a solved unknown", () => {
  const source = `data T a where K :: forall a b. (b ~ [a]) => b -> T a
extern ints :: [Int] -> Int
f :: Int
f = case undefined of K x -> ints x`;
  expect(check(source, { solver: "completion" }).status).toBe("ok");
});

describe.each(["normalise", "completion"])("%s, where a family hides a quantifier,", (solver) => {
  const codes = (from, to, body) => {
    const source = `type family H a\ntype instance H [a] = a\nextern y :: ${from}\nx :: ${to}\nx = ${body}`;
    return check(source, { solver }).diagnostics.map(({ code }) => code);
  };

  test.each([
    ["forall a. H [forall b. b]", "forall a b. b", "(forall a. axH1 @(forall b. b))"],
    ["H [forall b. b -> b]", "forall b. b -> b", "axH1 @(forall b. b -> b)"],
    ["forall b. b -> b", "H [forall b. b -> b]", "sym (axH1 @(forall b. b -> b))"],
  ])("denies no cast from `%s` to `%s`", (from, to, proof) => {
    expect(codes(from, to, `y |> ${proof}`)).toEqual([]);
    for (const body of ["y |> _", "y"]) expect(codes(from, to, body)).toEqual(["gave-up"]);
  });

  test("still refutes a cast that has nothing to do with it", () => {
    expect(codes("H [Int]", "forall b. [b]", "y |> _")).toEqual(["refuted"]);
  });
});
