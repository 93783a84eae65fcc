import { describe, expect, test } from "vitest";
import { standardExports } from "../../src/haskell/prelude/select.js";
import { check, elaborate, lint } from "../../src/index.js";
import { codesOf, messagesOf } from "../support.js";
import { tables } from "./tables.js";

describe.each(tables)("$path", ({ programs }) => {
  for (const { body, source } of programs.filter(({ codes }) => codes === "ok")) {
    test(`accepts, and lints the explicit form of: ${body}`, () => {
      const report = elaborate(source, { solver: "both" });
      expect(messagesOf(report)).toEqual([]);
      expect(lint(report.output).status).toBe("ok");
    });
  }

  for (const { codes, body, source } of programs.filter(({ codes }) => codes !== "ok")) {
    test(`reports ${codes} for: ${body}`, () => {
      expect([...new Set(codesOf(check(source, { solver: "both" })))].sort().join()).toBe(codes);
    });
  }
});

test("every value of the prelude has an explicit form that lints", () => {
  const names = [...standardExports().values.keys()].filter((name) => !name.endsWith("'"));
  const imports = ["Coerce", "Proxy", "Type.Equality", "Void"].map((name) => `import Data.${name}\n`);
  const bindings = names.map((name, i) => `use${i} = ${/^[a-z]/.test(name) ? name : `(${name})`}\n`);
  const report = elaborate({
    path: "Test.hs",
    text: `{-# LANGUAGE NoMonomorphismRestriction #-}\n${imports.join("")}${bindings.join("")}`,
  });
  expect(messagesOf(report)).toEqual([]);
  expect(report.bindings.length).toBeGreaterThan(200);
  expect(lint(report.output).status).toBe("ok");
});

describe("the explicit form", () => {
  const scrutinees = (text) => {
    const { output } = elaborate({ path: "Test.hs", text });
    return [...output.slice(output.indexOf("\nf =")).matchAll(/case (\w+) of/g)].map(([, name]) => name);
  };

  test("tests a record's fields in the order in which they are written", () => {
    const text = "data R = R { x :: Bool, y :: Bool }\nf whole@R { y = second@True, x = first@True } = ()\n";
    expect(scrutinees(text)).toEqual(["whole", "second", "first"]);
  });

  test("evaluates a strict binding before the body", () => {
    expect(scrutinees("f a = let { !early = not a; late = not a } in ()\n")).toEqual(["early"]);
  });
});
