/** Reads one input, within the limit on its size. */
import { createReadStream, readFileSync, statSync } from "node:fs";
import { type FileReport, failedReport } from "../core/results.js";
import type { Language, Source } from "../pipeline/options.js";
import { decode } from "./decode.js";
import { causeOf } from "./errors.js";
import { megabyte } from "./limits.js";

export const standardInput = "-";
export const programExtension: RegExp = /\.(fc|hs|json)$/i;

/** Nothing, as soon as there are more than `limit` bytes, since a pipe or device may have no end. */
async function readAtMost(path: string, limit: number): Promise<Buffer | undefined> {
  const stats = path === standardInput ? undefined : statSync(path);
  if (stats?.isFile() && stats.size > 0) return stats.size > limit ? undefined : readFileSync(path);
  const pieces: Buffer[] = [];
  let total = 0;
  for await (const piece of stats ? createReadStream(path) : process.stdin) {
    pieces.push(piece);
    total += piece.length;
    if (total > limit) return undefined;
  }
  return Buffer.concat(pieces);
}

/** What has no extension to tell by is JSON if it starts like an object, and Haskell if it starts like a module. */
function languageByContent(path: string, text: string): Language | undefined {
  if (programExtension.test(path)) return undefined;
  const start = text.slice(0, 4096);
  if (/^\s*\{\s*["}]/.test(start)) return "json";
  return /^(\{-#\s*LANGUAGE|module\s+\p{Lu})/mu.test(start) ? "haskell" : undefined;
}

export function tooLarge(path: string, maxSize: number): FileReport {
  return failedReport(path, "limit", `this file is larger than ${maxSize} MB; \`--max-size\` raises the limit`);
}

export async function load(path: string, maxSize: number, language?: Language): Promise<Source | FileReport> {
  let bytes: Buffer | undefined;
  try {
    bytes = await readAtMost(path, maxSize * megabyte);
  } catch (error) {
    return failedReport(path, "io", `cannot read this file: ${causeOf(error)}`);
  }
  if (!bytes) return tooLarge(path, maxSize);
  const text = decode(bytes);
  if (text === undefined) return failedReport(path, "syntax", "this is a binary file, not the text of a program");
  return { path, text, language: language ?? languageByContent(path, text) };
}
