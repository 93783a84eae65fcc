import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { filesUnder } from "./support.js";

/** The folders that each folder may import from. Lint shares nothing with the code whose work it checks. */
const allowed = {
  core: [],
  lint: ["core"],
  syntax: ["core", "generated"],
  types: ["core"],
  solve: ["core", "types"],
  elaborate: ["core", "types", "solve"],
  haskell: ["core", "syntax", "generated"],
  explain: ["core", "lint/index", "types", "solve", "elaborate", "pipeline"],
  pipeline: ["core", "syntax", "lint/index", "types", "solve", "elaborate", "haskell"],
  report: ["core", "explain/explanation"],
  cli: ["core", "generated/version", "index", "pipeline", "report", "explain/explanation"],
  index: ["core", "syntax", "pipeline", "explain"],
};

function violations(path, text) {
  const [folder] = relative("src", path).replace(/\.ts$/, "").split("/");
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName }) => {
    if (!fileName.startsWith(".")) {
      const isForbidden = folder === "lint" || folder === "core" || (fileName.startsWith("node:") && folder !== "cli");
      return isForbidden ? [`${path} imports ${fileName}`] : [];
    }
    const target = relative("src", join(dirname(path), fileName)).replace(/\.js$/, "");
    const isAllowed = [folder, ...allowed[folder]].some(
      (prefix) => target === prefix || target.startsWith(`${prefix}/`),
    );
    return isAllowed ? [] : [`${path} imports ${target}`];
  });
}

test("every import respects the layers", () => {
  const sources = filesUnder("src", /\.ts$/).filter((path) => !path.includes("generated"));
  expect(sources.flatMap((path) => violations(path, readFileSync(path, "utf8")))).toEqual([]);
});

test.each([
  ["src/lint/x.ts", 'import { app } from "../types/types.js";'],
  ["src/lint/rules/x.ts", 'export * from "../../elaborate/constraints/unify.js";'],
  ["src/solve/x.ts", 'const types = await import("../lint/types.js");'],
  ["src/pipeline/x.ts", 'import { instantiate } from "../lint/substitution.js";'],
  ["src/report/x.ts", 'import { readFileSync } from "node:fs";'],
])("%s may not have `%s`", (path, text) => {
  expect(violations(path, text)).toHaveLength(1);
});
