/**
 * Loads the scripts in `dist`. Node 20 would compile them afresh on every run, which takes longer than checking a small
 * file, so they come with V8's cache of them, made at build time. V8 ignores a cache that another version of it made.
 * Node's own loader is also no use to a job: a time limit would leave it half way, and broken for good.
 */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as checker from "./checker.js";
import type * as main from "./main.js";

interface Exports {
  readonly "./cli.cjs": typeof main;
  readonly "./checker.cjs": typeof checker;
}

const folder = dirname(fileURLToPath(import.meta.url));
const nodeRequire = createRequire(import.meta.url);

export const loaded: Map<string, { readonly exports: unknown; readonly script: Script; readonly cachePath: string }> =
  new Map();

/** Each script is ASCII, and is one function of what a CommonJS module is given. */
export function loadScript<Name extends keyof Exports>(name: Name): Exports[Name] {
  if (!loaded.has(name)) {
    const filename = join(folder, name);
    const cachePath = filename.replace(/cjs$/, "cache");
    const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
    const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
    const module = { exports: {} };
    script.runInThisContext()(module, module.exports, requireAny, import.meta.url);
    loaded.set(name, { exports: module.exports, script, cachePath });
  }
  return loaded.get(name)?.exports as Exports[Name];
}

function requireAny(name: string): unknown {
  return name.startsWith("./") ? loadScript(name as keyof Exports) : nodeRequire(name);
}
