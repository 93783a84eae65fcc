import { expect, test } from "vitest";
import { check, elaborate, lint } from "../../src/index.js";
import { codesOf } from "../support.js";

test("elab keeps every name that the grammar allows", () => {
  expect(elaborate("名前 = 1\nx = True").output).toMatch(/^名前 = 1$.*^x = True$/ms);
});

test("a respelt name never takes the place of a valid one", () => {
  const extern = (name, type) => ({ tag: "Extern", name, type: { tag: "Con", name: type } });
  const declarations = [extern("a b", "Int"), extern("a_b", "Char"), extern("é", "Bool")];
  const { output } = elaborate({ version: 1, declarations });
  expect(output).toMatch(/a_b :: Char.*é :: Bool/s);
  expect(lint(output).status).toBe("ok");
});

test("accents are composed in names, and not in literals", () => {
  const { output } = elaborate("e\u0301' = '\u0958'\ny = (é', \"e\u0301\u212B\")");
  expect(output).toContain("é' = '\\2392'");
  expect(output).toContain('"e\\769\\8491"');
});

test("an explicit binding is accepted as it stands, also beside a shadowed type", () => {
  const source = "extern id :: forall a. a -> a\ndata Bool = B\ny :: Int\ny = (case 1 of { _ -> id }) @Int 1";
  expect([codesOf(check(source)), codesOf(lint(source))]).toEqual([[], []]);
});

test("but not where renaming would change what it says", () => {
  expect(codesOf(check("data Bool = B\nx :: Int\nx = (\\ (b :: Bool) -> 1) True"))).toEqual(["type-mismatch"]);
});

test("check and lint agree on an instance whose variable a synonym drops", () => {
  const source = "type K a b = a\ntype family F a\ntype instance F (K a b) = a";
  expect([codesOf(check(source)), codesOf(lint(source))]).toEqual([["bad-axiom"], ["bad-axiom"]]);
});

test("a query's name is spelt in letters", () => {
  const int = { tag: "Con", name: "Int" };
  const declarations = ["+", "plus", ":+", "by"].map((name) => ({
    tag: "Query",
    name,
    wanteds: [{ left: int, right: int }],
  }));
  const { output } = elaborate({ version: 1, declarations });
  expect(lint(output).queries.map(({ name }) => name)).toEqual(["plus1", "plus", "colonPlus", "by"]);
});

test.each(["«N#»", "«+»", "«n»1"])("the newtype %s gets a name that its axiom can end in", (name) => {
  const { output } = elaborate(`newtype ${name} = K Int\nf :: ${name} -> Int\nf x = case x of K n -> n`);
  expect(output).toMatch(/newtype (\w+) = K Int.*\|> ax\1\b/s);
  expect(lint(output).status).toBe("ok");
});
