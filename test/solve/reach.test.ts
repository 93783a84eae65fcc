import { describe, expect, test } from "vitest";
import { workload } from "../../bench/workloads.js";
import { check, explain, lint } from "../../src/index.js";
import { codesOf, messagesOf } from "../support.js";

const haskell = (body, extensions = "") =>
  check({
    path: "M.hs",
    text: `{-# LANGUAGE TypeFamilies, GADTs, FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, UndecidableInstances${extensions} #-}\nmodule M where\n${body}`,
  });

describe.each(["normalise", "completion"])("%s", (solver) => {
  const projections = `type family First p\ntype family Second p\ntype family G a\ntype family M a
type instance First (a, b) = a\ntype instance Second (a, b) = b\ntype instance M [a] = [M a]\n`;
  const answer = (theory, query) => check(`${theory}query q = ${query}`, { solver }).queries[0];

  test.each([
    ["|- ?p ~ (First ?p, Second ?p)", "proved"],
    ["|- ?p ~ (First ?p, Int), First ?p ~ Bool", "proved"],
    ["|- ?p ~ ((First (First ?p), Second (First ?p)), Second ?p)", "proved"],
    ["|- ?p ~ (First ?p, ?q), ?q ~ (First (Second ?p), Second ?q)", "proved"],
    ["|- ?p ~ [G ?p]", "ambiguous"],
    ["|- First ?p ~ Int", "ambiguous"],
  ])("gives an unknown only the shape that it must have: %s", (query, verdict) => {
    expect(answer(projections, query).verdict).toBe(verdict);
  });

  test.each([
    ["|- ?d ~ a", "a"],
    ["|- [?d] ~ [(a, a)]", "(a, a)"],
    ["|- ?d ~ T a", "T a"],
    ["|- [?d] ~ b", "a"],
  ])("does not unfold a loopy given for %s", (wanted, solution) => {
    const theory = "type family T a\naxiom t a b :: T (a, b) ~ (T a, T b)\n";
    expect(answer(theory, `(a ~ (T a, Int), b ~ [a]) ${wanted}`)).toMatchObject({
      verdict: "proved",
      substitution: { d: solution },
    });
  });
});

describe("completion", () => {
  const theory = "newtype Age = Age Int\ntype family F a where { F Int = Bool; F a = a }\n";

  test.each([
    ["|- F Int ~ Bool", ["unsupported"]],
    ["|- F a ~ a", ["unsupported"]],
    ["|- Age ~R# Int", ["unsupported"]],
    ["([a] ~R# [b]) |- a ~ b", ["unsupported"]],
    ["(a ~ b) |- [a] ~R# [b]", []],
    ["|- Age ~ Int", ["refuted"]],
  ])("leaves alone what the paper lacks: %s", (query, codes) => {
    expect(codesOf(check(`${theory}query q = ${query}`, { solver: "completion" }))).toEqual(codes);
  });
});

test("the error and the explanation name the equation that blocks a closed family", () => {
  const source = "type family F a where { F Int = Bool; F a = Char }\nquery q = |- F b ~ Char";
  expect(messagesOf(check(source))[0]).toContain("but the earlier `F Int ~ Bool` (`axF1`) might still apply");
  const [{ instances }] = explain(source, "q").sections[0].findings[0].stuck;
  expect(instances[0].reason).toBe("it matches, but the earlier equation `axF1`, `F Int ~ Bool`, might still apply");
});

test("nothing is denied of a data family that has lost an instance", () => {
  const report = check("data family D a\nnewtype instance D Int = K Missing\nquery q = |- D Int ~R# Int");
  expect([codesOf(report), report.queries[0].verdict]).toEqual([["unbound"], "gave-up"]);
});

