import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { printTranslation, readExport, translateModule } from "../../src/ghc/index.js";
import { env, folderWith } from "../cli/support.js";
import { fclint, lastingFolder, succeed } from "./support.js";

const home = lastingFolder();
const cache = join(home, "fclint");
const lint = () => fclint(["ghc", "corpus/haskell/vectors.hs"], { env: { ...env, XDG_CACHE_HOME: home } });
const firstRuns = await Promise.all([lint(), lint()]);

test("two runs at once both build the exporter, and leave one that the next run uses", async () => {
  for (const { status, stderr } of firstRuns)
    expect([status, stderr]).toEqual([0, expect.stringContaining("building the exporter")]);
  expect(readdirSync(cache)).toEqual([expect.stringMatching(/^exporter-9\.0\.\d+-\w+\.exe$/)]);
  expect(await lint()).toEqual({ status: 0, stdout: firstRuns[0].stdout, stderr: "" });
});

// `FCLINT_UPDATE=1` writes them anew. Their uniques vary with GHC's build, so their translations are compared.
test.each(["Evidence", "Forgotten", "Beyond"])("the stored export of %s is what the exporter writes", async (name) => {
  const [exporter, libdir] = [join(cache, readdirSync(cache)[0]), (await succeed("ghc", "--print-libdir")).trim()];
  const flags = ["-dno-typeable-binds", "-outputdir", folderWith({})];
  const events = await succeed(exporter, libdir, "compile", "desugar", `test/ghc/programs/${name}.hs`, "--", ...flags);
  const [fresh, stored] = [events.split("\t")[1], `test/translate/exports/${name}.table`];
  if (process.env.FCLINT_UPDATE) writeFileSync(stored, fresh);
  const printed = (table) => printTranslation(translateModule(readExport(table)), name);
  expect(printed(readFileSync(stored, "utf8"))).toBe(printed(fresh));
});
