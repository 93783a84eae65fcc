/** `fclint playground`: puts the options, preludes and examples into the page that the build has made. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { languageOf, type Source, settingsOf } from "../../pipeline/options.js";
import { type Assets, playgroundHtml } from "../../playground/page.js";
import { type Example, exampleOf } from "../../playground/setup.js";
import type { Flags, Invocation } from "../arguments.js";
import { UsageError } from "../errors.js";
import type { Entry } from "../folders.js";
import { load } from "../load.js";
import { Output, refuseOverwriting } from "../output.js";
import { inputsOf } from "../paths.js";

async function loadAll(
  role: string,
  entries: readonly Entry[],
  { maxSize }: Flags,
  language?: Flags["language"],
): Promise<Source[]> {
  const sources: Source[] = [];
  for (const entry of entries) {
    const loaded = typeof entry === "string" ? await load(entry, maxSize, language) : entry;
    if (!("text" in loaded)) throw new UsageError(`the ${role} ${loaded.path}: ${loaded.diagnostics[0].message}`);
    sources.push(loaded);
  }
  return sources;
}

/** The page is for the public, so its names tell nothing of the folders above the examples. */
function asExamples(sources: readonly Source[]): Example[] {
  const paths = sources.map(({ path = "" }) => resolve(path));
  let root = dirname(paths[0]);
  while (root !== dirname(root) && paths.some((path) => !path.startsWith(root + sep))) root = dirname(root);
  return sources.map((source, i) =>
    exampleOf(relative(root, paths[i]).replaceAll(sep, "/"), source.text, languageOf(source)),
  );
}

export async function writePlayground({ operands, flags }: Invocation): Promise<number> {
  const { prelude = [], explicit, timeout, maxSteps = Infinity } = flags;
  refuseOverwriting(flags.output, prelude);
  const output = new Output(flags.output);
  if (output.stream?.isTTY) throw new UsageError("the page is large: give a file with --output");
  const assets: Assets = JSON.parse(readFileSync(new URL("./assets.json", import.meta.url), "utf8"));
  const preludes = (await loadAll("prelude", prelude, flags)).map((each) => ({
    ...each,
    path: basename(each.path ?? ""),
  }));
  const own = await loadAll("example", await inputsOf(operands, flags), flags, flags.language);
  const examples = own.length > 0 ? asExamples(own) : assets.examples;
  const setup = { examples, options: { ...settingsOf({ ...flags, preludes }), explicit }, timeout, maxSteps };
  await output.write(playgroundHtml(setup, assets, (script) => createHash("sha256").update(script).digest("base64")));
  await output.finish();
  return 0;
}
