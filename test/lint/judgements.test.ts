import { expect, test } from "vitest";
import { printCoercion } from "../../src/core/print-coercion.js";
import { lint } from "../../src/index.js";
import { Display, lintProgram } from "../../src/lint/index.js";
import { defaults } from "../../src/pipeline/options.js";
import { parseFc } from "../../src/syntax/parse.js";
import { codesOf, messagesOf } from "../support.js";

const theory = "type family F a\naxiom ax a :: F [a] ~ a\ndata M a\n";
const givens =
  "forall a b c (f :: * -> *). (g :: a ~ b, h :: b ~ c, k :: f a ~ f b, p :: (forall x. x -> a) ~ (forall x. x -> b))";

function run(source) {
  const judgements = [];
  const options = { rules: "fc", refuseAllOverlap: false, onJudgement: (each) => judgements.push(each) };
  const { refusals } = lintProgram([parseFc(theory + source, 0, defaults).program], options);
  return { judgements, refusals, error: refusals[0]?.problem };
}

const derivation = ({ rule, premises }) => (premises.length > 0 ? `${rule}(${premises.map(derivation)})` : rule);

test.each([
  ["F [a] ~ a by ax @a", "VarT"],
  ["b ~ a by sym g", "Sym(VarL)"],
  ["a ~ c by (g ; <b> ; h)", "Trans(VarL,Refl,VarL)"],
  ["F a ~ F b by F g", "CompF(VarL)"],
  ["a ~ b by decomp 2 (<c>, g)", "DecompT(CompT(Refl,VarL))"],
  ["a ~ b by right (<f> g)", "Right(App(Refl,VarL))"],
  ["f ~ f by left k", "Left(VarL)"],
  ["(forall x. a) ~ (forall x. b) by forall x. g", "Forall(VarL)"],
  ["(c -> a) ~ (c -> b) by p @c", "Inst(VarL)"],
  ["((a ~ c) => b) ~ ((b ~ c) => c) by (g ~ <c>) => h", "Qualified(VarL,Refl,VarL)"],
  ["a ~ b by let { @~n = g } in n", "Let(VarL)"],
  ["a ~ b by (g :: a ~ b)", "Annotation(VarL)"],
])("%s is derived by %s", (wanted, expected) => {
  expect(run(`query q = ${givens} |- ${wanted}`).judgements.map(derivation)).toEqual([expected]);
});

test.each([
  ["a ~ c by ax", "VarT", [], undefined],
  ["a ~ c by g", "VarL", ["a ~ b"], "b ~ c"],
  ["c ~ b by g", "VarL", ["a ~ b"], "a ~ c"],
  ["a ~ c by (g ; g)", "Trans", ["a ~ b", "a ~ b"], "b ~ a"],
  ["a ~ c by decomp 1 (F g)", "DecompT", ["F a ~ F b"], undefined],
  ["a ~ c by right g", "Right", ["a ~ b"], undefined],
  ["a ~ c by g @Int", "Inst", ["a ~ b"], undefined],
])("%s fails at %s, and the error keeps the premises, the clash and the goal", (wanted, rule, premises, clash) => {
  const { fault, goal } = run(`query q = ${givens} |- ${wanted}`).error;
  const show = new Display();
  expect([fault.rule, fault.premises.map((each) => show.equation(each))]).toEqual([rule, premises]);
  expect(fault.clash && show.equation({ ...fault.clash, role: "nominal" })).toBe(clash);
  expect(show.equation(goal)).toBe(wanted.slice(0, 5));
  expect(goal.givens.map(({ name }) => name)).toEqual(["g", "h", "k", "p"]);
  expect(goal.types.map(([name]) => name)).toEqual(["a", "b", "c", "f"]);
});

test("the smallest part of a broken chain is the two steps that do not meet", () => {
  const { fault } = run(`query q = ${givens} |- a ~ c by (<a> ; g ; g ; h)`).error;
  expect(printCoercion(fault.coercion)).toBe("(g ; g)");
});

test("a cast whose result nothing fixes has no goal", () => {
  const { error } = run("x :: Int\nx = let { y = 'c' |> <Int> } in 1");
  expect([error.goal, error.message]).toEqual([
    undefined,
    "this coercion proves `Int ~ Int`, but the cast needs one that starts at `Char`",
  ]);
});

