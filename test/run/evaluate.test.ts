import { describe, expect, test } from "vitest";
import { run } from "../../src/index.js";
import { Evaluator } from "../../src/run/evaluate.js";
import { codesOf, messagesOf } from "../support.js";
import { explicitProgram } from "./explicit.js";

const program = `data Maybe a = Nothing | Just a
data Pair a b = (:+) a b
data Exp t where { Lit :: Int -> Exp Int; Text :: [Char] -> Exp [Char]; Id :: t -> Exp t }
data Some where { Some :: forall a. Exp a -> a -> Some }
extern outside :: Int
sumTo :: Int -> Int
sumTo n = if n == 0 then 0 else n + sumTo (n - 1)
twice :: Int -> Int
twice n = if n == 0 then 1 else let x = twice (n - 1) in x + x
from :: Int -> [Int]
from n = n : from (n + 1)
loop :: Int -> Int
loop n = loop n
itself :: Int
itself = itself + 1
`;

const evaluate = (expression, options = {}) => run(program, { expression, ...options });

test.each([
  ["Just (Just (0 - 1), \"a\\n\", 'b', ())", "Just (Just (-1),\"a\\n\",'b',())"],
  ["(:+) (-1) [-1]", "(:+) (-1) [-1]"],
  ['("", [""], [] :: [Int])', '("",[""],[])'],
  ['"\\1234\\&5\\SO\\&H\\"\\DEL"', '"\\1234\\&5\\SO\\&H\\"\\DEL"'],
  ['Some (Text "") ""', 'Some (Text "") ""'],
  ["Just not", "Just <function>"],
  ["sumTo 1000000", "500000500000"],
  ["(twice 62, twice 63, twice 64)", "(4611686018427387904,-9223372036854775808,0)"],
  [
    "(3037000500 * 3037000500, 9007199254740992 + 1, 18446744073709551617)",
    "(-9223372036709301616,9007199254740993,1)",
  ],
  ["(div (-7) 2, mod (-7) 2, div 7 (-2), mod 7 (-2), div (twice 63) (-1))", "(-4,1,-4,-1,-9223372036854775808)"],
  ["((\\x -> 1) undefined, False && undefined, let x = div 1 0 in 2)", "(1,False,2)"],
  ["case 'a' : undefined of { \"b\" -> 1; _ -> 2 }", "2"],
])("%s prints as %s", (expression, shown) => {
  expect(evaluate(expression)).toMatchObject({ status: "ok", output: `${shown}\n` });
});

test.each([
  ["case (undefined :: Int) of x -> 1", "runtime", "`undefined` is evaluated", ""],
  ['[1, error "no"]', "runtime", "no", "[1,"],
  ["mod 1 0", "runtime", "division by zero", ""],
  ["case Nothing of Just n -> n + 1", "runtime", "no alternative matches `Nothing`", ""],
  ["itself", "runtime", "`itself` needs its own value", ""],
  ["outside + 1", "unsupported", "`outside` is `extern`, and fclint has no meaning for it", ""],
])("%s fails", (expression, code, message, output) => {
  const report = evaluate(expression);
  expect([codesOf(report), messagesOf(report), report.output]).toEqual([[code], [message], output]);
  expect(report.diagnostics[0].span).toBeDefined();
});

test("each limit stops what does not end", () => {
  expect(evaluate("loop 1", { maxSteps: 1000 })).toMatchObject({ status: "undecided", steps: 1000 });
  expect(codesOf(evaluate("loop 1", { timeout: 0.01 }))).toEqual(["limit"]);
  expect(evaluate("from 1", { maxOutput: 6 })).toMatchObject({ status: "undecided", output: "[1,2,3" });
});

test("only a program that is ok, and has the name, starts", () => {
  for (const report of [run("main = 1\nother = 1 + True"), run("other = 1"), evaluate("1 +")])
    expect([report.status, report.output]).toEqual(["rejected", undefined]);
});

test("an `extern` is a primitive only at that one's type", () => {
  const using = (type, call) => run(`extern doubleAdd' :: ${type}\nmain = doubleAdd' ${call}`);
  expect(using("Double -> Double -> Double", "0.1 0.2").output).toBe("0.30000000000000004\n");
  expect(codesOf(using("Int -> Int -> Int", "1 2"))).toEqual(["unsupported"]);
});

describe("a value is printed by its type", () => {
  const declarations = `newtype Age = Age Int
newtype Name = Name [Char]
type family F a
axiom f :: F Int ~ Age
data family D a
data Rep = Rep Age
axiom d :: D Int ~R# Rep
`;
  test.each([
    ["[Age]", "[-3 |> sym axAge]", "[Age (-3)]"],
    ["(Name, F Int)", '("" |> sym axName, 1 |> sym axAge |> sym f)', '(Name "",Age 1)'],
    ["D Int", "Rep (1 |> sym axAge) |> sym d", "Rep (Age 1)"],
  ])("%s", (type, term, shown) => {
    const explicit = explicitProgram(`${declarations}main :: ${type}\nmain = ${term}`);
    expect(new Evaluator(explicit).evaluate("main").output).toBe(`${shown}\n`);
  });
});

describe("a recursive function that is given a lambda", () => {
  const functions = `map f xs = case xs of { [] -> []; (:) y ys -> f y : map f ys }
fold f xs end = case xs of { [] -> end; (:) y ys -> f y (fold f ys end) }
swapping f g n = if n == 0 then f 0 else swapping g f (n - 1)
`;
  test.each([
    ["map (\\x -> map (\\y -> x * y) [1, 2]) [3, 4]", "[[3,6],[4,8]]"],
    ["map (map (\\x -> x + 1)) [[1], [2]]", "[[2],[3]]"],
    ["let partly = fold (\\x rest -> x + rest) [1, 2] in (partly 0, partly 10)", "(3,13)"],
    ["fold (\\x rest -> x) (1 : undefined) 0", "1"],
    ["fold (\\x rest n -> rest (n * x)) [2, 3] negate 5", "-30"],
    ["swapping (\\x -> 1) (\\x -> 2) 3", "2"],
  ])("%s is %s", (expression, shown) => expect(run(functions, { expression }).output).toBe(`${shown}\n`));
});

test("the constructor of a `newtype instance` is printed, and evaluates nothing", () => {
  const text = `data family D a
newtype instance D Bool = Flags [Int]
data instance D Int = Both (D Bool) Int
main = (Both (coerce [1]) (-1), case undefined of Flags _ -> 1)`;
  expect(run(text).output).toBe("(Both (Flags [1]) (-1),1)\n");
});

test("an `IO` whose result a cast could change is not performed", () => {
  const text = `type role IO phantom
data IO a
extern returnIO' :: a -> IO a
extern bindIO' :: IO a -> (a -> IO b) -> IO b
extern writeIO' :: String -> IO ()
main = bindIO' (coerce (returnIO' 1)) writeIO'`;
  expect(codesOf(run(text))).toEqual(["unsupported"]);
});
