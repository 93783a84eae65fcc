import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { bin, env } from "../cli/support.js";

/** It must not block, since Vitest gives up on a worker that is silent for a minute. */
export function run(program, args, options = {}) {
  return new Promise((done) =>
    execFile(program, args, { env, maxBuffer: 2 ** 30, ...options }, (error, stdout, stderr) =>
      done({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );
}

export const fclint = (args, options = {}) => run(process.execPath, [bin, ...args], options);

export async function reportOn(args, options = {}) {
  const { status, stdout, stderr } = await fclint(["ghc", "--format", "json", ...args], options);
  if (stdout === "") throw new Error(stderr);
  return { status, ...JSON.parse(stdout) };
}

/** For the length of one test file. */
export function lastingFolder() {
  const folder = mkdtempSync(join(tmpdir(), "fclint-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function succeed(program, ...args) {
  const { status, stdout, stderr } = await run(program, args);
  if (status !== 0) throw new Error(`${program} failed:\n${stderr}`);
  return stdout;
}

/** Makes a package of the plugin, and gives the flags that load it with some options. */
export async function installPlugin(folder) {
  const version = (await succeed("ghc", "--numeric-version")).trim();
  const common = ["-v0", "-package", "ghc", "-this-unit-id", "mutants"];
  await succeed("ghc", ...common, "-dynamic-too", "-itest/ghc/plugin", "-outputdir", folder, "Mutants");
  const objects = readdirSync(folder).flatMap((name) => (name.endsWith(".dyn_o") ? join(folder, name) : []));
  const library = join(folder, `libHSmutants-ghc${version}.so`);
  await succeed("ghc", ...common, "-dynamic", "-shared", ...objects, "-o", library);
  const [database, description] = [join(folder, "packages"), join(folder, "mutants.conf")];
  const fields = {
    ...{ name: "mutants", version: 1, id: "mutants", key: "mutants", exposed: "True", depends: `ghc-${version}` },
    ...{ "exposed-modules": "Mutants", "hs-libraries": "HSmutants" },
    ...{ "import-dirs": folder, "library-dirs": folder, "dynamic-library-dirs": folder },
  };
  writeFileSync(
    description,
    Object.entries(fields)
      .map(([name, value]) => `${name}: ${value}\n`)
      .join(""),
  );
  await succeed("ghc-pkg", "init", database);
  await succeed("ghc-pkg", "register", "--force", "--package-db", database, description);
  return (...options) => [
    "-package-db",
    database,
    "-fplugin=Mutants",
    ...options.map((each) => `-fplugin-opt=Mutants:${each}`),
  ];
}
