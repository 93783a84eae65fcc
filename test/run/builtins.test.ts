import { describe, expect, test } from "vitest";
import { check, elaborate, lint, parse, run } from "../../src/index.js";
import { codesOf, typeOf } from "../support.js";

describe("a fraction", () => {
  test.each([
    ["1.5", "1.5"],
    ["1e3", "1000.0"],
    ["-2.5E-3", "-2.5e-3"],
    ["[-0.0, 12345678.9, 1e999]", "[-0.0,1.23456789e7,Infinity]"],
    ["case 2.0 of { -2.0 -> 'a'; 20e-1 -> 'b' }", "'b'"],
  ])("%s is %s, also through JSON", (text, shown) => {
    const { output = "" } = elaborate(`main = ${text}`, { emit: "json" });
    expect(JSON.parse(output).version).toBe(2);
    expect(run(JSON.parse(output)).output).toBe(`${shown}\n`);
  });

  test("is one token, and an operator still needs no spaces beside a name", () => {
    const dot = "(.) a b = a + b\nx = 5\n";
    expect(typeOf("main", `${dot}main = 1.5`)).toBe("Double");
    expect(run(`${dot}main = (1 . 5, 1.x)`).output).toBe("(6,6)\n");
  });

  test("may be a number in JSON, but not in version 1", () => {
    const value = { tag: "Literal", sort: "double", value: 2 };
    const declarations = [{ tag: "Binding", name: "main", value }];
    expect(elaborate({ version: 2, declarations }).output).toContain("main = 2.0");
    expect(codesOf(parse({ version: 1, declarations }))).toEqual(["syntax"]);
  });

  test("is no Int", () => {
    expect(codesOf(check("main = 1.5 + 1"))).toEqual(["type-mismatch"]);
    expect(codesOf(lint("main :: Int\nmain = 1.5"))).toEqual(["type-mismatch"]);
  });
});

test("`String`, `ord`, `chr` and `seq` are built in", () => {
  expect(run("main :: String\nmain = [chr (ord 'a' + 1), seq not 'c']").output).toBe('"bc"\n');
  expect(codesOf(run("main = seq undefined 1"))).toEqual(["runtime"]);
  expect(codesOf(run("main = chr (0 - 1)"))).toEqual(["runtime"]);
});

describe("a program's own declarations of those names", () => {
  const own = "data Double = D Int\n\ntype String = Int\n\nseq :: Int\nseq = 3\n\nord :: Double\nord = D seq\n";

  test("keep them", () => expect(elaborate(own).output).toBe(own));

  test("leave the built-in ones to literals and to preludes", () => {
    const preludes = [{ text: "first :: String -> Int\nfirst = \\ (s :: String) -> seq @String @Int s (ord 'a')" }];
    const program = `${own}main = (1.5, ord, first "x")`;
    expect(run(program, { preludes }).output).toBe("(1.5,D 3,97)\n");
    expect(lint(elaborate(program, { preludes }).output ?? "").status).toBe("ok");
  });
});
