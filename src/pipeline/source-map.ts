/** Lays the sources of one run end to end, and turns offsets back into places. */
import { excerptOf } from "../core/excerpt.js";
import type { Fix, Problem } from "../core/problem.js";
import type { Diagnostic, Excerpt, Place, RelatedPlace } from "../core/results.js";
import { shortened, shortenNames } from "../core/shorten.js";
import type { Span } from "../core/span.js";
import type { Origin } from "../syntax/json/locate.js";
import type { NodeAsFc } from "./as-fc.js";
import { savedOffsets } from "./saved-offsets.js";

export class SourceFile {
  /** These two are for a JSON program. */
  originOf: ((span: Span) => Origin) | undefined;
  asFc: ((span: Span) => NodeAsFc | undefined) | undefined;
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

  /** The code at a place, on one line. */
  quote(span: Span, length: number): string {
    const { fc } = this.asFc?.(span) ?? {};
    return shortened(fc && fc.to > fc.from ? fc.text.slice(fc.from, fc.to) : this.slice(span), length);
  }

  place({ start, end }: Span): Place {
    const [line, column] = this.position(start - this.base);
    const [endLine, endColumn] = this.position(Math.max(start, end) - this.base);
    return { line, column, endLine, endColumn };
  }

  excerpt(span: Span): Excerpt {
    const start = span.start - this.base;
    return excerptOf(this.text, start, span.end - this.base, this.starts()[this.lineIndex(start)]);
  }

  /** The line of the first edit, with all from there to the end of the last edit marked. */
  fixedExcerpt(edits: Fix["edits"]): Excerpt {
    const whole = { start: edits[0].span.start, end: edits[edits.length - 1].span.end };
    const before = this.excerpt(whole);
    const after = this.excerpt({ start: whole.end, end: whole.end });
    const lead = before.text.slice(0, before.from);
    const changed = this.edited(whole, edits);
    return excerptOf(lead + changed + after.text.slice(after.from), lead.length, lead.length + changed.length);
  }

  /** The text at `span`, after edits that lie within it. */
  edited({ start, end }: Span, edits: Fix["edits"]): string {
    const kept = (i: number): string =>
      this.slice({ start: edits[i - 1]?.span.end ?? start, end: edits[i]?.span.start ?? end });
    return edits.map(({ text }, i) => kept(i) + text).join("") + kept(edits.length);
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

  diagnostic({ code, rule, severity, message, notes, span, fix, related = [] }: Problem, main: SourceFile): Diagnostic {
    const others = related.flatMap(({ label, span }): RelatedPlace[] => {
      const { declaration: _, ...place } = this.locate(span, main);
      return place.span ? [{ label, ...place, span: place.span }] : [];
    });
    return {
      code,
      ...(rule !== undefined && { rule }),
      severity,
      message: shortenNames([message, ...notes].join("\n")),
      ...this.locate(span, main),
      ...(others.length > 0 && { related: others }),
      ...(fix && {
        fix: { ...fix, edits: fix.edits.map(({ span, text }) => ({ span: main.place(span), text })) },
        fixedExcerpt: main.fixedExcerpt(fix.edits.filter(({ text }) => text.trim())),
      }),
    };
  }

  private locate(span: Span, main: SourceFile): Partial<Diagnostic> {
    const file = this.fileOf(span);
    if (!file) return {};
    const { jsonPath, emitted } = file.originOf?.(span) ?? {};
    const path = emitted?.file ?? (file === main ? undefined : file.path);
    return {
      span: emitted?.place ?? file.place(span),
      ...(path !== undefined && { file: path }),
      ...(jsonPath && { jsonPath: shortenNames(jsonPath) }),
      ...(!emitted && { excerpt: file.excerpt(span) }),
      ...file.asFc?.(span),
    };
  }
}
