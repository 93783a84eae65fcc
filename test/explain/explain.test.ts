import { describe, expect, test } from "vitest";
import { check, explain, lint } from "../../src/index.js";
import { formatExplanation } from "../../src/report/explanation/index.js";
import { displayWidth, terminal } from "../../src/report/terminal.js";
import { corpus, load, messagesOf } from "../support.js";

const entailment = load("test/cases/entailment.check.fc");
const findingsOf = (...args) => explain(...args).sections.flatMap(({ findings }) => findings);
const textOf = (explanation, width = 100) => formatExplanation(explanation, "text", terminal(false, width));

test("Example 5 shows the paper's steps", () => {
  const [{ steps }] = explain(entailment, "example5", { solver: "completion" }).sections;
  expect(steps.filter(({ rule }) => ["SkolemS", "SubstS", "Unify"].includes(rule))).toMatchObject([
    { rule: "SkolemS", before: "F ?d ~ [G (F ?d)]", after: ["F ?d ~ [α]", "α ~ G [α]"], binding: "α := G (F ?d)" },
    { rule: "SubstS", before: "H5 (F ?d) ~ [?d]", after: ["H5 [α] ~ [?d]"] },
    { rule: "Unify", binding: "?d := Int" },
  ]);
});

test.each(["normalise", "completion"])("%s shows the completed givens", (solver) => {
  const [{ steps }] = explain("query q = ([a] ~ [Int], b ~ (a, a)) |- a ~ a", "q", { solver }).sections;
  expect(steps.find(({ rule }) => rule === "Completed").after.toSorted()).toEqual(["a ~ Int", "b ~ (Int, Int)"]);
});

test("a variable has one name in a message and in its explanation, and the outer one keeps its own", () => {
  const text = load("corpus/vectors/append.fc").text.replace("Cons x (vappend rest ys)", "vappend rest (Cons x ys)");
  const [{ diagnostic, wanted, givens }] = findingsOf(text, "vappend").filter(({ kind }) => kind === "no-proof");
  expect(diagnostic.message).toContain("the givens `n ~ S n1`");
  expect(wanted).toEqual({ left: "Vec e (Add n1 (S m))", right: "Vec e (Add n m)" });
  expect(givens).toMatchObject([{ left: "n", right: "S n1" }]);
});

test("a proof is a chain of rewrites, each with its source", () => {
  const [{ chain, derivation }] = findingsOf(load("corpus/vectors/append.fc"), "vappend");
  expect(chain).toMatchObject({
    start: "Vec e m",
    rewrites: [
      {
        result: ["Vec e ", "(Add Z m)", ""],
        by: "axAdd1 @m",
        reversed: true,
        assumption: { sort: "axiom", place: { line: 7 } },
      },
      { result: ["Vec e (Add ", "n", " m)"], by: "g", reversed: true, assumption: { sort: "given", origin: "Nil" } },
    ],
  });
  expect(derivation).toMatchObject({
    rule: "CompT",
    premises: [{ rule: "Refl" }, { rule: "Sym", premises: [{ rule: "Trans" }] }],
  });
});

test.each(corpus)("in $path every chain leads to its end, and the text fits its width", (source) => {
  const explanation = explain(source);
  for (const { chain, right } of explanation.sections
    .flatMap(({ findings }) => findings)
    .filter(({ kind }) => kind === "proof")) {
    expect(chain.rewrites.at(-1)?.result.join("") ?? chain.start).toBe(right);
  }
  expect(explanation.status).toBe(check(source).status);
  expect(
    textOf(explanation, 72)
      .split("\n")
      .filter((line) => displayWidth(line) > 72),
  ).toEqual([]);
});

describe("NAME may be", () => {
  const source = load("corpus/vectors/append-holes.fc");
  test.each([
    ["vappend", ["written cast", "hole _nil", "written argument", "hole _cons"]],
    ["_nil", ["hole _nil"]],
    ["cons", ["hole _cons"]],
    ["16", ["written cast", "hole _nil"]],
  ])("%s", (name, titles) => {
    expect(findingsOf(source, name).map(({ title }) => title)).toEqual(titles);
  });

  test("but nothing else", () => {
    expect(messagesOf(explain(source, "vapend"))).toEqual([expect.stringContaining("it has vappend")]);
  });
});

