/** Reads one input, within the limit on its size. */
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type FileReport, failedReport } from "../core/results.js";
import type { Language, Source } from "../pipeline/options.js";
import { decode } from "./decode.js";
import { megabyte } from "./limits.js";

export const standardInput = "-";

const causes: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file, or it is a link to nothing",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "it is a loop of links",
  ENOSPC: "the disk is full",
};

export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return causes[code] ?? message;
}

/** Stops as soon as there are more than `limit` bytes, since a pipe or device may have no end. */
function readAtMost(descriptor: number, limit: number): Buffer | undefined {
  const { size } = fstatSync(descriptor);
  const pieces: Buffer[] = [];
  for (let total = 0; Math.max(size, total) <= limit; ) {
    const piece = Buffer.allocUnsafe(total < size ? size - total : size > 0 ? 1 : 65_536);
    const length = readSync(descriptor, piece);
    if (length === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    pieces.push(piece.subarray(0, length));
    total += length;
  }
  return undefined;
}

/** Standard input may be non-blocking, so it is read as a stream. */
async function readStandardInput(limit: number): Promise<Buffer | undefined> {
  const pieces: Buffer[] = [];
  let total = 0;
  for await (const piece of process.stdin) {
    total += pieces[pieces.push(piece) - 1].length;
    if (total > limit) return undefined;
  }
  return Buffer.concat(pieces);
}

function readFile(path: string, limit: number): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    return readAtMost(descriptor, limit);
  } finally {
    closeSync(descriptor);
  }
}

/** What has no extension to tell by is JSON if it starts like an object, and Haskell if it starts like a module. */
function languageByContent(path: string, text: string): Language | undefined {
  if (/\.(fc|hs|json)$/i.test(path)) return undefined;
  const start = text.slice(0, 4096);
  if (/^\s*\{\s*["}]/.test(start)) return "json";
  return /^(\{-#\s*LANGUAGE|module\s+\p{Lu})/mu.test(start) ? "haskell" : undefined;
}

export async function load(
  path: string,
  maxSize: number,
  language: Language | undefined,
): Promise<Source | FileReport> {
  let bytes: Buffer | undefined;
  try {
    bytes = path === standardInput ? await readStandardInput(maxSize * megabyte) : readFile(path, maxSize * megabyte);
  } catch (error) {
    return failedReport(path, "io", `cannot read this file: ${causeOf(error)}`);
  }
  if (!bytes)
    return failedReport(path, "limit", `this file is larger than ${maxSize} MB; \`--max-size\` raises the limit`);
  const text = decode(bytes);
  if (text === undefined) return failedReport(path, "syntax", "this is a binary file, not the text of a program");
  return { path, text, language: language ?? languageByContent(path, text) };
}
