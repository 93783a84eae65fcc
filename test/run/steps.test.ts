import { describe, expect, test } from "vitest";
import { run, steps } from "../../src/index.js";
import { literal } from "../../src/run/steps/forms.js";
import { Stepper } from "../../src/run/steps/index.js";
import { reduction } from "../../src/run/steps/reduction.js";
import { rules } from "../../src/run/steps/trace.js";
import { codesOf, load } from "../support.js";
import { explicitProgram } from "./explicit.js";

const declarations = `newtype Age = Age Int
type family F a
axiom f :: F Int ~ Bool
type role Tag phantom
data Tag a = Tag
data Labelled a = Labelled a (Tag (F a))
data Is a where { Is :: forall a. (a ~ Bool) => Is a }
data Proxy @k (a :: k) = Proxy
data Kinded a where { Kinded :: forall a (b :: a). Proxy @a b -> Kinded a }
`;

function reduce(type, term) {
  const taken = [];
  const program = explicitProgram(`${declarations}main :: ${type}\nmain = ${term}`);
  return { ...new Stepper(program, [], "main").run((step) => taken.push(step), {}), taken };
}

describe("a cast is pushed", () => {
  test.each([
    [
      "Push",
      "Age",
      "((\\ (n :: Int) -> n) |> (sym axAge -> sym axAge)) (1 |> sym axAge)",
      "(\\ (n :: Int) -> n) (1 |> sym axAge |> axAge) |> sym axAge",
      "Age 1",
    ],
    ["TPush", "Age", "((\\ @a -> 1) |> (forall a. sym axAge)) @Bool", "(\\ @a -> 1) @Bool |> sym axAge", "Age 1"],
    [
      "CPush",
      "Age",
      "((\\ @~(g :: Bool ~ Bool) -> 1) |> ((sym f ~ <Bool>) => sym axAge)) @~f",
      "(\\ @~(g :: Bool ~ Bool) -> 1) @~(sym f ; f) |> sym axAge",
      "Age 1",
    ],
    [
      "KPush",
      "Age",
      "case Labelled @Int 1 (Tag @(F Int)) |> Labelled (sym axAge) of { Labelled a _ -> a }",
      "Labelled @Age (1 |> sym axAge) (Tag @(F Int) |> Tag (phantom @(F Int) @(F Age)))",
      "Age 1",
    ],
    [
      "KPush",
      "F Int",
      "case Is @Bool @~<Bool> |> Is (sym f) of { Is @~g -> True |> sym g }",
      "Is @(F Int) @~f",
      "True",
    ],
  ])("by %s, at %s", (rule, type, term, reduct, value) => {
    const { taken, output } = reduce(type, term);
    expect([taken[0].rule, taken[0].after.slice(...taken[0].reduct), output]).toEqual([rule, reduct, `${value}\n`]);
  });

  test("but not into a kind", () => {
    const term = "case Kinded @Bool @'True (Proxy @Bool @'True) |> Kinded (sym f) of { Kinded @b _ -> 1 }";
    expect(reduce("Int", term).problem?.code).toBe("unsupported");
  });
});

test("Lint refuses a step that changes the type", () => {
  const stepper = new Stepper(explicitProgram("main :: Int\nmain = 1"), [], "main");
  const [before, after] = [literal("int", "1"), literal("char", "a")];
  expect(() => stepper.take(reduction("Beta", before, after))).toThrow(/Char/);
});

test("an argument is evaluated once", () => {
  const trace = steps(
    "twice :: Int -> Int\ntwice n = if n == 0 then 1 else let x = twice (n - 1) in x + x\nmain = twice 40",
  );
  expect(trace.output).toBe(`${2 ** 40}\n`);
  expect(trace.steps.length).toBeLessThan(500);
});

test("a step says what it replaces, and what it shares", () => {
  const [first, second] = steps("main = 1 + (\\x -> x * x) (2 + 3)").steps;
  expect(first.before.slice(...first.redex)).toBe("(\\ (x :: Int) -> x * x) (2 + 3)");
  expect(first).toMatchObject({ rule: "Beta", after: "1 + (x1 * x1)", type: "Int", shared: ["x1 = 2 + 3"] });
  expect(second).toMatchObject({ rule: "Primitive", binding: "x1", before: "2 + 3", after: "5" });
});

describe("it ends as the evaluator does", () => {
  test.each([
    "main = []",
    "main = (not, (+) 1, 1.5, chr (ord 'a' + 1))",
    "data Bool = False | True\nmain = if 1 == 1 then True else False",
    "one = 1\nf x = \\one -> x + one\nmain = f one 2",
    'main = case [\'a\', chr 98] of { "a" -> 1; "abc" -> 2; "ab" -> 3 }',
    'f s = case s of { "ab" -> 1; [] -> 2; "a" -> 3; _ : _ -> 4 }\nmain = [f "", f "a", f "ab", f "abc"]',
    "main :: Int\nmain = main + 1",
    "main :: Int\nmain = letrec x = x in x",
    "main :: Int\nmain = error ('n' : \"o\")",
    "main = main",
    "main = (1, div 1 0)",
    "main = case 'a' of 'b' -> 1",
    "extern outside :: Int\nmain = outside",
    "bottom :: forall a. a\nbottom = undefined\nmain = seq @(forall a. a) @Int bottom 1",
    "data IO a\nextern writeIO' :: String -> IO ()\nmain = writeIO' ('a' : undefined)",
  ])("%s", (text) => {
    const [reduced, evaluated] = [steps(text), run(text)];
    const ending = ({ diagnostics }) => diagnostics.map(({ code, span }) => [code, span?.line]);
    expect(evaluated.steps).toBeGreaterThan(0);
    expect(ending(reduced)).toEqual(ending(evaluated));
    if (evaluated.status === "ok" || text.includes("IO")) expect(reduced.output).toBe(evaluated.output);
  });

  test("on Haskell", () => {
    const text = "main = mapM_ print [2 ^ 70, 3] >> return 0.5 >>= print";
    expect(steps({ text, language: "haskell" }).output).toBe("1180591620717411303424\n3\n0.5\n");
  });
});

test("a loop ends at a limit, with the steps so far", () => {
  const loop = "loop :: Int -> Int\nloop n = loop n\nmain = loop 1";
  for (const limit of [{ maxSteps: 20 }, { maxOutput: 500 }, { timeout: 0.01 }])
    expect(codesOf(steps(loop, limit))).toEqual(["limit"]);
  expect(steps(loop, { maxSteps: 20 }).steps).toHaveLength(20);
});

test("a program that is not ok has no steps", () => {
  expect(steps("main = 1 + True")).toMatchObject({ status: "rejected", steps: [], output: "" });
});

test("the manual names every rule", () => {
  const { text } = load("docs/running.md");
  expect(Object.keys(rules).filter((rule) => !text.includes(`\`${rule}\``))).toEqual([]);
});
