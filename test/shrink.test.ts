import { describe, expect, test } from "vitest";
import { errorsOf } from "../src/core/results.js";
import { check, elaborate, lint, parse } from "../src/index.js";
import { defaults } from "../src/pipeline/options.js";
import { shrink } from "../src/shrink/index.js";
import { fclint, folderWith } from "./cli/support.js";
import { filesUnder, load } from "./support.js";

function shrunk(source, options = {}) {
  let text = "";
  shrink(source, { ...defaults, explicit: false, ...options }, ({ best }) => {
    text = best?.text ?? text;
  });
  return text;
}

const errorsIn = (report) => errorsOf(report.diagnostics).map(({ code, rule }) => `${code} ${rule}`);
const many = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

describe("the first error stays, and the others go", () => {
  test.each(filesUnder("corpus/mistakes", /\.fc$/).map(load))("$path", (source) => {
    expect(errorsIn(check(shrunk(source)))).toEqual(errorsIn(check(source)).slice(0, 1));
  });
});

test("what the faulty binding uses becomes an extern, at its inferred type", () => {
  const text = `f0 x = x + 1\n${many(50, (i) => `f${i + 1} x = f${i} (f${i} x)`)}\nbad y = (y, f50 (y && True))\nworse = 1 2`;
  expect(shrunk({ text })).toBe("extern f50 :: Int -> Int\nbad = f50 True\n");
});

test("a fault deep in an explicit binding is lifted out, with its types and givens", () => {
  const lets = many(60, (i) => `    case xs of { Cons @n${i} @~g${i} x${i} xs ->`);
  const text = `${elaborate(load("corpus/vectors/append.fc")).output}
deep :: forall e n. Vec e n -> Vec e (S Z)
deep = \\ @e @n (xs :: Vec e n) ->
${lets} Cons @e @(S Z) @Z @~<S Z> x3 (xs |> Vec <e> g59) ${"}".repeat(60)}`;
  const result = shrunk({ text }, { explicit: true });
  expect(result.split("\n").length).toBeLessThanOrEqual(6);
  expect(result).toContain("@~(g59 :: n58 ~ S n59)");
  expect(errorsOf(lint(result).diagnostics)[0].message.split("\n")[0]).toBe(
    errorsOf(lint(text).diagnostics)[0].message.split("\n")[0],
  );
});

test("the long and correct part of a proof becomes a given, and its axioms go", () => {
  const text = `type family F a\ndata T0\n${many(20, (i) => `data T${i + 1}\ntype family G${i}\naxiom ax${i} :: G${i} ~ T${i}`)}
query q = |- Int ~ Int by decomp 3 (F (${many(20, (i) => `ax${i} ; sym ax${i}`)
    .split("\n")
    .map((step) => `(${step})`)
    .join(", ")}))`;
  const result = shrunk({ text }, { explicit: true });
  expect(errorsIn(lint(result))).toEqual(errorsIn(lint(text)));
  expect(result).not.toContain("axiom");
});

test("an instance can go although it numbers those after it", () => {
  const text = `type family F a\n${many(30, (i) => `data T${i}\ntype instance F T${i} = Int`)}\nquery q = |- Int ~ F T29 by axF30`;
  expect(shrunk({ text }).match(/axiom|instance/g)).toHaveLength(1);
});

test("JSON comes out as .fc, with names that it allows", () => {
  const json = JSON.stringify(parse("data T = K\nother = 1\nbad :: T\nbad = 'x'").program).replaceAll(
    '"bad"',
    '"a bad one"',
  );
  expect(shrunk({ path: "a.json", text: json })).toBe("data T\na_bad_one :: T\na_bad_one = 'x'\n");
});

test("Haskell and syntax errors are cut by lines", () => {
  const chain = many(40, (i) => `f${i + 1} :: Int -> Int\nf${i + 1} x = f${i} x + 1`);
  const haskell = `module M where\nimport Prelude\nf0 = id\n${chain}\nbad = f40 'x'\n`;
  expect(shrunk({ path: "M.hs", text: haskell })).toBe("f40 :: Int -> Int\nf40 = undefined\nbad = f40 'x'\n");
  expect(shrunk({ text: `f0 x = x\n${chain}\nbad :: T\nbad = (f40\ndata T\n` })).toBe("bad = (f40\n");
});

test("the command prints only the program, and says what it keeps", () => {
  const cwd = folderWith({ "bad.fc": "a = 1\nb = a\nc :: Bool\nc = 'x'\n", "good.fc": "a = 1" });
  expect(fclint(["shrink", "bad.fc"], { cwd })).toMatchObject({
    status: 0,
    stdout: "c :: Bool\nc = 'x'\n",
    stderr: expect.stringMatching(/^keeping bad.fc:4:5: error \[type-mismatch\].*from 4 lines to 2/s),
  });
  expect(fclint(["shrink", "good.fc"], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("no error"),
  });
});
