/** Builds what `fclint playground` puts into its page: two scripts for a browser, their licences, and the corpus. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { sep } from "node:path";
import { build } from "esbuild";
import { languageOf } from "../src/pipeline/options.js";
import type { Assets } from "../src/playground/page.js";
import { type Example, exampleOf } from "../src/playground/setup.js";
import { noticesFor } from "./notices.js";

const opening = "vectors/append.fc";

async function script(entry: string): Promise<{ text: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/playground/browser/${entry}.ts`],
    bundle: true,
    platform: "browser",
    target: "es2023",
    minify: true,
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

function corpus(): Example[] {
  const names = readdirSync("corpus", { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(fc|hs)$/.test(name))
    .map((name) => name.replaceAll(sep, "/"))
    .sort();
  return [...new Set([opening, ...names])].map((path) =>
    exampleOf(path, readFileSync(`corpus/${path}`, "utf8"), languageOf({ path })),
  );
}

/** Resolves to the paths of the files that the bundler read. */
export async function bundlePlayground(): Promise<string[]> {
  const [page, worker] = await Promise.all(["main", "worker"].map(script));
  if (/<\/script|<!--/i.test(page.text)) throw new Error("the playground's script cannot stand in a <script> element");
  const inputs = [...page.inputs, ...worker.inputs];
  const notices = noticesFor(inputs, "This page contains these libraries.");
  const assets: Assets = { script: page.text, worker: worker.text, notices, examples: corpus() };
  mkdirSync("dist/playground", { recursive: true });
  writeFileSync("dist/playground/assets.json", JSON.stringify(assets));
  return inputs;
}
