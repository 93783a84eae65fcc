/** Writes `src/generated/` from the grammars, then bundles the command and the library into `dist/`. */
import { chmodSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { generate } from "./generate.js";

await generate();
if (!process.argv.includes("--generate-only")) {
  rmSync("dist", { recursive: true, force: true });
  await build({
    entryPoints: { fclint: "src/cli/main.ts" },
    outdir: "dist",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    banner: { js: "#!/usr/bin/env node" },
  });
  chmodSync("dist/fclint.js", 0o755);
}
