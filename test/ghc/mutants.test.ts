/** The plugin damages real Core and asks GHC's Lint. `FCLINT_SEED` and `FCLINT_RUNS`, for each module and stage, vary it. */
import { expect, test } from "vitest";
import { acceptedCorpus } from "../support.js";
import { fclint, installPlugin, lastingFolder, reportOn } from "./support.js";

const { FCLINT_SEED: seed = "2008", FCLINT_RUNS: runs = "150" } = process.env;
const files = [
  ...["Evidence", "Forgotten", "Libraries"].map((name) => `test/ghc/programs/${name}.hs`),
  ...acceptedCorpus.map(({ path }) => path).filter((path) => path.endsWith(".hs")),
];

function outcomesOf({ path, core, bindings, diagnostics }) {
  const outcomes = [
    ...bindings.map(({ name }) => ({ path, name, ours: "verified" })),
    ...diagnostics.map(({ declaration: name, code, message }) => {
      return { path, name, message, ours: code === "unsupported" ? code : "refused" };
    }),
  ];
  expect(outcomes.length, `${path}: ${diagnostics[0]?.message}`).toBe(core?.bindings);
  return outcomes;
}

const withPlugin = await installPlugin(lastingFolder());
const report = await reportOn([...files, "--pass", "all", "--", "-O", ...withPlugin(seed, runs, "imports")]);
const bindings = report.files.flatMap(outcomesOf);
const mutants = bindings.flatMap((binding) => {
  const [, damage, ghc, why] = /^mutant\/\d+\/[^/]*\/([^/]+)\/(accepted|refused)(.*)/s.exec(binding.name) ?? [];
  return damage ? { ...binding, damage, ghc, why } : [];
});

const counts = {};
for (const { ghc, ours } of mutants) {
  counts[`GHC ${ghc}`] ??= { verified: 0, refused: 0, unsupported: 0 };
  counts[`GHC ${ghc}`][ours]++;
}
console.table(counts);

test("fclint verifies no mutant that GHC refuses, unless it only lacks a `sub`", () => {
  const refused = mutants.filter(({ ghc }) => ghc === "refused");
  const lacksSub = ({ damage, why }) => damage === "drop a sub" && why.includes("Role incompatibility");
  expect(refused.filter((mutant) => mutant.ours === "verified" && !lacksSub(mutant))).toEqual([]);
  expect(refused.filter(({ ours }) => ours === "refused").length).toBeGreaterThan(2000);
});

test("it refuses no mutant that GHC accepts, and no binding beside them", () => {
  const sound = [
    ...mutants.filter(({ ghc }) => ghc === "accepted"),
    ...bindings.filter(({ name }) => !/^mutant\//.test(name)),
  ];
  expect(sound.filter(({ ours }) => ours === "refused")).toEqual([]);
});

test.each([
  "drop a sym",
  "add a sym",
  "drop a cast",
  "pick another type argument",
  "pick another axiom",
  "pick another branch",
])("both refuse mutants that %s", (sort) => {
  const both = mutants.filter(({ damage, ghc, ours }) => damage === sort && ghc === "refused" && ours === "refused");
  expect(both.length).toBeGreaterThan(5);
});

test("a fault names the pass after which it first appears, and the Core before and after it is sound", async () => {
  const args = ["ghc", "corpus/haskell/vectors.hs", "--pass", "all", "--", ...withPlugin(seed, 3)];
  const { status, stdout } = await fclint(args);
  expect(status).toBe(1);
  expect(stdout).toContain("this first appears after pass 1: plugin damage");
  expect(stdout).toContain("vectors.hs (pass 1: plugin damage): rejected");
  for (const pass of ["desugar", "pass 2: plugin repair", "final"])
    expect(stdout).toContain(`vectors.hs (${pass}): ok`);
});
