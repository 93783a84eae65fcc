import { describe, expect, test } from "vitest";
import { check, explain, lint, parse } from "../src/index.js";
import { applyEdits, fixedReport } from "../src/pipeline/fixing.js";
import { formatExplanation } from "../src/report/explanation/index.js";
import { terminal } from "../src/report/terminal.js";
import { corpus, messagesOf } from "./support.js";

const theory = "type family F a\ntype instance F Int = Bool\n";

describe("a hint is an exact edit", () => {
  const given = "query q = forall a b. (g :: a ~ b) |- [a] ~ [b] by ";
  const takes = "f :: F Int -> Bool\nf = \\ (x :: F Int) -> ";
  const block = (condition, gap) =>
    `${takes}if ${condition} then case 1 of 1 -> True\n${" ".repeat(gap)}_ -> False else False`;

  test.each([
    [`${given}[(g ; g)]`, `${given}[g]`],
    [`${given}([g] ;\n  [g]) -- kept`, `${given}[g] -- kept`],
    [`${takes}x`, `${takes}x |> axF1`],
    [`${takes}not x`, `${takes}not (x |> axF1)`],
    [`${takes}x && True`, `${takes}(x |> axF1) && True`],
    [`${takes}case "𝔸é\u0301" of _ -> not x`, `${takes}case "𝔸é\u0301" of _ -> not (x |> axF1)`],
    [block("x", 42), block("x |> axF1", 50)],
    [
      "extern k :: (F Int ~ Bool) => Int\nn :: Int\nn = k @~<Int>",
      "extern k :: (F Int ~ Bool) => Int\nn :: Int\nn = k @~axF1",
    ],
    [
      "extern k :: (Bool ~ F Int) => Int\nn :: Int\nn = k @~axF1",
      "extern k :: (Bool ~ F Int) => Int\nn :: Int\nn = k @~(sym axF1)",
    ],
  ])("%s", (broken, mended) => {
    for (const run of [lint, (text) => check(text, { insertCasts: false })]) {
      const [{ fix }] = run(theory + broken).diagnostics;
      expect(applyEdits(theory + broken, fix.edits)).toBe(theory + mended);
      expect(run(theory + mended).diagnostics).toEqual([]);
    }
  });

  test("and says what it replaces, where that is more than is underlined", () => {
    expect(messagesOf(lint(`${given}[(g ; g)]`))[0]).toContain("write `[g]` in place of `[(g ; g)]`");
  });

  test("none is offered where a name means something else in the file", () => {
    const source = "h :: forall a. a -> forall b. b -> a\nh = \\ @a (x :: a) @a (y :: a) -> x |> <a>";
    for (const run of [check, lint]) {
      expect(run(source).diagnostics.map(({ fix }) => fix)).toEqual([undefined]);
      expect(messagesOf(run(source))[0]).toContain("has no name here");
    }
  });

  test("every fix in the corpus mends its error", () => {
    const fixes = corpus.flatMap((source) =>
      check(source).diagnostics.flatMap((each) => (each.fix ? [[source, each]] : [])),
    );
    expect(fixes.length).toBeGreaterThan(5);
    for (const [{ text }, { fix, span }] of fixes)
      expect(check(applyEdits(text, fix.edits)).diagnostics.map((each) => each.span.line)).not.toContain(span.line);
  });
});

describe("fixing", () => {
  const fixed = (body) =>
    fixedReport({ text: `${theory}f :: F Int -> (Bool, Bool)\nf = \\ (x :: F Int) -> ${body}` }, lint);

  test("goes on to the errors that the first one hid", () => {
    expect(fixed("(x, x)")).toMatchObject({
      status: "ok",
      fixed: 2,
      output: expect.stringContaining("(x |> axF1, x |> axF1)"),
    });
  });

  test("changes nothing unless fewer errors are left", () => {
    expect(fixed("(x, 'c')").output).toBeUndefined();
  });
});

