import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { env, folderWith, outcome } from "../cli/support.js";
import { fclint, reportOn } from "./support.js";

const outcomes = ({ files }) => Object.fromEntries(files.map((file) => [file.path, outcome(file)]));

test.each(["-O0", "-O2", "-O -g -fhpc"])("every pass of %s is verified", async (flags) => {
  const programs = ["Evidence", "Forgotten"].map((name) => `test/ghc/programs/${name}.hs`);
  const { status, files, core } = await reportOn([...programs, "--pass", "all", "--", ...flags.split(" ")]);
  expect([status, core.verified]).toEqual([0, core.bindings]);
  const passes = files.filter(({ module }) => module === "Evidence").map(({ pass }) => pass);
  expect([passes[0], passes[1], passes.at(-1)]).toEqual(["desugar", "pass 1: Simplifier", "final"]);
});

test("what FC lacks is unsupported, with its place, and is counted by cause", async () => {
  const { status, stdout } = await fclint(["ghc", "test/ghc/programs/Beyond.hs", "--pass", "desugar"]);
  expect(status).toBe(3);
  expect(stdout).toMatch(
    /Beyond\.hs:\d+:1: error \[unsupported\]: `bare` needs `TYPE` without its argument\n +\d+ \| bare = Tag/,
  );
  expect(stdout).toContain("  1 for a built-in axiom rule\n");
});

test("imports are linted too, splices run, and nothing is left behind", async () => {
  const sources = {
    "a b/$(x) 'é'.hs": "{-# LANGUAGE TemplateHaskell #-}\nimport Lib\nmain = print $(answer)",
    "src/Lib.hs":
      '{-# LANGUAGE TemplateHaskell #-}\nmodule Lib where\nimport Language.Haskell.TH\nanswer = runIO (putStrLn "spliced") >> [| 42 |]',
  };
  const [cwd, temporary] = [folderWith(sources), folderWith({})];
  const report = await reportOn(["a b", "--pass", "final", "--", "-isrc"], { cwd, env: { ...env, TMPDIR: temporary } });
  expect(outcomes(report)).toEqual({ "src/Lib.hs (final)": "ok", "a b/$(x) 'é'.hs (final)": "ok" });
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(["a b", "src", ...Object.keys(sources)].sort());
  expect(readdirSync(temporary).filter((name) => name !== "node-compile-cache")).toEqual([]);
});

test("modules that import each other go through their boot file", async () => {
  const cwd = folderWith({
    "A.hs-boot": "module A where\ndata T a\nsize :: T a -> Int",
    "A.hs": "module A where\nimport B\nnewtype T a = T (U a)\nsize (T u) = count u",
    "B.hs": "module B where\nimport {-# SOURCE #-} A\ndata U a = U a [T a]\ncount (U _ ts) = sum (map size ts)",
  });
  const report = await reportOn(["A.hs", "--pass", "final", "--", "-O"], { cwd });
  expect(outcomes(report)).toEqual({ "A.hs (final)": "ok", "./B.hs (final)": "ok" });
});

test("GHC still infers that a module is Safe", async () => {
  const cwd = folderWith({ "A.hs": "module A where", "B.hs": "{-# LANGUAGE Safe #-}\nmodule B where\nimport A" });
  expect((await reportOn(["."], { cwd })).status).toBe(0);
});

test("GHC's error is shown, and costs the other files nothing", async () => {
  const cwd = folderWith({
    "bad.hs": "main :: IO ()\nmain = print (not 'x')",
    "good.hs": "main = print 1",
    "lost.hs": "import Nowhere\nmain = print 1",
  });
  const report = await reportOn([".", "missing.hs", "--pass", "desugar", "--emit", "core"], { cwd });
  expect(outcomes(report)).toEqual({
    "bad.hs": "rejected ghc",
    "good.hs (desugar)": "ok",
    "lost.hs": "rejected ghc",
    "missing.hs": "error io",
  });
  expect(report.files.find(({ path }) => path === "bad.hs").diagnostics).toMatchObject([
    { span: { line: 2, column: 19 }, message: expect.stringContaining("Couldn't match expected type") },
  ]);
  expect(readdirSync(join(cwd, "core"))).toEqual(["good.desugar.fc"]);
});