test.each([
  ["[Age] -> [Int]", "a cast is missing: write `|> [axAge]` after the term"],
  ["Set Age -> Set Int", "no cast can help: `Set Age ~R# Set Int` does not follow"],
  ["Proxy @Bool (F Int) -> Proxy @Bool 'True", "write `|> Proxy @Bool axF1`"],
])("Lint's hint for `%s`", (type, hint) => {
  const theory = `newtype Age = Age Int\ndata Set a\ntype role Set nominal\ndata Proxy @k (a :: k)
type family F a :: Bool where { F Int = 'True }\n`;
  expect(messagesOf(lint(`${theory}f :: ${type}\nf = \\(x :: ${type.split(" -> ")[0]}) -> x`))[0]).toContain(hint);
});

test.each(["(Convert a [Out b], Pin [b])", "(Pin [b], Convert a [Out b])"])(
  "an instance waits for a family that may make %s a given",
  (context) => {
    const report = haskell(`class Needs a\nclass Convert a b\ninstance Needs a => Convert a [b]
type family Out a\ntype instance Out Int = Bool\nclass Pin a\ninstance (a ~ Int) => Pin [a]
feed :: ${context} => a -> b -> ()\nfeed _ _ = ()
use :: Convert a [Bool] => a -> ()\nuse x = feed x undefined`);
    expect(messagesOf(report)).toEqual([]);
  },
);

describe("a given about a branch's own variables", () => {
  test.each([
    ["a ~ [Inner a]", "ok"],
    ["a ~ [Inner c]", "ok"],
    ["a ~ [Inner a], a ~ [c]", "rejected"],
    ["Inner a ~ Int", "rejected"],
  ])("in Haskell, as GHC has it: %s", (context, status) => {
    const source = `type family Inner a\ndata Some c where\n  Some :: (${context}) => a -> Some c\nletter (Some _) = 'x'`;
    expect(haskell(source).status).toBe(status);
  });

  test.each([
    ["a ~ [Inner a]", "ok"],
    ["Inner a ~ Int", "ok"],
    ["Inner a ~ c", "rejected"],
    ["Inner a ~ Int, a ~ c", "rejected"],
  ])("in FC: %s", (context, status) => {
    const source = `type family Inner a\ndata Some c where\n  Some :: forall c a. (${context}) => a -> Some c
letter s = case s of Some x -> 'x'`;
    expect(check(source).status).toBe(status);
  });
});

