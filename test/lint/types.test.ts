import { expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { abstraction } from "../../src/lint/substitution.js";
import { app, BoundVariables, Con, forallNode, functionType, qualified, star, Variable } from "../../src/lint/types.js";
import { codesOf, messagesOf } from "../support.js";

const unary = functionType(star, star);
const several = (kind) => Array.from({ length: 20 }, (_, i) => new Con(`T${i}`, kind, "data type"));

test("an application is built once, however many others share its younger half", () => {
  const [oldFuns, oldArgs] = [several(unary), several(star)];
  const [youngFun, youngArg] = [new Variable("f", unary), new Variable("a", star)];
  const pairs = [...oldFuns.map((fun) => [fun, youngArg]), ...oldArgs.map((arg) => [youngFun, arg])];
  const first = pairs.map(([fun, arg]) => app(fun, arg));
  pairs.forEach(([fun, arg], i) => {
    expect(first[i].fun).toBe(fun);
    expect(first[i].arg).toBe(arg);
    expect(app(fun, arg)).toBe(first[i]);
  });
});

test("so is each `forall` and context around one body", () => {
  const [body, left, right] = several(star);
  const wrapped = () => [
    forallNode("a", star, body),
    forallNode("f", unary, body),
    qualified({ left, right, role: "nominal" }, body),
  ];
  const [first, again] = [wrapped(), wrapped()];
  expect(new Set(first).size).toBe(3);
  expect(new Set([...first, ...again]).size).toBe(3);
});

test("closing over a variable leaves a younger one free", () => {
  const bound = new BoundVariables();
  const [f, a] = [new Variable("f", unary), new Variable("a", star)];
  expect(abstraction(bound, [f]).close(app(f, a))).toBe(app(bound.at(0), a));
});

test("a family's arguments may be bracketed with it", () => {
  expect(messagesOf(lint("type family F a b\nquery q = |- (F Int) Bool ~ F Int Bool by <F Int Bool>"))).toEqual([]);
});

test.each(["axiom bad :: Int ~ Bool", "data T\naxiom bad :: T ~ Int", "axiom bad a :: a ~ Int"])(
  "only a family has axioms: %s",
  (source) => {
    expect(messagesOf(lint(source)).join()).toContain("must be a family");
  },
);

test.each([
  ["F [a] ~ Int", "F Int ~ Int", "F (a, a) ~ Int"],
  ["F Int ~ Int", "F [a] ~ Int", "F Char ~ Int"],
])("of the axioms that one overlaps, the earliest is named: %s", (...equations) => {
  const report = lint(
    ["type family F a", ...[...equations, "F b ~ Bool"].map((each) => `type instance ${each.replace("~", "=")}`)].join(
      "\n",
    ),
  );
  expect(codesOf(report)).toEqual(["overlap"]);
  expect(messagesOf(report)[0]).toContain(`the earlier \`${equations[0]}\``);
});

test("overlapping axioms are compared in the size of their graphs, not of their trees", () => {
  const doublings = Array.from({ length: 60 }, (_, i) => `type D${i + 1} a = (D${i} a, D${i} a)`);
  const axioms = (second) => ["axiom one a :: F [a] ~ D60 a", `axiom two :: F [Int] ~ D60 ${second}`];
  const codesWith = (second) =>
    codesOf(lint(["type family F a", "type D0 a = a", ...doublings, ...axioms(second)].join("\n")));
  expect([codesWith("Int"), codesWith("Char")]).toEqual([[], ["overlap"]]);
});

test.each([
  ["free", (type) => `f :: forall a. Int\nf = \\ @a -> undefined @${type}`],
  ["bound", (type) => `f :: Int\nf = undefined @(forall a. ${type})`],
])("%s variables count towards the leaves that a message shows", (_, program) => {
  const [message] = messagesOf(lint(program(`(${"a, ".repeat(45)}[Char])`)));
  expect(message).toContain("a, a, …)");
});
