/**
 * Node 20 compiles a script afresh on every run, which takes longer than checking a small file, so
 * the bundle is loaded with V8's cache of it, made at build time. V8 ignores a cache that another version of it made.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as entries from "./entries.js";

/** Each of our scripts is ASCII, and is one function of what a CommonJS module is given. */
function runScript(url: URL, cachedData?: Buffer): { exports: unknown; script: Script } {
  const script = new Script(readFileSync(url, "latin1"), { filename: fileURLToPath(url), cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, requireFrom(url), url.href);
  return { exports: module.exports, script };
}

/** A job loads our late scripts under its time limit. That would leave Node's own loader half way, and broken for good. */
function requireFrom(url: URL): (name: string) => unknown {
  const nodeRequire = createRequire(url);
  const loaded = new Map<string, unknown>();
  return (name) => {
    if (!name.startsWith("./")) return nodeRequire(name);
    if (!loaded.has(name)) loaded.set(name, runScript(new URL(name, url)).exports);
    return loaded.get(name);
  };
}

export function loadBundle(folder: URL | string): { entries: typeof entries; script: Script } {
  let cachedData: Buffer | undefined;
  try {
    cachedData = readFileSync(new URL("cli.cache", folder));
  } catch {
    // Without it the run is only slower.
  }
  const { exports, script } = runScript(new URL("cli.cjs", folder), cachedData);
  return { entries: exports as typeof entries, script };
}
