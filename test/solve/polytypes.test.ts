import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";

const theory = "type family F a b\ntype instance F a a = Int\ntype family G a\ntype instance G Int = Bool\n";

describe.each(["normalise", "completion"])("%s", (solver) => {
  test.each([
    ["(x ~ y) |- F (forall a. a -> x) (forall b. b -> y) ~ Int", "gave-up"],
    ["|- F (forall a. a -> G Int) (forall b. b -> Bool) ~ Int", "gave-up"],
    ["((forall a. a -> Int) ~ (forall a. a -> Bool)) |- Int ~ Bool", "gave-up"],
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
