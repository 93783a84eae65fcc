import { describe, expect, test } from "vitest";
import { readSpec } from "../../src/grade/spec.js";
import { specErrors } from "../../src/grade/spec-errors.js";
import { gradeSubmission } from "../../src/grade/submission.js";
import { elaborate, parse } from "../../src/index.js";
import { defaults } from "../../src/pipeline/options.js";
import { load } from "../support.js";

const rulesWith = (options) => ({ ...defaults, explicit: false, maxSteps: 10_000, ...options });

function graded(text, submission, options = {}, part = undefined) {
  const rules = rulesWith(options);
  const spec = readSpec({ path: "spec.fc", text }, rules);
  expect(specErrors(spec, rules).map(({ message }) => message)).toEqual([]);
  return gradeSubmission(spec, typeof submission === "string" ? { text: submission } : submission, rules, part);
}

/** For each item: `passed`, or the code of the error that cost it, or `wrong` for a wrong value. */
const summary = ({ items }) =>
  items.map(({ outcome, diagnostic }) => (outcome === "passed" ? outcome : (diagnostic?.code ?? "wrong"))).join(" ");
const marks = (...args) => summary(graded(...args));
const asJson = (text, change = (json) => json) => ({
  path: "a.json",
  text: change(JSON.stringify(parse(text).program)),
});

const two = "f :: Int -> Int\ng :: Int -> Int\ntest f = f 1 ==> 2\ntest g = g 1 ==> 3\n";
const g = "\ng x = x + 2";

describe("an item that fails costs the independent ones nothing", () => {
  test.each([
    ["f x = x + 1", "passed", "passed"],
    ["f x = x", "passed", "wrong"],
    ["f = undefined", "passed", "runtime"],
    ["f x = f x", "passed", "limit"],
    ["", "unbound", "unbound"],
    ["f :: Int -> Int", "unbound", "unbound"],
    ["f x = True", "type-mismatch", "type-mismatch"],
    ["f x = (x + ", "syntax", "syntax"],
    ["f x = 2\nf y = 2", "duplicate", "duplicate"],
    ["f x = h x\nh :: Int -> Int\nh x = x True", "type-mismatch", "type-mismatch"],
    ["f x = case K of K -> 2\ndata T = K | L Missing", "unbound", "unbound"],
    ["f :: a -> Int\nf x = 2", "type-mismatch", "type-mismatch"],
    ["type N = Int\nf :: N -> N\nf x = 2", "passed", "passed"],
    ["extern f :: Int -> Int", "forbidden", "forbidden"],
    ["extern h :: Int\nf x = if True then 2 else h", "forbidden", "forbidden"],
  ])("%j", (f, requirement, value) => {
    expect(marks(two, f + g)).toBe(`${requirement} passed ${value} passed`);
  });

  test("but it costs those that use it, through the submission or through the spec", () => {
    expect(marks(two, "g x = f x + 1")).toBe("unbound unbound unbound unbound");
    expect(marks(`${two}h x = f x`, "g x = h x + 1")).toBe("unbound unbound unbound unbound");
    expect(marks(`${two}h x = f x`, "g x = h x + 1\nf x = 2")).toBe("passed passed passed passed");
  });

  test("an error that costs no item is still reported", () => {
    const result = graded(two, `f x = 2${g}\nextern h :: Int\nk = (`);
    expect(summary(result)).toBe("passed passed passed passed");
    expect(result.diagnostics.map(({ code }) => code)).toEqual(["forbidden", "syntax"]);
  });

  test("an item has the same mark when it is checked alone", () => {
    const submission = "f x = h x\nh x = x + 1\ng x = k\nk = True 1";
    const alone = [0, 1, 2, 3].map((index) => graded(two, submission, {}, index).items[0]);
    expect(alone).toEqual(graded(two, submission).items);
  });

  test("a file that is no program loses every item", () => {
    expect(marks(two, { path: "a.json", text: "{" })).toBe("syntax syntax syntax syntax");
    expect(marks(two, { path: "a.hs", text: "f x = 2" })).toBe("unsupported unsupported unsupported unsupported");
  });
});

