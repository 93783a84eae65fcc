/** Lays the sources of one run end to end, and turns offsets back into places. */
import type { Problem } from "../core/problem.js";
import type { Diagnostic, Excerpt, Place } from "../core/results.js";
import { shortenNames } from "../core/shorten.js";
import type { Span } from "../core/span.js";
import type { Origin } from "../syntax/json/locate.js";
import { savedOffsets } from "./saved-offsets.js";

/** How much of a long line is kept before and after the start of a place. */
const excerptContext = { before: 60, after: 120 };

export class SourceFile {
  /** For a JSON program. */
  originOf: ((span: Span) => Origin) | undefined;
  private lineStarts: number[] | undefined;
  private offsetsAsSaved: Uint32Array | undefined;

  /** `saved` is the text before its accents were composed, in which columns are counted. */
  constructor(
    readonly path: string,
    readonly text: string,
    readonly base: number,
    readonly saved: string = text,
  ) {}

  contains({ start }: Span): boolean {
    return this.base <= start && start <= this.base + this.text.length;
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start - this.base, end - this.base);
  }

  place({ start, end }: Span): Place {
    const [line, column] = this.position(start - this.base);
    const [endLine, endColumn] = this.position(Math.max(start, end) - this.base);
    return { line, column, endLine, endColumn };
  }

  excerpt(span: Span): Excerpt {
    const start = span.start - this.base;
    const lineStart = this.starts()[this.lineIndex(start)];
    const newline = this.text.indexOf("\n", start);
    const lineEnd = newline < 0 ? this.text.length : newline;
    const isLong = lineEnd - lineStart > excerptContext.before + excerptContext.after;
    const from = isLong ? Math.max(lineStart, start - excerptContext.before) : lineStart;
    const to = isLong ? Math.min(lineEnd, start + excerptContext.after) : lineEnd;
    const [opening, closing] = [from > lineStart ? "…" : "", to < lineEnd ? "…" : ""];
    const shift = opening.length - from;
    return {
      text: opening + this.text.slice(from, to) + closing,
      from: start + shift,
      to: Math.min(span.end - this.base, to) + shift,
    };
  }

  private position(offset: number): [line: number, column: number] {
    const index = this.lineIndex(offset);
    const before = this.saved.slice(this.asSaved(this.starts()[index]), this.asSaved(offset));
    return [index + 1, before.length - (before.match(/[\uDC00-\uDFFF]/g)?.length ?? 0) + 1];
  }

  private asSaved(offset: number): number {
    if (this.saved === this.text) return offset;
    this.offsetsAsSaved ??= savedOffsets(this.text, this.saved);
    return this.offsetsAsSaved[Math.min(offset, this.text.length)];
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1))
        this.lineStarts.push(at + 1);
    }
    return this.lineStarts;
  }

  private lineIndex(offset: number): number {
    const starts = this.starts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export class SourceMap {
  constructor(private readonly files: SourceFile[] = []) {}

  copy(): SourceMap {
    return new SourceMap(this.files.slice());
  }

  add(path: string, text: string, saved: string = text): SourceFile {
    const last = this.files.at(-1);
    const file = new SourceFile(path, text, last ? last.base + last.text.length + 1 : 0, saved);
    this.files.push(file);
    return file;
  }

  fileOf(span: Span): SourceFile | undefined {
    return this.files.find((file) => file.contains(span));
  }

  diagnostic({ code, rule, severity, message, notes, span }: Problem, main: SourceFile): Diagnostic {
    const file = this.fileOf(span);
    const { jsonPath, emitted } = file?.originOf?.(span) ?? {};
    const path = emitted?.file ?? (file === main ? undefined : file?.path);
    return {
      code,
      ...(rule !== undefined && { rule }),
      severity,
      message: shortenNames([message, ...notes].join("\n")),
      ...(file && { span: emitted?.place ?? file.place(span) }),
      ...(path !== undefined && { file: path }),
      ...(jsonPath && { jsonPath: shortenNames(jsonPath) }),
      ...(file && !emitted && { excerpt: file.excerpt(span) }),
    };
  }
}
