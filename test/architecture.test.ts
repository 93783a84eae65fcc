import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { components } from "../src/core/graph.js";
import { filesUnder } from "./support.js";

const elaborator = (...parts) => ["core", "types", ...parts.map((part) => `elaborate/${part}`)];

/** What each part of `src` may import, besides itself. Lint shares nothing with the code whose work it checks. */
const allowed = {
  core: [],
  lint: ["core"],
  syntax: ["core", "generated"],
  types: ["core"],
  solve: ["core", "types"],
  "elaborate/policies": ["core"],
  "elaborate/scope": elaborator(),
  "elaborate/emit": elaborator("scope"),
  "elaborate/constraints": [...elaborator("policies", "scope"), "solve"],
  "elaborate/kinding": elaborator("scope", "constraints"),
  "elaborate/terms": elaborator("scope", "emit", "constraints", "kinding"),
  "elaborate/declarations": [...elaborator("scope", "emit", "constraints", "kinding", "terms"), "solve"],
  "elaborate/index": elaborator("scope", "emit", "declarations"),
  haskell: ["core", "syntax", "generated"],
  ghc: ["core"],
  explain: ["core", "lint/index", "types", "solve", "elaborate", "pipeline"],
  probe: ["core", "lint/index"],
  shrink: ["core", "syntax", "lint/index", "probe", "elaborate/scope", "pipeline"],
  coverage: ["core", "probe", "lint/index", "elaborate"],
  pipeline: ["core", "coverage", "syntax", "lint/index", "types", "solve", "elaborate", "haskell", "ghc"],
  "run/steps": ["core", "lint", "run"],
  run: ["core", "pipeline"],
  grade: ["core", "syntax", "lint/index", "pipeline", "run"],
  editor: [
    "core",
    "syntax",
    "haskell/syntax",
    "lint/index",
    "types",
    "elaborate",
    "pipeline",
    "explain",
    "report/explanation/blocks",
  ],
  playground: ["core", "pipeline/options", "explain", "run", "editor", "report"],
  report: ["core", "explain/explanation", "grade/marks", "run/steps/trace"],
  cli: [
    "core",
    "generated/version",
    "index",
    "pipeline",
    "run",
    "grade",
    "shrink",
    "editor",
    "playground/page",
    "playground/setup",
    "report",
    "explain/explanation",
    "ghc/index",
    "ghc/passes",
  ],
  index: ["core", "syntax", "pipeline", "explain", "run"],
};

const inFolder = (folder, names) => names.split(" ").map((name) => `${folder}/${name}`);

/** The rules of one judgement call each other. No other modules may form a cycle, even by importing only types. */
const judgements = {
  "inferring the type of a term": inFolder(
    "elaborate/terms",
    "ambiguity application case casts data expressions generalise lambda let matches pattern-binders",
  ),
  "Lint's type of a term": inFolder("lint", "abstraction case terms"),
  "Lint's sides of a coercion": inFolder("lint", "coercions rules/fc rules/figure3 rules/notation"),
  "desugaring a Haskell expression": inFolder("haskell/terms", "bindings expressions matches operators records"),
  "desugaring a Haskell pattern": inFolder("haskell/terms", "lazy-patterns patterns"),
};

const moduleAt = (path) => relative("src", path).replace(/\.[jt]s$/, "");
const isWithin = (module, part) => module === part || module.startsWith(`${part}/`);

/** The modules of `src` that a file imports, and the packages. */
function importsOf(path, text) {
  const names = ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
  return {
    modules: names.filter((name) => name.startsWith(".")).map((name) => moduleAt(join(dirname(path), name))),
    packages: names.filter((name) => !name.startsWith(".")),
  };
}

function violations(path, text) {
  const part = Object.keys(allowed).find((each) => isWithin(moduleAt(path), each));
  if (!part) return [`${path} is in no layer`];
  const { modules, packages } = importsOf(path, text);
  return [
    ...modules.filter((module) => ![part, ...allowed[part]].some((each) => isWithin(module, each))),
    ...packages.filter((name) => part === "lint" || part === "core" || (name.startsWith("node:") && part !== "cli")),
  ].map((name) => `${path} imports ${name}`);
}

function cyclesIn(files) {
  const graph = new Map(files.map(([path, text]) => [moduleAt(path), importsOf(path, text).modules]));
  return components([...graph.keys()], (module) => graph.get(module).filter((each) => graph.has(each)))
    .filter((cycle) => cycle.length > 1)
    .map((cycle) => cycle.toSorted());
}

const sources = filesUnder("src", /\.ts$/)
  .filter((path) => !path.includes("generated"))
  .map((path) => [path, readFileSync(path, "utf8")]);

test("every import respects the layers", () => {
  expect(sources.flatMap(([path, text]) => violations(path, text))).toEqual([]);
});

test("the only cycles are among the rules of one judgement", () => {
  expect(cyclesIn(sources).toSorted()).toEqual(Object.values(judgements).toSorted());
});

test("an import of a type can close a cycle", () => {
  const files = [
    ["src/core/a.ts", 'import { b } from "./b.js";'],
    ["src/core/b.ts", 'import type { A } from "./a.js";'],
  ];
  expect(cyclesIn(files)).toEqual([["core/a", "core/b"]]);
});

test("only the policies tell the elaborator's languages apart", () => {
  const asking = sources.filter(([path, text]) => path.startsWith("src/elaborate") && /isHaskell|dialect\./.test(text));
  expect(asking.map(([path]) => path)).toEqual(["src/elaborate/policies.ts"]);
});

test.each([
  ["src/lint/x.ts", 'import { app } from "../types/types.js";'],
  ["src/lint/rules/x.ts", 'export * from "../../elaborate/constraints/unify.js";'],
  ["src/solve/x.ts", 'const types = await import("../lint/types.js");'],
  ["src/pipeline/x.ts", 'import { instantiate } from "../lint/substitution.js";'],
  ["src/report/x.ts", 'import { readFileSync } from "node:fs";'],
  ["src/elaborate/scope/x.ts", 'import type { Build } from "../emit/emitter.js";'],
  ["src/elaborate/constraints/x.ts", 'import type { Build } from "../emit/emitter.js";'],
  ["src/elaborate/terms/x.ts", 'import type { Session } from "../declarations/session.js";'],
  ["src/elaborate/x.ts", ""],
])("%s may not have `%s`", (path, text) => {
  expect(violations(path, text)).toHaveLength(1);
});
