/** A document and its preludes, parsed but not checked. This takes linear time, whatever they say. */
import { covers, type Span } from "../core/span.js";
import type { Declaration } from "../core/sugar.js";
import type * as hs from "../haskell/syntax/ast.js";
import { parseHaskell } from "../haskell/syntax/parse.js";
import { unreadable } from "../haskell/syntax/recovery.js";
import { type Settings, settingsOf } from "../pipeline/options.js";
import { Preludes } from "../pipeline/preludes.js";
import type { Input } from "../pipeline/read.js";
import type { SourceFile, SourceMap } from "../pipeline/source-map.js";
import { Lines } from "./positions.js";
import type { Document, Location, Range } from "./protocol.js";
import { type Site, sitesIn } from "./scopes.js";
import { type Declared, symbolsOf } from "./symbols.js";

interface Written {
  readonly symbols: readonly Declared[];
  /** Haskell before it is desugared. */
  readonly haskell: readonly hs.Declaration[] | undefined;
}

export function settingsFor({ options }: Document): Settings {
  return { ...settingsOf(options), omitsBindings: true };
}

export class Reading {
  readonly settings: Settings;
  readonly sources: SourceMap;
  readonly preludes: readonly Input[];
  readonly input: Input;
  readonly file: SourceFile;
  readonly lines: Lines;
  private readonly written = new Map<Input, Written>();

  constructor(readonly document: Document) {
    this.settings = settingsFor(document);
    ({
      sources: this.sources,
      preludes: this.preludes,
      input: this.input,
    } = new Preludes().read(document, this.settings));
    this.file = this.input.file;
    this.lines = new Lines(document.text);
  }

  range(span: Span): Range {
    return this.lines.range(this.file.place(span));
  }

  /** Of a span in the document or in a prelude. */
  location(span: Span): Location {
    const index = this.preludes.findIndex(({ file }) => file.contains(span));
    if (index < 0) return { path: this.file.path, range: this.range(span) };
    const { file } = this.preludes[index];
    return { path: file.path, range: new Lines(this.settings.preludes[index].text).range(file.place(span)) };
  }

  /** Desugaring may make several of one. */
  declarationsAt(span: Span): Declaration[] {
    return this.input.module.declarations.filter((each) => covers(each.span, span));
  }

  /** The parts of the tree that cover a span, parents first. */
  sitesAt(span: Span): Site[] {
    return this.declarationsAt(span).flatMap((each) => sitesIn(each).filter(({ part }) => covers(part.span, span)));
  }

  asWritten(input: Input = this.input): Written {
    const known = this.written.get(input) ?? this.readWritten(input);
    this.written.set(input, known);
    return known;
  }

  private readWritten({ file, program }: Input): Written {
    if (program) return { symbols: symbolsOf(file, program, program), haskell: undefined };
    const parsed = parseHaskell(file.text, file.base, this.settings);
    const all = [...parsed.declarations, ...parsed.unreadable.map(unreadable)].sort(
      (a, b) => a.span.start - b.span.start,
    );
    return { symbols: symbolsOf(file, all, []), haskell: parsed.declarations };
  }
}
