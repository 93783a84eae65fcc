import { describe, expect, test } from "vitest";
import { check, explain, lint } from "../../src/index.js";
import { codesOf, messagesOf } from "../support.js";

const notConfluent = `data E
type family D a b
type family K a
type family L
axiom d x :: D x x ~ E
axiom k x :: K x ~ D x (K x)
axiom l :: L ~ K L
`;

const theory = `${notConfluent}
data Z
data S a
type family Add a b
type instance Add Z b = b
type instance Add (S a) b = S (Add a b)
type family Mul a b
type instance Mul Z b = Z
type instance Mul (S a) b = Add b (Mul a b)
type family Loop
type instance Loop = [Loop]
type family Slow a
type instance Slow Z = Loop
type instance Slow (S a) = Slow a
type family M a
type instance M [x] = [M x]
type family Same a
type instance Same a = a
type family U a
`;

const lastMessage = (report) => messagesOf(report).at(-1);

describe.each(["normalise", "completion", "both"])("%s", (solver) => {
  const run = (text, options = {}) => check(text, { solver, conditions: "none", fuel: 300, ...options });
  const verdictOf = (query, options) => run(`${theory}query q = ${query}`, options).queries[0].verdict;

  test.each([
    ["|- K E ~ E", "gave-up"],
    ["|- Same (K E) ~ E", "gave-up"],
    ["(K E ~ a) |- a ~ E", "gave-up"],
    ["(K E ~ Int) |- Int ~ E", "gave-up"],
    ["|- ?x ~ [?x]", "gave-up"],
    ["|- a ~ [a]", "refuted"],
    ["|- D a b ~ E", "unproved"],
    ["|- Mul n Z ~ Z", "unproved"],
    ["|- D (Mul n Z) Z ~ E", "unproved"],
    ["|- Mul (S Z) (S Z) ~ Z", "refuted"],
    ["(U a ~ Mul a a, D a b ~ a) |- Int ~ Bool", "refuted"],
    ["(v ~ [M v]) |- Int ~ Bool", "refuted"],
    ["(v ~ [M v]) |- a ~ [a]", "refuted"],
  ])("without conditions, %s is %s", (query, verdict) => {
    expect(verdictOf(query)).toBe(verdict);
  });

  test("a reduction that is cut off fails no occurs check", () => {
    const slow = "Slow (S (S (S (S (S (S Z))))))";
    expect(verdictOf(`|- ${slow} ~ [${slow}]`, { fuel: 3 })).toBe("gave-up");
    expect(["proved", "gave-up"]).toContain(verdictOf("|- Loop ~ [[Loop]]"));
  });

  test("givens that are cut off may hide a contradiction", () => {
    const query = "(Add (S (S (S Z))) Z ~ S (S (S Int))) |- Z ~ Int";
    expect([verdictOf(query, { fuel: 1 }), verdictOf(query)]).toEqual(["gave-up", "inconsistent"]);
  });

  test("a cycle through a polymorphic given is followed only as far as is needed", () => {
    expect(verdictOf("(x ~ (forall b. b -> y), y ~ [x]) |- x ~ (forall b. b -> [x])")).toBe("proved");
    expect(verdictOf("(x ~ (forall b. b -> y), y ~ [x]) |- x ~ (forall b. b -> [[x]])")).not.toBe("proved");
  });

  test("terms and holes give up too, and say why", () => {
    for (const body of ["x", "x |> _"]) {
      const report = run(`${notConfluent}f :: K E -> E\nf = \\x -> ${body}`);
      expect(codesOf(report)).toEqual(["gave-up"]);
      expect(lastMessage(report)).toContain(
        solver === "completion" ? "did not end" : "`K` is outside the Relaxed Condition",
      );
    }
  });

  test("a branch that can never be taken may have proofs that no solver finds", () => {
    const report = run(`type family If c a b
type instance If Int a b = a
type instance If Bool a b = b
data T a where
  A :: T Int
f :: T Bool -> Char -> Int
f = \\t c -> case t of { A -> c }`);
    expect(codesOf(report)).toEqual(["gave-up"]);
  });

  test("a given about an undetermined type may yet give the proof", () => {
    const report = run(`type family F a
extern k :: forall b r. ((F b ~ Int) => r) -> r
f :: forall a. F a -> Int
f = \\x -> k (x :: Int)`);
    expect(lastMessage(report)).toContain("the givens mention a type that nothing determines");
  });

  test.each([
    ["(F [Int] ~ a) |- a ~ Bool", "gave-up"],
    ["(F [Int] ~ Int) |- Int ~ Bool", "gave-up"],
    ["|- G Int ~ Bool", "gave-up"],
    ["|- (F a, a) ~ (F a, b)", "unproved"],
    ["|- [F a] ~ Int", "refuted"],
  ])("with an axiom refused, %s is %s", (query, verdict) => {
    const families = "type family F a\ntype family G a\ntype instance G [a] = F a\ntype instance F [a] = F (F a)\n";
    expect(run(`${families}query q = ${query}`, { conditions: "relaxed" }).queries[0].verdict).toBe(verdict);
  });
});