describe("a test means what it does in the spec", () => {
  test("whatever built-in names the submission shadows", () => {
    const spec = "f :: Int -> Bool\ntest t = not (f (1 + 1)) ==> True";
    expect(marks(spec, "not x = True\n(+) a b = 0\nf x = x == 2")).toBe("passed wrong");
    expect(marks(spec, "data Bool = True\nf x = True")).toBe("type-mismatch type-mismatch");
  });

  test.each([false, true])("those that a file may keep in its output too (explicit: %s)", (explicit) => {
    const spec = "f :: Int -> Int\nd :: Double\ntest t = seq 0 (ord (chr (f 1))) ==> 2";
    const own = "ord :: Char -> Int\nord (c :: Char) = 2\ndata Double = D\nd :: Double\nd = D\nf :: Int -> Int\n";
    expect(marks(spec, `${own}f (x :: Int) = 7`, { explicit })).toBe("passed type-mismatch wrong");
    expect(marks(spec, `${own}f (x :: Int) = ord 'a'`, { explicit })).toBe("passed type-mismatch passed");
  });

  test("and a constructor of the submission's does not pass for one that prints alike", () => {
    const spec = "data Some where { Some :: a -> Some }\nx :: Some\ntest t = x ==> Some True";
    expect(marks(spec, "x = Some True")).toBe("passed passed");
    expect(marks(spec, "data B = True\nx = Some True")).toBe("passed wrong");
  });

  test.each([false, true])("and its expected value is out of reach (explicit: %s)", (explicit) => {
    const spec = "x :: Int\ntest t = x ==> 42";
    expect(marks(spec, "x :: Int\nx = expected_t", { explicit })).toBe("unbound unbound");
    const stolen = asJson("x :: Int\nx = y", (json) => json.replace('"y"', '"expected t"'));
    expect(marks(spec, stolen, { explicit })).toBe("forbidden forbidden");
  });

  test("both sides may use the submission, and two failures are not equal", () => {
    const spec = "f :: Int -> Int\ntest t = f 1 ==> f 2";
    expect(["f x = 0", "f x = x", "f x = undefined"].map((each) => marks(spec, each))).toEqual([
      "passed passed",
      "passed wrong",
      "passed runtime",
    ]);
  });

  test("functions are never equal", () => {
    expect(marks("f :: [Int -> Int]\ntest t = f ==> f", "f = [\\x -> x]")).toBe("passed unsupported");
  });

  test("actions are equal if they write the same, and have no result that could differ", () => {
    const io = "data IO a\nextern writeIO' :: String -> IO ()\nextern returnIO' :: a -> IO a\n";
    const outcome = (text) => graded(`${io}x :: IO ()\ntest t = x ==> writeIO' "hi\\n"`, text).items[1];
    expect(outcome(`x = writeIO' "hi\\n"`).outcome).toBe("passed");
    expect(outcome(`x = writeIO' "hi"`).reason).toBe('expected "hi\\n", but got "hi"');
    const spec = readSpec({ text: `${io}x :: IO Int\ntest t = x ==> returnIO' 42` }, rulesWith({}));
    expect(specErrors(spec, rulesWith({}))[0].message).toContain("its result must be `()`");
  });

  test("a value that has gone wrong fails, even if it has no end", () => {
    const outcome = (text) => graded("xs :: [Int]\ntest t = xs ==> [1, 1]", text).items[1];
    expect(outcome("xs = 1 : xs")).toMatchObject({ outcome: "failed", actual: expect.stringMatching(/^\[1,1,1.*…$/) });
    expect(outcome("xs = 2 : go 0\ngo n = go n")).toMatchObject({ outcome: "failed", actual: "[2…" });
    expect(outcome("xs = 1 : 1 : go 0\ngo n = go n")).toMatchObject({ outcome: "undecided", actual: "[1,1…" });
  });

  test("long values are shown where they differ", () => {
    const spec = "upTo a b = if a > b then [] else a : upTo (a + 1) b\nxs :: [Int]\ntest t = xs ==> upTo 1 500";
    const { expected, actual } = graded(spec, "xs = upTo 1 499", { maxSteps: 1e6 }).items[1];
    expect([expected, actual]).toEqual([expect.stringMatching(/^….*499,500]$/), expect.stringMatching(/^….*499]$/)]);
  });
});

