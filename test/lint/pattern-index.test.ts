import { expect, test } from "vitest";
import { PatternIndex } from "../../src/lint/pattern-index.js";
import { app, Con, functionType, star, Variable } from "../../src/lint/types.js";

const list = new Con("[]", functionType(star, star), "data type");
const [int, char] = ["Int", "Char"].map((name) => new Con(name, star, "data type"));
const any = new Variable("a", star);
const patterns = { int, char, any, ints: app(list, int), chars: app(list, char), lists: app(list, any) };

test.each([
  ["int", "any int"],
  ["ints", "any ints lists"],
  ["lists", "any chars ints lists"],
  ["any", "any char chars int ints lists"],
])("%s is compared only with %s", (name, expected) => {
  const index = new PatternIndex();
  for (const [each, pattern] of Object.entries(patterns)) index.add([pattern], each);
  expect(index.candidates([patterns[name]]).sort().join(" ")).toBe(expected);
});

test("patterns that differ only in their variables are all found", () => {
  const index = new PatternIndex();
  for (const name of ["a", "b"]) index.add([app(list, new Variable(name, star))], name);
  expect(index.candidates([patterns.ints])).toEqual(["a", "b"]);
});

test("an unknown argument does not hide what the later ones rule out, also among patterns added since", () => {
  const index = new PatternIndex();
  const add = (first, second) => index.add([patterns[first], patterns[second]], `${first},${second}`);
  add("ints", "int");
  add("int", "char");
  expect(index.candidates([any, int])).toEqual(["ints,int"]);
  add("chars", "any");
  add("char", "ints");
  expect(index.candidates([any, int]).sort()).toEqual(["chars,any", "ints,int"]);
  expect(index.candidates([int, any])).toEqual(["int,char"]);
});

test("patterns that share more symbols than are looked at are all found", () => {
  const deep = (leaf) => Array.from({ length: 1100 }).reduce((type) => app(list, type), leaf);
  const index = new PatternIndex();
  for (const leaf of [int, char]) index.add([deep(leaf)], leaf.name);
  expect(index.candidates([deep(int)])).toEqual(["Int", "Char"]);
});
