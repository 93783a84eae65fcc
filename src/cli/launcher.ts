/**
 * Node 20 compiles a script afresh on every run, which takes longer than checking a small file, so
 * the bundle is loaded with V8's cache of it, made at build time. V8 ignores a cache that another version of it made.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as entries from "./entries.js";

/** The bundle is ASCII, and is one function of what a CommonJS module is given. */
export function loadBundle(folder: URL | string): { entries: typeof entries; script: Script } {
  const url = new URL("cli.cjs", folder);
  let cachedData: Buffer | undefined;
  try {
    cachedData = readFileSync(new URL("cli.cache", folder));
  } catch {}
  const script = new Script(readFileSync(url, "latin1"), {
    filename: fileURLToPath(url),
    cachedData,
  });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(url), url.href);
  return { entries: module.exports as typeof entries, script };
}