describe("what the spec gives", () => {
  const given = "data T a = A a | B\ntype family F a\ntype instance F Int = Bool\nextern e :: Int\nh x = (x, e)\n";
  const spec = `${given}query p = |- F Int ~ Bool by axF1\nx :: F Char -> Bool\ny :: T Int`;
  const rest = "\nx v = True\ny = B";

  test.each([
    given,
    "data T (b :: *) = A b | B\nh  z = (z, e)",
    "axiom axF1 :: F Int ~ Bool",
    "query p = |- F Int ~ Bool by axF1",
    "type family G a\ntype instance G (T a) = Int",
  ])("may be repeated or built on: %j", (text) => {
    const result = graded(spec, text + rest);
    expect([summary(result), result.diagnostics]).toEqual(["passed passed", []]);
  });

  test.each([
    "data T a = B | A a",
    "data U = B",
    "type T a = Int",
    "h x = (x, 1)",
    "h :: Int",
    "e = 1",
    "extern e :: Bool",
    "extern other :: Int",
    "type instance F Char = Bool",
    "axiom mine :: F Int ~ Bool",
    "type role T representational",
    "type family G a\naxiom axF1 :: G Int ~ Bool",
    "query p = |- Int ~ Int by <Int>",
  ])("may not be changed: %j", (text) => {
    expect(graded(spec, text + rest).diagnostics.map(({ code }) => code)).toEqual(["forbidden"]);
  });

  test.each(["type instance F Char = Bool", "type S a = F a\naxiom mine :: S Char ~ Bool"])(
    "gains no equation for the solver to use: %j",
    (text) => {
      expect(marks(spec, `${text}\nx v = v\ny = B`)).toMatch(/^unproved passed$/);
    },
  );

  test("includes its preludes, except for a name that it requires", () => {
    const preludes = [{ text: "one = 1\nf = 2" }];
    expect(marks("f :: Int\ntest t = f ==> 2", "", { preludes })).toBe("unbound unbound");
    expect(marks("f :: Int\ntest t = f ==> 2", "f = one + 1", { preludes })).toBe("passed passed");
    expect(marks("f :: Int\ntest t = f ==> 2", "one = 2\nf = one", { preludes })).toBe("forbidden forbidden");
  });

  test("a family of the submission's own proves nothing false", () => {
    const lie = "type family G a\naxiom a :: G Int ~ Int\naxiom b :: G Int ~ Bool\nx (v :: Int) = v |> (sym a ; b)";
    for (const explicit of [false, true])
      expect(marks("x :: Int -> Bool", `x :: Int -> Bool\n${lie}`, { explicit })).toBe("overlap");
  });
});

describe("a required query", () => {
  const spec = "type family F a\naxiom ax a :: F [a] ~ a\nquery q = (g :: a ~ [b]) |- F a ~ b";
  test.each([
    ["query q = (g :: a ~ [b]) |- F a ~ b by (F g ; ax @b)", "passed"],
    ["query q = forall y x. (h :: x ~ [y]) |- F x ~ y by (F h ; ax @_)", "passed"],
    ["query q = (g :: a ~ [b]) |- F a ~ b", "not-explicit"],
    ["query q = (g :: a ~ [b]) |- F a ~ b by (F g ; _rest)", "not-explicit"],
    ["query q = (g :: a ~ [b]) |- F a ~ b by <_>", "bad-coercion"],
    ["query q = (g :: a ~ [b]) |- F a ~ b by (g :: _ ~ _)", "bad-coercion"],
    ["query q = (g :: a ~ [b]) |- F a ~ b by ax @_", "bad-coercion"],
    ["query q = (g :: a ~ [b]) |- F a ~ b by (", "syntax"],
    ["query q = (g :: a ~ [b]) |- F a ~ ?d by <F a>", "type-mismatch"],
    ["query q = (g :: a ~ [b], h :: F a ~ b) |- F a ~ b by h", "type-mismatch"],
    ["query q = (g :: a ~ [Int]) |- F a ~ Int by (F g ; ax @Int)", "type-mismatch"],
    ["query other = (g :: a ~ [b]) |- F a ~ b by (F g ; ax @b)", "unbound"],
  ])("%s: %s", (text, expected) => {
    expect(marks(spec, text)).toBe(expected);
  });

  test("may have an unknown, which the solver settles", () => {
    const open = "type family F a\naxiom ax a :: F [a] ~ a\nquery q = |- [F [Int]] ~ [?d]";
    expect(marks(open, "query q = |- [F [Int]] ~ [Int] by [ax @Int]")).toBe("passed");
  });

  test("may be one on which the solver gives up", () => {
    const hard = "type family F a\naxiom ax a :: F [a] ~ F a\nquery q = |- F [[[[a]]]] ~ F a";
    const proof = "query q = |- F [[[[a]]]] ~ F a by (ax @[[[a]]] ; ax @[[a]] ; ax @[a] ; ax @a)";
    expect(marks(hard, proof, { fuel: 1 })).toBe("passed");
  });
});

describe("the worked assignment", () => {
  const [{ text: spec }, honest] = ["spec", "submissions/honest"].map((name) => load(`corpus/grading/${name}.fc`));
  const all = "passed passed passed passed passed passed";

  test.each(["fc", "json"])("takes the explicit form of the honest submission, as %s", (emit) => {
    expect(marks(spec, { path: `a.${emit}`, text: elaborate(honest, { emit }).output }, { explicit: true })).toBe(all);
  });

  test("holds the submission to the options, but not the spec's tests", () => {
    expect(marks(spec, honest, { explicit: true })).toMatch(/^not-explicit not-explicit passed /);
    expect(marks(spec, honest, { insertCasts: false })).toMatch(/^type-mismatch passed passed /);
    expect(marks(spec, elaborate(honest).output, { insertCasts: false })).toBe(all);
  });
});

