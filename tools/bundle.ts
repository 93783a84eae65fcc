/** Bundles the library and the command into `dist/`. For Node, a runtime dependency is never bundled, and all else is. */
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type BuildOptions, build } from "esbuild";
import { lateModules, lateScripts } from "./late-modules.js";
import { noticesFor } from "./notices.js";
import { bundlePlayground } from "./playground.js";

const runtimeDependencies = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);

const common: BuildOptions = {
  bundle: true,
  target: "node20",
  platform: "node",
  format: "esm",
  external: runtimeDependencies,
  outdir: "dist",
  logLevel: "warning",
};

/** Node starts a CommonJS script sooner than a module. */
const script: BuildOptions = { ...common, format: "cjs", outExtension: { ".js": ".cjs" }, minify: true };

const lateChecker = { imported: /^\.\/job\.js$/, file: "./job.cjs", exported: "runJob" };
const lateExplain = { imported: /^\.\/explain-job\.js$/, file: "./explain-job.cjs", exported: "runExplain" };
const lateGhc = { imported: /\/pipeline\/ghc\.js$/, file: "./ghc.cjs", exported: "coreReport" };

const bundles: readonly BuildOptions[] = [
  { ...common, platform: "neutral", entryPoints: ["src/index.ts"] },
  {
    ...script,
    entryPoints: ["src/cli/fclint.ts"],
    external: [
      ...runtimeDependencies,
      "./pool.js",
      "./shrink.js",
      "./streaming.js",
      "./ghc/command.js",
      "./grade/command.js",
      "./lsp/server.js",
      "./playground/command.js",
    ],
    plugins: [lateModules(lateChecker)],
    banner: { js: "#!/usr/bin/env node" },
  },
  { ...script, entryPoints: ["src/cli/job.ts", "src/cli/thread.ts"], plugins: [lateModules(lateExplain, lateGhc)] },
  { ...script, entryPoints: { "editor-thread": "src/cli/lsp/thread.ts" }, plugins: [lateModules()] },
  {
    ...script,
    entryPoints: { "explain-job": "src/cli/explain-job.ts", ghc: "src/pipeline/ghc.ts" },
    plugins: [lateModules()],
  },
  { ...script, entryPoints: Object.keys(lateScripts).map((name) => `./src/generated/${name}.js`) },
  {
    ...common,
    entryPoints: [
      "src/cli/host.ts",
      "src/cli/pool.ts",
      "src/cli/shrink.ts",
      "src/cli/streaming.ts",
      "src/cli/worker.ts",
      "src/cli/ghc/command.ts",
      "src/cli/grade/command.ts",
      "src/cli/lsp/server.ts",
      "src/cli/playground/command.ts",
    ],
  },
];

export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const inputsOf = async (options: BuildOptions): Promise<string[]> =>
    Object.keys((await build({ ...options, metafile: true })).metafile.inputs);
  const inputs = await Promise.all([...bundles.map(inputsOf), bundlePlayground()]);
  writeFileSync(
    "dist/THIRD-PARTY-NOTICES.txt",
    noticesFor(inputs.flat(), "The files in this folder contain these libraries."),
  );
  chmodSync("dist/fclint.cjs", 0o755);
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tools/tsconfig.types.json"], { stdio: "inherit" });
}
