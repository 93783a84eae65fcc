/** Runs the bundle on the corpus, then saves all the code that V8 has compiled for it. */
import { writeFileSync } from "node:fs";
import { loadBundle } from "../src/cli/launcher.js";

const { entries, script } = loadBundle(import.meta.url);
const { main } = await entries.loadCommand();
const host = {
  importPool: () => Promise.reject(new Error("the corpus needs no workers")),
  tuneEngine: () => {},
  lowerBackgroundThreads: () => {},
};
await main(["check", "--jobs", "1", "corpus/haskell", "corpus/vectors", "corpus/inference"], host);
await main(["lint", "corpus/vectors/append-explicit.fc"], host);
writeFileSync("dist/cli.cache", script.createCachedData());
