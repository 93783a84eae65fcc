import { describe, expect, test } from "vitest";
import { printProgram } from "../../src/core/print.js";
import { forEachNode } from "../../src/core/walk.js";
import { check } from "../../src/index.js";
import { defaults } from "../../src/pipeline/options.js";
import { parseFc } from "../../src/syntax/parse.js";
import { codesOf, fcCorpus, filesUnder, load, withoutSpans } from "../support.js";

const parse = (text) => parseFc(text, 0, defaults);

function treeOf(text) {
  const { program, problems } = parse(text);
  expect(problems).toEqual([]);
  return withoutSpans(program);
}

const sources = [...fcCorpus, ...filesUnder("test/cases", /\.fc$/).map(load)];

describe.each(sources)("$path", ({ text }) => {
  const program = parse(text).program.filter(({ tag }) => tag !== "Unreadable");

  test("prints as text that parses to the same tree", () => {
    expect(treeOf(printProgram(program))).toEqual(withoutSpans(program));
  });

  test("has a span on every node, inside its declaration", () => {
    const strays = [];
    for (const declaration of program) {
      forEachNode(declaration, ({ tag, span }) => {
        if (!(declaration.span.start <= span.start && span.start < span.end && span.end <= declaration.span.end))
          strays.push(tag);
      });
    }
    expect(strays).toEqual([]);
  });
});

describe("these mean the same", () => {
  test.each([
    ["f = case x of\n  A -> 1\n  B -> 2", "f = case x of { A -> 1; B -> 2 }"],
    ["f = case x of A -> 1; B -> 2", "f = case x of { A -> 1; B -> 2 }"],
    ["f = (case x of A -> 1, 2)", "f = ((case x of { A -> 1 }), 2)"],
    [
      "f = if case x of A -> y then case x of A -> 1 else 2",
      "f = if (case x of {A -> y}) then (case x of {A -> 1}) else 2",
    ],
    ["f = case case x of A -> y of B -> 1", "f = case (case x of { A -> y }) of { B -> 1 }"],
    ["f = let a = let b = 1\n        in b\n        c = 2\n  in a", "f = let { a = let { b = 1 } in b; c = 2 } in a"],
    ["f = case x of\n\tA -> 1\n        B -> 2", "f = case x of { A -> 1; B -> 2 }"],
    ["f = case x of A -> y |> (g ; h)", "f = case x of { A -> (y |> (g ; h)) }"],
    ["data T where {\n  K :: T\n}", "data T where K :: T"],
    ["data T where", "data T"],
    ["f = {- a {- nested -} comment -} 1 -- more", "f = 1"],
    ['f = "-- {- of" --> x', 'f = (-->) "-- {- of" x'],
    ["f = 1 + 2 * 3 : xs", "f = (:) ((+) 1 ((*) 2 3)) xs"],
    ["f = a - b - c `div` d", "f = (a - b) - div c d"],
    ["f = g x + 1 |> F h |> k", "f = (((g x) + 1) |> (F h)) |> k"],
    ["f = \\x -> x |> g", "f x = (x |> g)"],
    ["f = (0x1F, 0o17, 007, '\\65', \"\\SOH\\1\\&1\\^A\\x41 \\  \\!\")", "f = (31, 15, 7, 'A', \"\\1\\1\\49\\1A !\")"],
    ["f ∷ ∀ a. (a ∼ a) ⇒ a → a", "f :: forall a. a ~ a => a -> a"],
    ["query q = ⊢ a ∼ a by (g ∘ h)", "query q = () |- a ~ a by (g ; h)"],
    ["extern f :: (->) a ([] b)", "extern f :: ((->) a [b])"],
  ])("%j", (first, second) => {
    expect(treeOf(first)).toEqual(treeOf(second));
  });
});

test("keywords of declarations and coercions are ordinary names elsewhere", () => {
  const source = `axiom x = x
extern :: Int
extern = 1
query by sym = by (sym, decomp)
decomp = 'c'
left :: forall by right. (by ~ right) => by -> right
left = \\ @by @right @~left x -> x |> left
query family = (sym :: by ~ b) |- b ~ by by sym sym`;
  expect(codesOf(check(source))).toEqual([]);
});

describe("a syntax error says what was expected, and where", () => {
  const haskell = (text) => ({ text, language: "haskell" });
  test.each([
    ["f = ", "1:4 expected an expression, but the declaration ends here"],
    ["f :: Int -> ", "1:12 expected a type, but the declaration ends here"],
    ["f = x |> 1", "1:10 expected a coercion, but found `1`"],
    ["f = if a then b", /^1:16 expected .*`else`.*, but the declaration ends here$/],
    [
      "f = case x of\n  A ->\n  B -> 1",
      "2:7 expected an expression, but the next line is not indented enough to continue this one",
    ],
    ["f = x |> sym g ; h", /found `;`\na chain of coercions needs parentheses/],
    ["query q = |- a ~ c by g ; h", /found `;`\na chain of coercions needs parentheses/],
    ["f = x |> ;", /found `;`$/],
    [haskell("data shape = Circle"), "1:6 the name of a type starts with a capital letter, but this is `shape`"],
    [haskell("f xs @ (x : _) = x"), "1:6 `@` cannot stand here, or not with this spacing"],
    [haskell("x = (!2)"), "1:6 `!` cannot stand here, or not with this spacing"],
    [haskell('x = "a\tb"'), "1:5 this literal has a character that does not print; write it as `\\t`"],
    [haskell("class sized a where"), "1:7 the name of a class starts with a capital letter"],
    [haskell("data T = A | b Int"), "1:14 the name of a constructor starts with a capital letter"],
    [haskell("data T = (a) = B"), /a backquote or an operator/],
    [haskell("data a * b = P"), /found `\*`$/],
    ["Foo = 1", "1:1 expected a declaration, but found `Foo`"],
    ["f = a == b == c", "1:12 `==` and `==` need parentheses between them"],
    ['f = "open', '1:5 this string is never closed: expected `"` on this line'],
    ["f = 1\n{- open", "2:1 this comment is never closed: expected `-}`"],
    ["f = “text”", '1:5 `“` is a typographic quote, as word processors write; use a plain `"`'],
    ["f = case x of \u0002 A -> 1 \u0003", "1:15 a control character cannot appear here"],
    ["f = '\\1114112'", "1:5 the escape `\\1114112` is beyond the last character"],
  ])("%j", (source, expected) => {
    const [{ code, span, message }] = check(source).diagnostics;
    expect(code).toBe("syntax");
    expect(`${span.line}:${span.column} ${message}`).toMatch(expected);
  });
});
