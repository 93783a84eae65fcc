/** The `extern`s that have a meaning: those that are built in, and those that Haskell's prelude is written over. */
import type { Span } from "../../core/span.js";
import { undefinedIsEvaluated } from "../failures.js";
import { constant, type Term } from "../terms.js";
import { actions, type Constructor, Floating, falsity, stringOf, truth, type Whole } from "../values.js";
import { decode, double, fromInteger, nearest, showFloating, single, truncate } from "./floating.js";
import { bool, type Operation, operation } from "./operation.js";
import { add, div, mod, multiply, quot, rem, subtract, toInt, toWord, whole } from "./whole.js";

export interface Primitive {
  readonly name: string;
  /** Its parameters and result, as `typeKey` writes them. An `extern` of another type does not have this meaning. */
  readonly type: readonly string[];
  /** The term for a call with an argument for each parameter. */
  readonly applied: (args: readonly Term[], span: Span) => Term;
  /** What it does, if it evaluates all of its arguments. */
  readonly operation: Operation | undefined;
}

const table = new Map<string, Primitive>();

function define(name: string, type: string, applied: Primitive["applied"], operation?: Operation): void {
  table.set(name, { name, type: type.split(", "), applied, operation });
}

function strict(name: string, type: string, given: Operation): void {
  const operation = { ...given, isBounded: !type.includes("Integer") };
  define(name, type, (args, span) => folded(operation, args) ?? { tag: "Operation", operation, args, span }, operation);
}

/** An overloaded literal is an operation or two on a number. */
function folded({ run, refusal }: Operation, [only, ...others]: readonly Term[]): Term | undefined {
  const isPlain = only.tag === "Constant" && others.length === 0 && !refusal;
  return isPlain ? constant(run(only.value, only.value)) : undefined;
}

function action(name: string, type: string, con: Constructor): void {
  define(name, type, (args) => ({ tag: "Construct", con, args }));
}

export function conditional(scrutinee: Term, consequent: Term, otherwise: Term, span: Span): Term {
  return { tag: "Case", scrutinee, branches: [{ con: truth.con, fields: [], body: consequent }], otherwise, span };
}

// Control

define("undefined", "a", (_, span) => ({ tag: "Fail", code: "runtime", message: undefinedIsEvaluated, span }));
define("error", "[] Char, a", ([message], span) => ({ tag: "Raise", message, span }));
define("seq", "a, b, b", ([scrutinee, otherwise], span) => ({ tag: "Case", scrutinee, otherwise, span }));
define("coerce", "a ~R# b, a, b", ([, value]) => value);
define("&&", "Bool, Bool, Bool", ([a, b], span) => conditional(a, b, constant(falsity), span));
define("||", "Bool, Bool, Bool", ([a, b], span) => conditional(a, constant(truth), b, span));
define("not", "Bool, Bool", ([a], span) => conditional(a, constant(falsity), constant(truth), span));
action("returnIO'", "a, IO a", actions.return);
action("bindIO'", "IO a, -> a (IO b), IO b", actions.bind);
action("writeIO'", "[] Char, IO ()", actions.write);

// Whole numbers

const byZero = (_: Whole, divisor: Whole): string | undefined => (divisor === 0 ? "division by zero" : undefined);
const leastInt = -(2n ** 63n);
const overflows = (a: Whole, b: Whole): string | undefined =>
  b === -1 && a === leastInt ? "arithmetic overflow" : byZero(a, b);

type Arithmetic = (a: Whole, b: Whole) => Whole;
type Refusal = typeof byZero;

/** Each with its name in FC, if it has one. Haskell's division fails on the one quotient that FC's wraps. */
const arithmetic: [string, string | undefined, Arithmetic, Arithmetic, Refusal?][] = [
  ["Add", "+", add, (a, b) => toInt(add(a, b))],
  ["Subtract", "-", subtract, (a, b) => toInt(subtract(a, b))],
  ["Multiply", "*", multiply, (a, b) => toInt(multiply(a, b))],
  ["Quot", undefined, quot, quot, overflows],
  ["Rem", undefined, rem, rem, byZero],
  ["Div", "div", div, (a, b) => toInt(div(a, b)), overflows],
  ["Mod", "mod", mod, mod, byZero],
];
for (const [name, builtIn, onInteger, onInt, refusal] of arithmetic) {
  strict(`integer${name}'`, "Integer, Integer, Integer", operation(onInteger, refusal && byZero));
  strict(`int${name}'`, "Int, Int, Int", operation(onInt, refusal));
  if (builtIn) strict(builtIn, "Int, Int, Int", operation(onInt, refusal && byZero));
}