describe("a broken coercion", () => {
  test("in Section 8.2 names Trans, shows the types that fail to meet, and gets a fix that lint accepts", () => {
    const source = load("test/cases/figure3.lint.fc");
    const [{ rule, clash, premises, hint }] = findingsOf(source, "section82AsPrinted");
    expect([rule, ...clash.map(({ type }) => type.join("")), premises.length]).toEqual([
      "Trans",
      "[L [L (L a)]]",
      "L [L (L a)]",
      2,
    ]);
    const fixed = source.text.replace("(L g3 ; g2 @(L a) ; [L (L g3 ; g2 @(L a))] ; g1 @(L (L a)))", hint.coercion);
    expect(lint(fixed).queries.map(({ name }) => name)).toContain("section82AsPrinted");
  });

  const cast = (context, body) =>
    `f :: forall a b. ${context} => a -> [b]\nf = \\ @a @b @~(g :: ${context.slice(1, -1)}) (x :: a) -> ${body}`;

  test.each([
    [cast("(b ~ a)", "[x |> g]"), "write `sym g`"],
    [cast("(b ~ a)", "[x] |> [g]"), "write `[sym g]`"],
    [cast("(b ~ Int)", "[x |> g]"), "no coercion can work: `a ~ b` does not follow"],
    [cast("(b ~ a)", "[x]"), "a cast is missing: write `|> sym g`"],
    [
      "query q = forall a b. (b ~ a) |- a ~ b by <a>",
      "does hold, but its proof needs a given or variable that has no name here",
    ],
  ])("or missing cast gets a hint from every command: %j", (source, hint) => {
    for (const report of [
      lint(source),
      check(source, { insertCasts: false }),
      explain(source, undefined, { insertCasts: false }),
    ]) {
      expect(messagesOf(report)).toEqual([expect.stringContaining(hint)]);
    }
  });

  test("gets no claim where the solver gave up", () => {
    const source = "type family M a\naxiom m x :: M [x] ~ [M x]\nquery q = forall v b. (g :: v ~ [M v]) |- v ~ b by g";
    expect(messagesOf(lint(source))[0]).not.toMatch(/can work|does hold/);
  });
});

test("no proof shows the givens, the normal forms and why each instance fails", () => {
  const source = `type family F a b\ntype instance F [x] Int = x\ntype instance F Bool y = y\ntype instance F (x, x) y = y
query q = (c ~ (a, b)) |- [F c Int] ~ [Int], F [a] b ~ a`;
  const [first, second] = findingsOf(source, "q");
  expect(first).toMatchObject({
    givens: [{ left: "c", right: "(a, b)" }],
    normalForms: [
      ["[", "F (a, b) Int", "]"],
      ["[", "Int", "]"],
    ],
  });
  expect(first.stuck[0].instances.map(({ reason }) => reason)).toEqual([
    "it needs `a` and `b` to be equal, and they are not known to be",
    "argument 1 needs `[x]` where there is `(a, b)`",
    "argument 1 needs `Bool` where there is `(a, b)`",
  ]);
  expect(second.stuck[0].instances[0].reason).toBe(
    "argument 2 needs `Int` where there is `b`, a variable that no given says more about",
  );
});

test("an inconsistency names only the givens that cause it", () => {
  const [{ givens }] = findingsOf("query q = (a ~ b, x ~ y, b ~ Int, y ~ Char, [a] ~ [Bool]) |- a ~ a");
  expect(givens.map(({ left, right }) => `${left} ~ ${right}`)).toEqual(["a ~ b", "b ~ Int", "[a] ~ [Bool]"]);
});

test("a huge proof is shown in part, and says what is left out", () => {
  const lets = Array.from({ length: 100 }, (_, i) => `@~h${i + 1} = (h${i} ; h${i})`).join("; ");
  const source = `query q = (h0 :: a ~ a) |- a ~ a by let { ${lets} } in (${"h100 ; ".repeat(500)}h0)`;
  const text = textOf(explain(source));
  expect(text.match(/Where `h100` proves/g)).toHaveLength(1);
  expect(text).toMatch(/441 more rewrites left out.*351 more judgements left out.*80 more shared parts left out/s);
  expect(text.length).toBeLessThan(30_000);
});

test("a user's text stays text", () => {
  const text = 'x :: Int\nx = "</script><b> \\\\input{x} %$&#^_ \u001b[2J" -- </pre>';
  const [html, latex, plain] = ["html", "latex", "text"].map((format) =>
    formatExplanation(explain({ path: "<i>$.fc", text }), format, terminal(false, 100)),
  );
  expect(html).not.toMatch(/<b>|<i>|-- <\/pre>/);
  expect(html.match(/<\/script>/g)).toHaveLength(1);
  expect(latex).toContain("{\\char60}i{\\char62}{\\char36}.fc");
  expect(html + latex + plain).not.toContain("\u001b");
});
