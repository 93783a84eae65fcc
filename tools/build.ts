/** Writes `src/generated/` from the grammars, then bundles the command and the library into `dist/`. */
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const grammarSource = ["fc"].map((name) => readFileSync(`grammar/${name}.ohm`, "utf8")).join("\n");
mkdirSync("src/generated", { recursive: true });
writeFileSync(
  "src/generated/grammar-source.ts",
  `export const grammarSource: string = ${JSON.stringify(grammarSource)};\n`,
);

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