describe("fuel", () => {
  test.each([
    "instance Walk (Next [a]) => Walk [a]",
    "instance (b ~ Next [a], Walk b) => Walk [a]",
    "instance (Walk [Maybe a], Walk [[a]]) => Walk [a]",
    "instance Walk (Up a) => Walk [a]",
  ])("ends the search through `%s`, at the constraint", (instance) => {
    const text = `{-# LANGUAGE TypeFamilies, FlexibleContexts, FlexibleInstances, UndecidableInstances, AllowAmbiguousTypes #-}
type family Next a\ntype instance Next [a] = [[a]]\ntype family Up a\ntype instance Up Char = Up [Char]\ntype instance Up [a] = Up [[a]]
class Walk a where { walk :: a -> Int }\n${instance}\nsteps :: Int\nsteps = walk "x"\nmain = return ()`;
    const errors = check({ path: "M.hs", text }, { fuel: 3000 }).diagnostics.filter(
      ({ severity }) => severity === "error",
    );
    expect(errors.map(({ code, span }) => [code, span.line])).toContainEqual(["gave-up", 10]);
  });

  test.each([
    ["", "instance Walk (Next [a]) => Walk [a]\nsteps b = walk [b]"],
    ["", "instance Walk (Next [a]) => Walk [a]\nsteps :: (Next b ~ Int) => b -> Int\nsteps b = walk [b]"],
    [
      "import Data.Coerce\n",
      "newtype Id a = Id a\ninstance (Coercible a (Id a), Walk [Id a]) => Walk [a]\nx = walk [()]",
    ],
  ])("as it is by default, ends a search whose constraint grows: %s%j", (imports, rest) => {
    const theory = "type family Next a\ntype instance Next [a] = [[a]]\nclass Walk a where { walk :: a -> Int }";
    expect(codesOf(haskell(`${imports}${theory}\n${rest}`))).toEqual(["gave-up"]);
  });

  test("lasts for a growing search as deep as GHC allows", () => {
    const source = `data Z\ndata S n\nclass Grow n a where { grow :: n -> a -> Int }\ninstance Grow Z a
instance Grow n (a, a) => Grow (S n) a\nx = grow (undefined :: ${"S (".repeat(200)}Z${")".repeat(200)}) ()`;
    expect(codesOf(haskell(source))).toEqual([]);
  });

  const counting = "type family G a b where { G a a = Int; G a b = G [a] [b] }\ntype family F a\n";
  const branching = (name) => `newtype ${name} a = ${name} (${name} [a], ${name} (a, a))\n`;

  test.each([
    `${counting}query q = |- G Bool Int ~ Int`,
    `${counting}query q = |- G (x, x) [x] ~ Int`,
    `${counting}query q = (F x ~ Int) |- G (x, x) [x] ~ Int`,
    "type family F a\ntype instance F a = F [a]\nquery q = |- F ?x ~ ?x",
    `${branching("N")}${branching("M")}query q = |- N Int ~R# M Int`,
  ])("ends %j within the stack, with a short report", (source) => {
    const report = check(source, { conditions: "none", fuel: 8000 });
    expect(codesOf(report)).toEqual(["gave-up"]);
    expect(report.queries[0].residual.length).toBeLessThan(10);
  });

  test("is spent only on the reductions that are needed", () => {
    expect(check({ text: workload("search", 5), language: "haskell" }, { fuel: 6000 }).status).toBe("ok");
  });

  test("a long reduction that comes to the wrong result is still refuted", () => {
    const text = workload("search", 5)
      .replace("Nil)) (S", "Nil)) (S (S")
      .replace(/\ncount = /, ")$&");
    expect(codesOf(check({ text, language: "haskell" }, { fuel: 8000 }))).toEqual(["refuted"]);
  });
});

describe("kinds that a given makes equal", () => {
  const applications = "forall j k (a :: j) (b :: k) (f :: j -> *) (g :: k -> *).";
  const theory = "data Proxy (a :: k)\ndata family D a\ntype family F a\ntype U k = forall (a :: k). Proxy a\n";

  test.each([
    [`${applications} (f a ~ g b) |- g b ~ f a`, []],
    [`${applications} (f a ~ g b) |- j ~ k`, ["unsupported"]],
    [`${applications} (j ~ k) |- f a ~ g b`, ["unsupported"]],
    [`${applications} |- f a ~ g b`, ["refuted"]],
    ["forall (a :: Bool) f. (f a ~ [Int]) |- Int ~ Int", ["inconsistent"]],
    ["(U k ~ U Bool) |- Int ~ Int", []],
    ["(U [k] ~ U Bool) |- Int ~ Int", ["inconsistent"]],
    ["(k ~ Bool) |- U k ~ U Bool", ["unsupported"]],
    ["|- U k ~ U Bool", ["refuted"]],
  ])("are no clash: %s", (query, codes) => {
    expect(codesOf(check(`${theory}query q = ${query}`))).toEqual(codes);
  });

  test.each([
    ["newtype instance D (k, Proxy @k a) = K Int", "D (Bool, Proxy a) ~R# Int"],
    ["type instance F (k, Proxy @k a) = Int", "F (Bool, Proxy a) ~ Int"],
    ["axiom x k (f :: k -> *) (a :: k) :: F (k, f a) ~ Int", "F (Bool, Proxy a) ~ Int"],
  ])("match `%s` at the kind that is written", (axiom, wanted) => {
    for (const givens of ["k ~ Bool", "k ~ Bool, F c ~ c"])
      expect(messagesOf(check(`${theory}${axiom}\nquery q = forall k (a :: k) c. (${givens}) |- ${wanted}`))).toEqual(
        [],
      );
  });
});
