/** The source that a JSON program was compiled from, where its `pos` fields lead to one. */
import { readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { excerptOf } from "../core/excerpt.js";
import type { Diagnostic, Excerpt, FileReport } from "../core/results.js";
import { decode } from "./decode.js";
import { realPathOf, statsOf } from "./folders.js";
import { megabyte } from "./limits.js";

const largest = 16 * megabyte;

function isInside(folder: string, path: string): boolean {
  const steps = relative(realPathOf(folder), path);
  return !isAbsolute(steps) && steps.split(sep).every((step) => !step.startsWith("."));
}

export class EmitterSource {
  private readonly files = new Map<string, readonly string[] | undefined>();

  constructor(private readonly jsonPath: string) {}

  /** Anybody may have written the program, so it can show only a file in its own or the current folder, and no hidden one. */
  linesOf(file: string): readonly string[] | undefined {
    if (!this.files.has(file)) {
      const folders = [dirname(this.jsonPath), "."];
      const path = folders
        .map((folder) => realPathOf(resolve(folder, file)))
        .find((each) => statsOf(each)?.isFile() && folders.some((folder) => isInside(folder, each)));
      this.files.set(file, path === undefined ? undefined : readLines(path));
    }
    return this.files.get(file);
  }

  withExcerpt(diagnostic: Diagnostic): Diagnostic {
    const excerpt = diagnostic.jsonPath && !diagnostic.excerpt ? this.excerptFor(diagnostic) : undefined;
    return excerpt ? { ...diagnostic, excerpt } : diagnostic;
  }

  private excerptFor({ file, span }: Diagnostic): Excerpt | undefined {
    const line = file === undefined || !span ? undefined : this.linesOf(file)?.[span.line - 1];
    if (line === undefined || !span) return undefined;
    const offsetOf = (column: number): number => [...line].slice(0, column - 1).join("").length;
    return excerptOf(line, offsetOf(span.column), span.endLine === span.line ? offsetOf(span.endColumn) : line.length);
  }
}

export function withEmitterLines(report: FileReport): FileReport {
  const source = new EmitterSource(report.path);
  return { ...report, diagnostics: report.diagnostics.map((diagnostic) => source.withExcerpt(diagnostic)) };
}

function readLines(path: string): string[] | undefined {
  try {
    const text = Number(statsOf(path)?.size) <= largest ? decode(readFileSync(path)) : undefined;
    return text?.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  } catch {
    return undefined;
  }
}
