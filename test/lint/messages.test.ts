/** What Lint's errors show, and what they hand on to the hints. */
import { expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { Display, lintProgram } from "../../src/lint/index.js";
import { defaults } from "../../src/pipeline/options.js";
import { parseFc } from "../../src/syntax/parse.js";
import { messagesOf } from "../support.js";

function errorIn(source, rules = "fc") {
  const { program } = parseFc(source, 0, defaults);
  return lintProgram([program], { rules, refuseAllOverlap: false }).refusals[0].problem;
}

const actualType = (type) => errorIn(`data P @k (a :: k)\nextern e :: ${type}\nx :: ()\nx = e`).goal.left;

test.each([
  "forall a. (forall b. b -> a) -> a",
  "P @(* -> *) ((->) Int)",
  "P @[*] '[Int, Char]",
  "P @(*, *) ('(,) @* @* Int Char)",
  "P @([*], [*]) ('(,) @[*] @[*] '[Int] '[Char])",
])("the type %s is shown as it is written", (type) => {
  expect(new Display().type(actualType(type))).toBe(type);
});

test("a function type is shown as the tree that the parser makes of one", () => {
  expect(new Display().tree(actualType("Int -> [Char]"))).toMatchObject({ tag: "Fun", to: { tag: "App" } });
  expect(new Display().tree(actualType("[Char]")).head).not.toHaveProperty("kindArgs");
});

test("a promoted constructor that ends in an empty list is no list", () => {
  const { message } = errorIn("data L = L Int [Int]\nextern x :: forall (n :: Int). 'L n ('[] @Int)");
  expect(message).toContain("'L n");
});

test("a polymorphic side of an equation is bracketed", () => {
  const { message } = errorIn("query q = |- (forall a. a) ~ (forall a. [a]) by <Int>");
  expect(message).toContain("`(forall a. a) ~ (forall a. [a])`");
});

test("a tuple's constructor has numbered variables", () => {
  expect(errorIn("x :: Int\nx = (,)").message).toContain("`forall a1 a2. a1 -> a2 -> (a1, a2)`");
});

test("a promoted tuple is shown with its tick", () => {
  expect(errorIn("extern x :: '(,) @* @* Int Int").message).toContain("'(,)");
});

test.each([
  ["a missing cast", "x :: Int\nx = 'c'"],
  ["a cast", "x :: Int\nx = 'c' |> <Char>"],
])("%s needs only a representational proof", (_, source) => {
  expect(errorIn(source).goal.role).toBe("representational");
});

test("a cast whose end nothing fixes has no goal", () => {
  expect(errorIn("x :: Int\nx = case 'c' |> <Int> of _ -> 1").goal).toBeUndefined();
});

test("a proof at too coarse a role is the premise of its error", () => {
  const { fault } = errorIn("query q = forall a b. (g :: a ~R# b) |- a ~ b by g");
  expect(fault.premises.map(({ role }) => role)).toEqual(["representational"]);
});

test("of the equations in the way, the first is named", () => {
  const family = "type family F a b where { F Int b = Int; F a Char = Char; F a b = Bool }";
  const [message] = messagesOf(lint(`${family}\nquery q = |- F Int Char ~ Bool by axF3 @Int @Char`));
  expect(message).toContain("`axF1`");
  expect(message).not.toContain("`axF2`");
});

test("types past a promoted constructor's `@` arguments instantiate it", () => {
  const source = "data M a = N\nquery q = |- 'N @Int ~ 'N @Int by ('N) @Int";
  expect(lint(source).status).toBe("ok");
});

test("a constructor that is given coercions takes no `@` argument after them", () => {
  const { fault } = errorIn("data P @k (a :: k)\nquery q = |- P @* Int ~ P @* Int by (P @* <Int>) @Int");
  expect([fault.rule, fault.premises.map(({ rule }) => rule)]).toEqual(["Inst", ["CompT"]]);
});

test.each([
  ["App", "<[]> (phantom @Int @Int)", ["Refl", "Phantom"]],
  ["Left", "left (g :: f Int ~ h [])", ["Annotation"]],
  ["DecompQualified", "decomp 4 <(Int ~ Int) => Int>", ["Refl"]],
])("an error at %s keeps its premises", (rule, proof, premises) => {
  const { fault } = errorIn(
    `query q = forall (f :: * -> *) (h :: (* -> *) -> *). (g :: f Int ~ h []) |- () ~ () by ${proof}`,
  );
  expect([fault.rule, fault.premises.map((each) => each.rule)]).toEqual([rule, premises]);
});

test("a form that the rules forbid is marked so", () => {
  expect(errorIn("newtype T", "fig3").fault.forbidden).toBe(true);
});

test("a nominal `decomp` proves a nominal equality", () => {
  const { fault } = errorIn("data family D a\nquery q = (g :: D Int ~ D Int) |- () ~ () by decomp 1 g");
  expect(fault.premises.map(({ role }) => role)).toEqual(["nominal"]);
});
