/** Bundles the library and the command into `dist/`. */

import { isAscii } from "node:buffer";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { type BuildOptions, build } from "esbuild";
import { lateModules, lateScripts } from "./late-modules.js";

/** Few runs need these, so they stay out of the bundle. */
const latePackages = ["tinyglobby", "write-file-atomic", "chokidar", "glob-parent"];

export async function bundle(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const common: BuildOptions = { bundle: true, target: "node20", platform: "node", logLevel: "warning" };
  const asScript: BuildOptions = {
    ...common,
    format: "cjs",
    define: { "import.meta.url": "importMetaUrl" },
  };
  const ownUrl = 'const importMetaUrl = require("node:url").pathToFileURL(__filename).href;';
  await Promise.all([
    build({
      ...common,
      platform: "neutral",
      format: "esm",
      packages: "external",
      entryPoints: ["src/index.ts"],
      outfile: "dist/index.js",
    }),
    build({
      ...common,
      format: "esm",
      packages: "external",
      entryPoints: ["src/cli/pool.ts", "src/cli/worker.ts"],
      outdir: "dist",
    }),
    buildForLauncher("cli", {
      ...asScript,
      entryPoints: ["src/cli/main.ts"],
      external: latePackages,
      plugins: [lateModules],
    }),
    buildForLauncher("checker", { ...asScript, entryPoints: ["src/cli/checker.ts"], plugins: [lateModules] }),
    ...lateScripts.map(({ name, source }) => buildForLauncher(name, { ...asScript, entryPoints: [source] })),
    build({ ...asScript, entryPoints: ["src/cli/thread.ts"], outfile: "dist/thread.cjs", banner: { js: ownUrl } }),
    build({
      ...asScript,
      entryPoints: ["src/cli/fclint.ts"],
      outfile: "dist/fclint.cjs",
      external: ["./pool.js"],
      banner: { js: `#!/usr/bin/env node\n${ownUrl}` },
    }),
  ]);
  chmodSync("dist/fclint.cjs", 0o755);
  await cacheCode();
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tools/tsconfig.types.json"], { stdio: "inherit" });
}

async function buildForLauncher(name: string, options: BuildOptions): Promise<void> {
  const outfile = `dist/${name}.cjs`;
  await build({
    ...options,
    outfile,
    banner: { js: "(function (module, exports, require, importMetaUrl) {" },
    footer: { js: "})" },
    supported: { "dynamic-import": false },
    minify: true,
  });
  if (!isAscii(readFileSync(outfile)))
    throw new Error(`the launcher reads ${outfile} as ASCII: use \`\\u\` escapes in regular expressions`);
}

/** V8 accepts a cache only under the flags that made it, so a plain Node process makes it. */
async function cacheCode(): Promise<void> {
  const script = "dist/warm-up.js";
  await build({ bundle: true, platform: "node", format: "esm", entryPoints: ["tools/warm-up.ts"], outfile: script });
  execFileSync(process.execPath, [script], { stdio: ["ignore", "ignore", "inherit"] });
  rmSync(script);
}
