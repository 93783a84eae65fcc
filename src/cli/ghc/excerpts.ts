/** The lines of Haskell that diagnostics point at. */
import { readFileSync } from "node:fs";
import type { Diagnostic, FileReport } from "../../core/results.js";
import { statsOf } from "../folders.js";

const tabStop = 8;
const longestLine = 200;

/** GHC's columns go to the next tab stop, and a report's count characters. */
function charactersBefore(line: string, ghcColumn: number): string[] {
  const before: string[] = [];
  let column = 1;
  for (const char of line) {
    if (column >= ghcColumn) break;
    before.push(char);
    column += char === "\t" ? tabStop - ((column - 1) % tabStop) : 1;
  }
  return before;
}

export class Excerpts {
  private readonly files = new Map<string, readonly string[]>();

  addTo(report: FileReport): FileReport {
    return { ...report, diagnostics: report.diagnostics.map((diagnostic) => this.withExcerpt(diagnostic)) };
  }

  private withExcerpt(diagnostic: Diagnostic): Diagnostic {
    const { file, span } = diagnostic;
    if (file === undefined || span === undefined) return diagnostic;
    const [text, last] = [span.line, span.endLine].map((line) => this.linesOf(file)[line - 1]);
    if (text === undefined || last === undefined) return diagnostic;
    const [start, end] = [charactersBefore(text, span.column), charactersBefore(last, span.endColumn)];
    const excerpt = {
      text,
      from: start.join("").length,
      to: span.line === span.endLine ? end.join("").length : text.length,
    };
    return {
      ...diagnostic,
      span: { ...span, column: start.length + 1, endColumn: end.length + 1 },
      ...(text.length <= longestLine && { excerpt }),
    };
  }

  /** An inlined function may have a place in a file that is not here. */
  private linesOf(file: string): readonly string[] {
    let lines = this.files.get(file);
    if (!lines) {
      try {
        lines = statsOf(file)?.isFile() ? readFileSync(file, "utf8").split(/\r?\n/) : [];
      } catch {
        lines = [];
      }
      this.files.set(file, lines);
    }
    return lines;
  }
}
