/** An editor counts UTF-16 code units of the text as it is. fclint counts characters, and its spans index a tidied text. */
import type { Place } from "../core/results.js";
import type { Span } from "../core/span.js";
import type { SourceFile } from "../pipeline/source-map.js";
import type { Position, Range } from "./protocol.js";

export class Lines {
  private readonly lines: readonly string[];
  /** A byte-order mark has no column. */
  private readonly mark: number;

  /** Without a text, each character is taken for one code unit. */
  constructor(text = "") {
    this.mark = text.startsWith("\uFEFF") ? 1 : 0;
    this.lines = text.slice(this.mark).split(/\r\n?|\n/);
  }

  range({ line, column, endLine, endColumn }: Place): Range {
    return { start: this.position(line, column), end: this.position(endLine, endColumn) };
  }

  /** The offset among the sources of a run. A position past the end of its line is at that end. */
  offsetIn(file: SourceFile, position: Position): number {
    let [low, high] = [file.base, file.base + file.text.length];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      const { line, column } = file.place({ start: middle, end: middle });
      if (compare(this.position(line, column), position) <= 0) low = middle;
      else high = middle - 1;
    }
    // Both halves of a surrogate pair are before the next column.
    return /[\uDC00-\uDFFF]/.test(file.text[low - file.base] ?? "") ? low - 1 : low;
  }

  spanIn(file: SourceFile, { start, end }: Range): Span {
    return { start: this.offsetIn(file, start), end: this.offsetIn(file, end) };
  }

  private position(line: number, column: number): Position {
    const text = this.lines[line - 1] ?? "";
    let character = 0;
    for (let i = 1; i < column; i++) character += (text.codePointAt(character) ?? 0) > 0xffff ? 2 : 1;
    return { line: line - 1, character: character + (line === 1 ? this.mark : 0) };
  }
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

export function touches(a: Range, b: Range): boolean {
  return compare(a.start, b.end) <= 0 && compare(b.start, a.end) <= 0;
}

export const startOfFile: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