test("a goal lists the givens of a lambda, also one without a name", () => {
  const binders = "@a @~(g :: a ~ Int) @~(_ :: a ~ a) (x :: a)";
  const { goal } = run(`f :: forall a. (a ~ Int, a ~ a) => a -> Int\nf = \\ ${binders} -> x`).error;
  expect([new Display().equation(goal), ...goal.givens.map(({ name }) => name)]).toEqual(["a ~R# Int", "g", ""]);
});

test("a declaration that could not be read is refused", () => {
  expect(run("x = (").refusals.map(({ declaration }) => declaration.tag)).toEqual(["Unreadable"]);
});

test.each([
  ["a query may share its name with a binding", "x :: Int\nx = 1\nquery x = |- Int ~ Int by <Int>", []],
  ["a query's name is no term", "query x = |- Int ~ Int by <Int>\ny :: Int\ny = x", ["unbound"]],
  ["a tuple's constructor needs no tuple type before it", "x :: Int\nx = let { y = (,,) @Int @Int @Int } in 1", []],
  [
    "an outer variable is instantiated under inner binders",
    "extern f :: forall a b. (forall c d. a -> b -> c -> d) -> Int\nx :: (forall c d. Int -> Char -> c -> d) -> Int\nx = f @Int @Char",
    [],
  ],
  [
    "and is not confused with its neighbour there",
    "extern f :: forall a b. (forall c. a -> c) -> Int\nx :: (forall c. Char -> c) -> Int\nx = f @Int @Char",
    ["type-mismatch"],
  ],
  [
    "a variable pattern does not overlap by its arguments",
    "type family G a b\naxiom one a :: G a [a] ~ Int\naxiom two :: G Int Int ~ Char",
    [],
  ],
  [
    "a non-linear pattern cannot match a list and a constant",
    "type family G a b\naxiom one a :: G a a ~ Int\naxiom two b :: G [b] Int ~ Char",
    [],
  ],
  [
    "a list and a constant disagree",
    "type family G a\naxiom one a :: G a ~ [a]\naxiom two :: G Int ~ Int",
    ["overlap"],
  ],
  ["either way round", "type family G a\naxiom one a :: G a ~ a\naxiom two :: G Int ~ [Int]", ["overlap"]],
])("%s", (_, source, codes) => {
  expect(codesOf(lint(source))).toEqual(codes);
});

test("an empty list in a tree needs its type", () => {
  const span = { start: 0, end: 0 };
  const program = parseFc("x :: Int\nx = 1", 0, defaults).program.map((each) =>
    each.tag === "Binding" ? { ...each, value: { tag: "List", items: [], span } } : each,
  );
  const [{ problem }] = lintProgram([program], { rules: "fc", refuseAllOverlap: false }).refusals;
  expect([problem.code, problem.message]).toEqual(["not-explicit", "this empty list needs its type argument"]);
});

const shown = (type) => /has type `(.*?)`/.exec(messagesOf(lint(`extern e :: ${type}\nx :: Char\nx = e`))[0])[1];
const names = (count) => Array.from({ length: count }, (_, i) => `a${i}`).join(" ");

test.each([
  "forall a b. a -> b -> a",
  "forall a b. (a ~ Int, b ~ Char) => a",
  "forall (f :: * -> *). f Int",
  `forall ${names(39)}. a0 -> a38`,
])("a message shows %s as it is", (type) => {
  expect(shown(type)).toBe(type);
});

test("past 40 leaves or binders, a message leaves out what is no leaf", () => {
  const ints = "Int, ".repeat(39);
  expect(shown(`(${ints}[Int], Char)`)).toBe(`(${ints}…, Char)`);
  expect(shown(`(${ints}(Int ~ Int) => Int)`)).toBe(`(${ints}…)`);
  expect(shown(`forall ${names(45)}. a0`)).toBe(`forall ${names(40)}. …`);
});

test("types that differ in their number of arguments differ as wholes", () => {
  const source = "extern e :: (Int, Char)\nx :: [Int]\nx = e";
  expect(messagesOf(lint(source))[0]).not.toContain("they differ");
});
