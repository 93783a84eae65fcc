/** Writes a fixed text back to its file, all at once and in the file's own encoding. */
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import atomically from "write-file-atomic";
import { type FileReport, failedReport } from "../core/results.js";
import type { Source } from "../pipeline/options.js";
import { decode, encodeLike } from "./decode.js";
import { causeOf } from "./errors.js";

export function saveFixed({ text }: Source, fixedText: string, report: FileReport): FileReport {
  const { path } = report;
  try {
    if (!statSync(path).isFile()) throw new Error("it is not a regular file");
    accessSync(path, constants.W_OK);
    const saved = readFileSync(path);
    if (decode(saved) !== text) throw new Error("it has changed since it was read");
    const bytes = encodeLike(saved, fixedText);
    if (decode(bytes) !== fixedText) throw new Error("its encoding cannot hold the new text");
    atomically.sync(path, bytes);
    return report;
  } catch (error) {
    return failedReport(path, "io", `cannot write the fixes to this file: ${causeOf(error)}`);
  }
}
