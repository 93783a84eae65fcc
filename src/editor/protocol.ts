/** What an editor asks and is told. It is all plain data, which can pass between threads. */
import type { Diagnostic, FileReport } from "../core/results.js";
import type { Options, Source } from "../pipeline/options.js";
import type { Block } from "../report/explanation/blocks.js";

/** As in the Language Server Protocol: both count from 0, and `character` counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly path: string;
  readonly range: Range;
}

/** A text as it stands in the editor. With `explicit`, its errors are those of `lint`. */
export interface Document extends Source {
  readonly path: string;
  readonly options: Options & { readonly explicit?: boolean };
}

export interface Edit {
  readonly range: Range;
  readonly newText: string;
}

/** Edits whose result has been checked. */
export interface Action {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** What it mends, unless it only writes evidence out. */
  readonly mends?: Marker;
}

export interface Marker extends Pick<Diagnostic, "code" | "rule" | "severity" | "message"> {
  readonly range: Range;
  readonly related: readonly (Location & { readonly label: string })[];
  readonly fix?: Omit<Action, "mends">;
}

export interface Verdict extends Pick<FileReport, "status" | "coercionsVerified"> {
  readonly markers: readonly Marker[];
}

export interface Hover {
  readonly range: Range;
  readonly blocks: readonly Block[];
}

export type SymbolSort =
  "data" | "synonym" | "family" | "class" | "instance" | "constructor" | "term" | "axiom" | "query";

export interface OutlineItem {
  readonly name: string;
  readonly sort: SymbolSort;
  /** Its type or equation, as it is written. */
  readonly detail: string | undefined;
  readonly range: Range;
  readonly nameRange: Range;
  readonly children: readonly OutlineItem[];
}