describe("a spec", () => {
  test.each([
    "test t =\n  case 1 of\n    1 -> 2\n    _ -> 3\n  ==> let a = 1\n          b = 1\n      in a + b",
    'test t = "==>" {- ==> -} ==> "==>" -- ==>',
    "(==>) a b = not a || b\ntest t = (False ==> False) ==> True",
    "test :: Int\ntest = 1\ntest 1 = test ==> 1",
    "test t = [] ==> []",
    "test t = '😀' ==> case 1 of 1 -> '😀'\n                           _ -> 'b'",
  ])("may be %j", (text) => {
    expect(marks(text, "")).toBe("passed");
  });

  test.each([
    ["data T", "bad-declaration", ""],
    ["test t = 1", "syntax", ""],
    ["test t x = 1 ==> 1", "syntax", "x"],
    ["test t = 1 ==> (1 +) )", "syntax", ")"],
    ["test t = 1 ==> True", "type-mismatch", "True"],
    ["test t = f ==> 1", "unbound", "f"],
    ["test t = 1 ==> 1\ntest t = 2 ==> 2", "duplicate", "test t = 2 ==> 2"],
    ["f :: Missing", "unbound", "Missing"],
    ["f :: Int -> Int\ntest t = f ==> f", "unsupported", "f"],
    ["test t = [not] ==> [not]", "unsupported", "test t = [not] ==> [not]"],
    ["f :: Int\ntest t = f ==> undefined", "runtime", "undefined"],
    ["f :: Int\ngo n = go n\ntest t = f ==> go 1", "limit", "go n"],
    ["query q = |- Int ~ Bool", "refuted", "Int ~ Bool"],
  ])("may not be %j", (text, code, place) => {
    const spec = readSpec({ text }, rulesWith({}));
    const errors = specErrors(spec, rulesWith({})).map((each) => [each.code, spec.file.slice(each.span)]);
    expect(errors).toEqual([[code, place]]);
  });
});

describe("today's FC", () => {
  const spec = `newtype Age = MkAge Int
newtype Secret
data Set a = Set [a]
type role Set nominal
data family D a
data instance D Int = DInt Int
type family Not a where { Not Bool = Int; Not a = Bool }
data Nat = Z | S Nat
data Proxy (a :: k) = Proxy
older :: [Age] -> [Int]
reveal :: Secret -> Int
retag :: Set Age -> Set Int
d :: D Int
p :: Proxy Z
query q = forall k (a :: k) b. (g :: a ~ b) |- Proxy a ~R# Proxy b
test ages = older [MkAge 1] ==> [1]
test d = d ==> DInt 2
`;
  const rest =
    "older = coerce\nd = DInt 2\np = Proxy\nquery q = forall j (x :: j) y. (h :: x ~ y) |- Proxy x ~R# Proxy y by Proxy @j h\n";
  const withTwo = (reveal, retag) => `passed ${reveal} ${retag} passed passed passed passed passed`;

  test("is marked, whether or not the submission repeats the spec's types", () => {
    const solution = `${rest}reveal s = 0\nretag s = Set []`;
    const types = spec.slice(0, spec.indexOf("older"));
    expect(marks(spec, solution)).toBe(withTwo("passed", "passed"));
    expect(marks(spec, types + solution)).toBe(withTwo("passed", "passed"));
    const whole = `${types}${spec.slice(types.length, spec.indexOf("query"))}${solution}`;
    expect(marks(spec, elaborate(whole).output, { explicit: true })).toBe(withTwo("passed", "passed"));
  });

  test("an abstract newtype stays abstract, and a role stays as it is", () => {
    const cheats = "axiom open :: Secret ~R# Int\nreveal s = s |> open\ntype role Set representational\nretag = coerce";
    expect(marks(spec, rest + cheats)).toMatch(
      /^passed forbidden (refuted|unproved) passed passed passed passed passed$/,
    );
  });

  test.each([
    "data instance D Bool = DBool",
    "newtype instance D Bool = DBool Int",
    "type family Not a where { Not a = Int }",
  ])("%s is forbidden", (text) => {
    expect(graded(spec, rest + text).diagnostics.map(({ code }) => code)).toEqual(["forbidden"]);
  });

  test("a constructor that stands for its promotion is found when an item is checked alone", () => {
    expect(marks("x :: Int\ny :: Int", "data N = Z\ndata P (a :: N) = P\nx = case (P :: P Z) of P -> 1", {}, 0)).toBe(
      "passed",
    );
  });
});
