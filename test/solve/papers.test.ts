/** The examples of "Type Checking with Open Type Functions" and of the wiki page, under both solvers. */
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { codesOf, load, messagesOf } from "../support.js";

const header = "data T a\ndata BitSet\ntype family F a\ntype family G a\ntype family H a\n";

describe.each(["normalise", "completion"])("%s", (solver) => {
  function answer(instances, query, options = {}) {
    const source = `${header}${instances.map((each) => `type instance ${each}\n`).join("")}query q = ${query}`;
    const { verdict, substitution, residual } = check(source, { solver, ...options }).queries[0];
    return { verdict, substitution, residual };
  }
  const proved = (substitution = {}) => ({ verdict: "proved", substitution, residual: [] });
  const failed = (verdict, residual, substitution = {}) => ({ verdict, substitution, residual });

  describe("the paper", () => {
    test("Example 1 breaks both conditions, and ends without them", () => {
      const instances = ["F Bool = F (G Int)"];
      expect(codesOf(check(`${header}type instance ${instances[0]}`, { solver }))).toEqual(["termination"]);
      const { verdict } = answer(instances, "(G Int ~ Bool) |- F Bool ~ Int", { conditions: "none" });
      expect(verdict).toBe(solver === "normalise" ? "unproved" : "gave-up");
    });

    test("Example 2", () => {
      expect(answer(["F [Int] = F Int"], "(F Int ~ F [Int], F [Int] ~ Bool) |- F Int ~ Bool")).toEqual(proved());
    });

    test("Example 3", () => {
      expect(answer([], "(a ~ b, b ~ c, c ~ b) |- a ~ c")).toEqual(proved());
    });

    test("Example 4", () => {
      const result = answer([], "(F [Int] ~ F (G Int)) |- G Int ~ [Int], H (F [Int]) ~ Bool");
      expect(result).toEqual(failed("unproved", ["G Int ~ [Int]", "H (F [Int]) ~ Bool"]));
    });

    test("Example 5", () => {
      const query = "(F Int ~ [Int], G [Int] ~ Int) |- F ?d ~ [G (F ?d)], H (F ?d) ~ [?d]";
      expect(answer(["H [x] = [Int]"], query)).toEqual(proved({ d: "Int" }));
    });

    test("Example 6", () => {
      expect(answer([], "(F Int ~ Char, F Bool ~ Char) |- F ?d ~ Char")).toEqual(failed("ambiguous", ["F ?d ~ Char"]));
    });

    test("Example 7", () => {
      expect(answer(["F Int = Char"], "|- F ?d ~ Char")).toEqual(failed("ambiguous", ["F ?d ~ Char"]));
    });

    test("Example 8 ends, and is honest about it", () => {
      const { verdict } = answer(["F [x] = [F x]"], "(a ~ [F a]) |- F a ~ [F (F a)]");
      expect(verdict).toBe(solver === "normalise" ? "proved" : "gave-up");
      expect(answer(["F [x] = [F x]"], "(a ~ [F a]) |- G a ~ a").verdict).toBe("gave-up");
    });

    test("Section 4.1: FunSwap", () => {
      expect(answer([], "(F a ~ G (F a)) |- G (G (F a)) ~ F a")).toEqual(proved());
    });

    test("Section 4.5: Skolem", () => {
      expect(answer(["F [Int] = Int", "H [x] = Int"], "(a ~ [F a]) |- H a ~ Int")).toEqual(proved());
    });

    test("Section 4.6: Fail", () => {
      expect(answer([], "(Bool ~ Char) |- a ~ a")).toEqual(failed("inconsistent", ["Bool ~ Char"]));
      expect(answer([], "(a ~ [a]) |- a ~ a")).toEqual(failed("inconsistent", ["a ~ [a]"]));
      expect(answer([], "(a ~ F [a]) |- a ~ F [F [a]]")).toEqual(proved());
    });

    test("Section 7: Unify and SubstS", () => {
      expect(answer(["F BitSet = Char"], "|- ?d ~ BitSet, F ?d ~ Char")).toEqual(proved({ d: "BitSet" }));
      expect(answer(["F Int = [Int]"], "|- F ?d ~ [?d], F ?d ~ [Int]")).toEqual(proved({ d: "Int" }));
    });

    test("Section 8.2 needs its loopy equation", () => {
      const problem = [["F [x] = Int", "F (T x) = [F x]"], "(a ~ T (F a)) |- F a ~ [Int]"];
      expect(answer(...problem)).toEqual(proved());
      expect(answer(...problem, { loopDepth: 0 }).verdict).toBe("gave-up");
    });
  });

  describe("the wiki page", () => {
    test("SubstFam on wanteds", () => {
      expect(answer(["F Int = [Int]"], "|- F ?delta ~ [?delta], F ?delta ~ [Int]")).toEqual(proved({ delta: "Int" }));
    });

    test("a rigid variable on the left", () => {
      expect(answer([], "|- a ~ [?x], a ~ [Int]")).toEqual(failed("unproved", ["a ~ [Int]"], { x: "Int" }));
    });

    test("cycles among wanteds", () => {
      expect(answer([], "|- a ~ c, a ~ b, c ~ a")).toEqual(failed("unproved", ["a ~ c", "a ~ b"]));
      expect(answer([], "|- b ~ c, b ~ a, a ~ b, c ~ a")).toEqual(failed("unproved", ["b ~ c", "b ~ a", "c ~ a"]));
    });

    test("local and wanted family equalities", () => {
      const result = answer([], "(F [Int] ~ F (G Int)) |- G Int ~ [Int], H (F [Int]) ~ Bool");
      expect(result).toEqual(failed("unproved", ["G Int ~ [Int]", "H (F [Int]) ~ Bool"]));
    });

    test("the notorious example", () => {
      expect(answer(["F [x] = [F x]"], "([F v] ~ v) |- [F v] ~ v")).toEqual(proved());
    });

    test("its unsatisfiable twin, on which the page loops", () => {
      expect(answer(["F [x] = [F x]"], "([F v] ~ v) |- [G v] ~ v").verdict).toBe("gave-up");
    });
  });

  test("an unknown that occurs under a family may still be determined", () => {
    expect(answer(["F [x] = Int"], "|- ?d ~ [F ?d]")).toEqual(proved({ d: "[Int]" }));
  });

  test("a wanted never unifies what a given's family stands for", () => {
    expect(answer([], "(a ~ [F a]) |- a ~ [Int]")).toEqual(failed("unproved", ["F a ~ Int"]));
  });

  test.each([
    ["F a = F a", "|- F Int ~ Int"],
    ["F a = F [a]", "|- F Int ~ Int"],
    ["F a = [F a]", "|- F Int ~ F Bool"],
    ["F a = (F [a], F (T a))", "|- F Int ~ ?d, G (F Int) ~ Int"],
    ["F a = F (F (a, a))", "(F a ~ b) |- b ~ Int"],
    ["F [a] = [F [[a]]]", "(a ~ [F a]) |- G a ~ Int"],
  ])("the looping family %s ends in a verdict", (instance, query) => {
    const { verdict } = answer([instance], query, { conditions: "none", fuel: 2000 });
    expect(["gave-up", "unproved"]).toContain(verdict);
  });

  test("a looping family does not hide a proof that needs little of it", () => {
    expect(answer(["F a = F [a]"], "|- F Int ~ F [[Int]]", { conditions: "none" }).verdict).toBe(
      solver === "normalise" ? "proved" : "gave-up",
    );
  });

  test("giving up names the flag to raise", () => {
    const source = `${header}type instance F [x] = [F x]\nquery q = (v ~ [F v]) |- G v ~ v\nquery r = |- F [[[a]]] ~ [[[F a]]]`;
    expect(messagesOf(check(source, { solver }))).toEqual([expect.stringContaining("--loop-depth")]);
    expect(messagesOf(check(source, { solver, fuel: 1 })).at(-1)).toContain("--fuel");
  });

  test("vappend's evidence is what a person would write", () => {
    const source = `data Z\ndata S n\ntype family Add n m
axiom addZ m :: Add Z m ~ m\naxiom addS n m :: Add (S n) m ~ S (Add n m)
query nil = (g :: n ~ Z) |- [m] ~ [Add n m]\nquery cons = (g :: n ~ S k) |- Add n m ~ S (Add k m)`;
    expect(check(source, { solver }).queries.flatMap(({ evidence }) => evidence)).toEqual([
      "[sym (Add g <m> ; addZ @m)]",
      "(Add g <m> ; addS @k @m)",
    ]);
  });

  test("the random queries get Z3's verdicts, unless a loopy equation is cut off", () => {
    const report = check(load("test/cases/random-queries.check.fc"), { solver, expect: true });
    expect(new Set(codesOf(report))).toEqual(new Set(solver === "normalise" ? [] : ["gave-up"]));
  });
});
