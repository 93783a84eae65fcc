/** Runs the bundle on the corpus, then saves all the code that V8 has compiled for it. */
import { writeFileSync } from "node:fs";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { loadBundle } from "../src/cli/launcher.js";

// The cache would note which functions got machine code, and every run would start by making it for all of them.
const usualFlags = cachedDataVersionTag();
setFlagsFromString("--no-sparkplug");
const hadSparkplug = cachedDataVersionTag() !== usualFlags;

const { entries, script } = loadBundle(import.meta.url);
const { main } = await entries.loadCommand();
const host = {
  importPool: () => Promise.reject(new Error("the corpus needs no workers")),
  tuneEngine: () => {},
  lowerBackgroundThreads: () => {},
};
await main(["check", "--jobs", "1", "corpus/haskell", "corpus/vectors", "corpus/inference"], host);
await main(["lint", "corpus/vectors/append-explicit.fc"], host);
if (hadSparkplug) setFlagsFromString("--sparkplug");
writeFileSync("dist/cli.cache", script.createCachedData());