const comparisons: [string, string, (a: Whole, b: Whole) => boolean][] = [
  ["Equal", "==", (a, b) => a === b],
  ["Unequal", "/=", (a, b) => a !== b],
  ["Less", "<", (a, b) => a < b],
  ["AtMost", "<=", (a, b) => a <= b],
  ["Greater", ">", (a, b) => a > b],
  ["AtLeast", ">=", (a, b) => a >= b],
];
export const sameDouble: Operation = operation((a: Floating, b: Floating) => bool(a.value === b.value));
for (const [name, builtIn, holds] of comparisons) {
  const onWhole = operation((a: Whole, b: Whole) => bool(holds(a, b)));
  const onDouble = operation((a: Floating, b: Floating) => bool(holds(a.value, b.value)));
  strict(builtIn, "Int, Int, Bool", onWhole);
  strict(`int${name}'`, "Int, Int, Bool", onWhole);
  strict(`integer${name}'`, "Integer, Integer, Bool", onWhole);
  strict(`double${name}'`, "Double, Double, Bool", onDouble);
}

const unchanged = operation((value) => value);
const negate = operation((a: Whole) => toInt(subtract(0, a)));
const showInteger = operation((a: Whole) => stringOf(String(a)));
strict("negate", "Int, Int", negate);
strict("integer'", "Int, Integer", unchanged);
strict("integerToInt'", "Integer, Int", operation(toInt));
strict("wordToInteger'", "Word, Integer", unchanged);
strict("integerToWord'", "Integer, Word", operation(toWord));
strict("showInteger'", "Integer, [] Char", showInteger);

// Characters

const ord = operation((char: string) => char.codePointAt(0) as number);
const chr = operation(
  (code: number) => String.fromCodePoint(code),
  (code) => (code >= 0 && code <= 0x10ffff ? undefined : `no character has the code ${code}`),
);
for (const mark of ["", "'"]) {
  strict(`ord${mark}`, "Char, Int", ord);
  strict(`chr${mark}`, "Int, Char", chr);
}

// Floating point

/** C's, which unlike JavaScript's is 1 for these. */
const power = (a: number, b: number): number => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b);
const binary: Record<string, (a: number, b: number) => number> = {
  Add: (a, b) => a + b,
  Subtract: (a, b) => a - b,
  Multiply: (a, b) => a * b,
  Divide: (a, b) => a / b,
  Power: power,
};
for (const [name, compute] of Object.entries(binary)) {
  const run = (a: Floating, b: Floating): Floating => new Floating(compute(a.value, b.value));
  strict(`double${name}'`, "Double, Double, Double", operation(run));
}

function fromFloating(name: string, type: string, run: (value: number) => ReturnType<Operation["run"]>): void {
  const unboxed = operation((a: Floating) => run(a.value));
  strict(name, type, unboxed);
}

fromFloating("negate'", "Double, Double", (a) => new Floating(-a));
for (const name of "abs exp log sqrt sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh".split(" ")) {
  const compute = Math[name as "abs"];
  fromFloating(`${name}'`, "Double, Double", (a) => new Floating(compute(a)));
}
fromFloating("mantissa'", "Double, Integer", (a) => whole(decode(a).mantissa));
fromFloating("truncate'", "Double, Integer", truncate);
fromFloating("exponent'", "Double, Int", (a) => decode(a).exponent);
fromFloating("showDouble'", "Double, [] Char", (a) => stringOf(showFloating(a, double)));
fromFloating("showFloat'", "Float, [] Char", (a) => stringOf(showFloating(a, single)));
fromFloating("doubleToFloat'", "Double, Float", (a) => new Floating(Math.fround(a)));
strict("floatToDouble'", "Float, Double", unchanged);

const unlessPositive = (_: Whole, b: Whole): string | undefined =>
  b > 0 ? undefined : "a denominator is not positive";
const toDouble = (a: Whole, b: Whole): Floating => new Floating(nearest(a, b, double));
const toFloat = (a: Whole, b: Whole): Floating => new Floating(Math.fround(nearest(a, b, single)));
strict(
  "integerToDouble'",
  "Integer, Double",
  operation((a: Whole) => new Floating(fromInteger(a))),
);
strict("ratioToDouble'", "Integer, Integer, Double", operation(toDouble, unlessPositive));
strict("ratioToFloat'", "Integer, Integer, Float", operation(toFloat, unlessPositive));

/** A name that had to make way for one of the user's has a number after its prime. */
export function primitiveNamed(name: string): Primitive | undefined {
  return table.get(name.replace(/(?<=')\d+$/, ""));
}