test("Haskell under UndecidableInstances gives up only where a proof may exist", () => {
  const statusOf = (signature) =>
    check({
      path: "M.hs",
      text: `{-# LANGUAGE TypeFamilies, UndecidableInstances #-}
module M where
data E
type family D a b
type instance D x x = E
type family K a
type instance K x = D x (K x)
f :: ${signature}
f x = x
`,
    }).status;
  expect(["K E -> E", "D Int Bool -> E"].map(statusOf)).toEqual(["undecided", "rejected"]);
});

describe("a hint", () => {
  const denies = (report) =>
    messagesOf(report).some((message) => /no cast can help|no coercion can work/.test(message));
  const missingCast = (from) => `f :: ${from} -> E\nf = \\(x :: ${from}) -> x\n`;
  const wrongProof = (left) => `query q = |- ${left} ~ E by <E>\n`;

  test.each([
    ["K E", false],
    ["D Int Bool", true],
  ])("on `%s ~ E` denies a proof: %s", (left, expected) => {
    for (const text of [missingCast(left), wrongProof(left)]) {
      expect(denies(lint(notConfluent + text))).toBe(expected);
      expect(denies(lint(text, { preludes: [{ path: "p.fc", text: notConfluent }] }))).toBe(expected);
    }
  });

  test.each(["axiom a :: F Int ~ F (F Bool)", "axiom a :: F Int ~ ("])("denies nothing of a lost `%s`", (axiom) => {
    const families = `data E\ntype family F a\ntype family G a\n${axiom}\n`;
    expect(denies(check(families + wrongProof("F Int")))).toBe(false);
    expect(denies(check(families + wrongProof("G Int")))).toBe(true);
    expect(denies(check(wrongProof("F Int"), { preludes: [{ path: "p.fc", text: families }] }))).toBe(false);
  });
});

test("explain calls nothing stuck that only ran out of fuel", () => {
  const findingWith = (argument) =>
    explain(`${theory}query q = |- Add (${argument}) Z ~ Z`, "q", { conditions: "none", fuel: 2 }).sections[0]
      .findings[0];
  expect(findingWith("Slow (S (S (S (S a))))")).toMatchObject({ diagnostic: { code: "gave-up" }, stuck: [] });
  expect(findingWith("Same a").stuck).toHaveLength(1);
});

describe.each([
  ["S a", "type S a = F [a]"],
  ["Same (F [a])", "type Same a = a"],
])("a refused axiom whose head is the synonym in `%s`", (left, synonym) => {
  const theory = `type family F a\n${synonym}\n`;

  test("leaves its family incomplete", () => {
    const refused = `${theory}type instance ${left} = F [[a]]\nquery q = |- F [Int] ~ F [[Int]]`;
    expect(check(refused).queries[0].verdict).toBe("gave-up");
    expect(lastMessage(check(`${refused} by <Int>`))).toMatch(/^this coercion proves[^\n]*$/);
  });

  test.each([check, lint])("may prove what the one that it overlaps refutes", (run) => {
    const axioms = `${theory}type instance ${left} = Int\ntype instance ${left} = Bool\n`;
    expect(codesOf(check(`${axioms}x :: F [Int] -> Bool\nx y = y`))).toEqual(["overlap"]);
    expect(messagesOf(run(`${axioms}query q = |- F [Int] ~ Bool by <Int>`)).join()).not.toContain("can work");
  });
});

describe("a hint beside a shadowed name", () => {
  const family = "type family F a\ntype instance F Char = Bool\n";
  const preludes = [{ text: family }];
  const use = (test) => `x :: F Char -> Int\nx = \\(y :: F Char) -> if ${test} then 1 else 2`;

  test.each([
    [`data Bool = B\n${use("y")}`, preludes],
    [`data Bool = B\n${family}${use("y")}`, []],
    [`data Bool = B\n${family}${use("y |> axF1")}`, []],
    [`axiom axF1 :: F Int ~ Int\n${use("y")}`, preludes],
  ])("is silent: %j", (text, preludes) => {
    const report = lint(text, { preludes });
    expect(codesOf(report)).toEqual([text.includes("|>") ? "bad-coercion" : "type-mismatch"]);
    expect(lastMessage(report)).not.toMatch(/does hold|can help/);
  });

  test("never has a name that only the explicit program knows", () => {
    const report = check("axiom axF1 :: F Int ~ Int\nquery q = |- F Char ~ Bool by <Int>", { preludes });
    expect(lastMessage(report)).toMatch(/^this coercion proves[^\n]*$/);
  });

  test("is given where the names are its own", () => {
    expect(
      lastMessage(
        lint(`data Int = I\n${use("y").replace("Int", "Char").replace("1 else 2", "'a' else 'b'")}`, { preludes }),
      ),
    ).toContain("write `|> axF1`");
  });
});
