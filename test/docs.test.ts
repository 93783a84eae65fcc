import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { codes } from "../src/core/problem.js";
import { check, run } from "../src/index.js";
import { filesOf } from "./cli/support.js";
import { examples, pages, printedBy } from "./console-examples.js";

describe("a console example shows what its command prints", () => {
  test.each(examples.filter(({ needsPython, needsGhc }) => !needsPython && !needsGhc))(
    "$path: $command",
    ({ command, shown }) => {
      expect(printedBy(command)).toMatch(shown);
    },
  );
});

describe("the example of each code", () => {
  const rows = [...readFileSync("docs/codes.md", "utf8").matchAll(/^\| `([\w-]+)` +\| .*? \| (.*?) +\|$/gm)].map(
    ([, code, example]) => [code, example],
  );

  test("is there", () => {
    expect(rows.map(([code]) => code).sort()).toEqual([...codes].sort());
  });

  test.each(rows.filter(([code]) => code !== "internal" && code !== "ghc"))("gives %s", (code, example) => {
    const parts = [...example.replaceAll("\\|", "|").matchAll(/`(.*?)`/g)].map(([, part]) => part);
    const command = example.includes("`: `") ? parts.shift() : undefined;
    const input = parts.join("\n");
    const isHaskell = /^(\{-#|module )/m.test(input);
    if (command === "run") return expect(run(input).diagnostics.map((each) => each.code)).toEqual([code]);
    const files = command || isHaskell ? filesOf([...(command ?? "check").split(" "), "-"], { input }) : [check(input)];
    expect(files.flatMap(({ diagnostics }) => diagnostics.map((each) => each.code))).toEqual([code]);
  });
});

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in $path lead to files and headings", ({ path, text }) => {
  const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
