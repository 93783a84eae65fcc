import { expect, test } from "vitest";
import { folderWith } from "../cli/support.js";
import { fclint, reportOn } from "./support.js";

const fewestBindings = {
  base: 20_000,
  containers: 2500,
  transformers: 2000,
  mtl: 400,
  vector: 3500,
  lens: 6000,
  "sop-core": 800,
};

test.each(Object.entries(fewestBindings))(
  "98%% of %s is verified, and none of it is rejected",
  async (name, fewest) => {
    const { summary, core } = await reportOn(["--package", name]);
    expect(summary).toMatchObject({ rejected: 0, error: 0 });
    expect(core.verified + core.unsupported).toBe(core.bindings);
    expect(core.bindings).toBeGreaterThan(fewest);
    expect(core.verified / core.bindings).toBeGreaterThanOrEqual(0.98);
  },
);

test("`lint` verifies the same coercions in the modules that were saved", async () => {
  const folder = folderWith({});
  const { files } = await reportOn(["--package", "sop-core", "--emit", folder]);
  const saved = JSON.parse((await fclint(["lint", "--format", "json", "."], { cwd: folder })).stdout).files;
  expect(
    Object.fromEntries(saved.map(({ path, status, coercionsVerified }) => [path, [status, coercionsVerified]])),
  ).toEqual(
    Object.fromEntries(files.map(({ module, coercionsVerified }) => [`${module}.fc`, ["ok", coercionsVerified]])),
  );
});

test("modules can be chosen, and the report is the same in the pool", async () => {
  const args = ["--package", "containers", "Data.Tree", "Data.Graph"];
  const report = await reportOn(args);
  expect(report.files.map(({ path }) => path)).toEqual(["containers:Data.Tree", "containers:Data.Graph"]);
  expect(await reportOn([...args, "--max-memory", "500"])).toEqual(report);
});

test.each([
  [["--package", "no-such-package"], "GHC has no package named no-such-package"],
  [["--package", "containers", "Data.Nope"], "containers defines no module named Data.Nope"],
  [["--package", "containers", "--", "-fno-such-flag"], "GHC does not know these flags: -fno-such-flag"],
])("%j is bad usage", async (args, message) => {
  expect(await fclint(["ghc", ...args])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
