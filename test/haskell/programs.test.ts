/**
 * Each program in `programs/` follows a line `=== CODES [with|only EXTENSIONS]`. GHC 9.0.2 accepts those marked `ok` or
 * `unsupported`, and rejects the others. `with` adds to the usual extensions, and `only` replaces them.
 */
import { describe, expect, test } from "vitest";
import { standardExports } from "../../src/haskell/prelude/select.js";
import { check, elaborate, lint } from "../../src/index.js";
import { codesOf, filesUnder, load, messagesOf } from "../support.js";

const usualExtensions = `GADTs TypeFamilies RankNTypes ScopedTypeVariables FlexibleContexts FlexibleInstances
  MultiParamTypeClasses TypeOperators BangPatterns EmptyCase LambdaCase InstanceSigs StandaloneDeriving
  TypeApplications`.split(/\s+/);

const beyondThePaper = /Data\.Coerce|Data\.Type\.Equality|NewtypeDeriving|^type family .* where/m;

function programsIn(table: string) {
  return [...table.matchAll(/^=== (\S+) ?(with|only)? ?(.*)\n((?:(?!===).*\n)*)/gm)].map(
    ([, codes, mode, names, body]) => {
      const extensions = [...(mode === "only" ? [] : usualExtensions), ...(names ? [names] : [])];
      const pragmas = extensions.map((name) => `{-# LANGUAGE ${name} #-}\n`).join("");
      const header = body.startsWith("module") ? "" : "module Test where\n";
      return { codes, body, source: { path: "Test.hs", text: pragmas + header + body } };
    },
  );
}

describe.each(filesUnder("test/haskell/programs", /\.txt$/).map(load))("$path", ({ text }) => {
  const programs = programsIn(text);

  for (const { body, source } of programs.filter(({ codes }) => codes === "ok")) {
    test(`accepts, and lints the explicit form of: ${body}`, () => {
      const report = elaborate(source, { solver: "both" });
      expect(messagesOf(report)).toEqual([]);
      expect(lint(report.output).status).toBe("ok");
    });
  }

  test("`completion` alone accepts the same programs, unless they need what the paper lacks", () => {
    const differing = programs.filter(({ codes, source }) => {
      const report = check(source, { solver: "completion" });
      const isExcused = beyondThePaper.test(source.text) && codesOf(report).includes("unsupported");
      return !isExcused && (report.status === "ok") !== (codes === "ok");
    });
    expect(differing.map(({ body }) => body)).toEqual([]);
  });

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