describe("a mismatch says where the expected type came from", () => {
  const origins = (report, text) =>
    report.diagnostics[0].related?.map(({ label, span }) => [
      label.replace("expected because of ", ""),
      text.split("\n")[span.line - 1].slice(span.column - 1, span.endColumn - 1),
    ]);

  test.each([
    ["f :: Int -> Int\nf = \\ (x :: Int) -> case x of _ -> 'c'", ["this signature", "Int -> Int"]],
    ["f :: Int\nf = let y :: Bool = 'c' in 1", ["this signature", "Bool"]],
    ["f :: Bool\nf = ('c' :: Bool)", ["this annotation", "Bool"]],
    ["f :: Int\nf = let y = if True then 1 else 'c' in 2", ["this other branch", "1"]],
    ["f :: Int\nf = let y = [7, 'c'] in 2", ["this other item", "7"]],
    ["extern g :: Bool -> Int\nf :: Int\nf = g 'c'", ["the type of this function", "Bool -> Int"]],
    [
      "extern g :: Bool\nf :: (Int -> Int) -> Int\nf = \\ (g :: Int->Int) -> g 'c'",
      ["the type of this function", "Int->Int"],
    ],
    ["data T = K Int\nf :: T\nf = K 'c'", ["the type of this constructor", "K Int"]],
    ["f :: Int\nf = if 'c' then 1 else 2", undefined],
  ])("%s", (text, origin) => {
    for (const run of [check, lint]) expect(origins(run(text), text)).toEqual(origin && [origin]);
  });

  test("in Haskell too", () => {
    const text = "module M where\nf :: Bool -> Bool\nf True = False\nf False = 'c'";
    expect(origins(check({ text, language: "haskell" }), text)).toEqual([["this signature", "Bool -> Bool"]]);
  });

  test("and in a prelude", () => {
    const preludes = [{ path: "course.fc", text: "\nextern g :: Bool -> Int" }];
    expect(check("f = g 'c'", { preludes }).diagnostics[0].related).toMatchObject([
      { file: "course.fc", span: { line: 2 } },
    ]);
  });
});

describe("check and lint use the names that were written", () => {
  const shadowing = (result, body) =>
    `k :: forall a. a -> forall b. b -> ${result}\nk = \\ @a (x :: a) @a (y :: a) -> ${body}`;

  test.each([
    [shadowing("b", "x"), "expected type `a1`, but this has type `a`", true],
    [shadowing("a", "y"), "expected type `a`, but this has type `a1`", true],
    [shadowing("Int", "y"), "expected type `Int`, but this has type `a`", false],
    [shadowing("Int", "y |> <Int>"), "this coercion proves `Int ~ Int`, but the cast needs `a ~ Int`", false],
  ])("%s", (source, headline, tellsApart) => {
    for (const run of [check, lint]) {
      const [first, ...notes] = messagesOf(run(source))[0].split("\n");
      expect(first).toBe(headline);
      expect(notes.includes("`a1` is another `a`: one shadows the other")).toBe(tellsApart);
    }
  });

  test("for a type that shadows a prelude's", () => {
    const options = { preludes: [{ text: "data T = K" }] };
    for (const run of [check, lint])
      expect(messagesOf(run("data T\nquery q = |- T ~ Int by <T>", options))[0]).toContain("proves `T ~ T`");
  });
});

test("an error in JSON has the binding's name, and its node as FC", () => {
  const { program } = parse(`${theory}flip :: F Int -> Bool\nflip = \\ (x :: F Int) -> not ((\\ (y :: F Int) -> y) x)`);
  const [{ declaration, fc, fix }] = lint(program).diagnostics;
  expect([declaration, fc.text.slice(fc.from, fc.to), fix]).toEqual(["flip", "((\\ (y :: F Int) -> y) x)", undefined]);
});

describe("explain", () => {
  const source = `${theory}query good = |- F Int ~ Bool by axF1\nbad :: F Int -> Bool\nbad = \\ (x :: F Int) -> x`;

  test("follows lint, if asked to", () => {
    expect(explain(source).status).toBe("ok");
    const { status, sections } = explain(source, undefined, { explicit: true });
    expect([status, ...sections.flatMap(({ findings }) => findings.map(({ kind }) => kind))]).toEqual([
      "rejected",
      "proof",
      "broken",
    ]);
  });

  test.each(["text", "html", "latex"])("shows errors first in %s", (format) => {
    const output = formatExplanation(explain(source, undefined, { explicit: true }), format, terminal(false, 100));
    expect(output.indexOf("but this has type")).toBeGreaterThan(0);
    expect(output.indexOf("but this has type")).toBeLessThan(output.indexOf("written proof"));
  });
});
