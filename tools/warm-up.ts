/** Runs the command on the corpus, then saves all the code that V8 has compiled for it. */
import { fail } from "node:assert";
import { writeFileSync } from "node:fs";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { loaded, loadScript } from "../src/cli/launcher.js";

// The cache would note which functions got machine code, and every run would start by making it for all of them.
const usualFlags = cachedDataVersionTag();
setFlagsFromString("--no-sparkplug");
const hadSparkplug = cachedDataVersionTag() !== usualFlags;

const { main } = loadScript("./cli.cjs");
const host = {
  importPool: () => Promise.reject(new Error("the corpus needs no workers")),
  tuneEngine: () => {},
  lowerBackgroundThreads: () => {},
};
await main(["check", "--jobs", "1", "corpus/haskell", "corpus/vectors", "corpus/inference"], host);
await main(["lint", "corpus/vectors/append-explicit.fc"], host);
if (hadSparkplug) setFlagsFromString("--sparkplug");
for (const name of ["./cli.cjs", "./checker.cjs"]) {
  const { script, cachePath } = loaded.get(name) ?? fail(`the corpus did not need ${name}`);
  writeFileSync(cachePath, script.createCachedData());
}
