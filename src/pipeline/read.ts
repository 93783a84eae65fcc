/** From a source text to declarations. */
import type { Problem } from "../core/problem.js";
import type { Program } from "../core/tree.js";
import { type Dialect, fcDialect, type Module } from "../elaborate/sugar.js";
import type { Conditions } from "../solve/conditions.js";
import { parseFc } from "../syntax/parse.js";
import type { Settings, Source } from "./options.js";
import type { SourceFile, SourceMap } from "./source-map.js";

export interface Input {
  readonly file: SourceFile;
  readonly module: Module;
  /** The same declarations, if they are plain FC. */
  readonly program: Program | undefined;
  /** What its language provides beyond the built-ins. */
  readonly preludes: readonly Module[];
  readonly dialect: Dialect;
  /** What the file itself asks for. */
  readonly conditions?: Conditions | undefined;
  readonly problems: readonly Problem[];
}

/** Line ends, a byte-order mark and the composition of accents make no difference. */
export function cleanText(text: string): string {
  const unified = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  return /[^\0-\xff]/.test(unified) ? unified.normalize("NFC") : unified;
}

export function read(source: Source, sources: SourceMap, settings: Settings): Input {
  const file = sources.add(source.path ?? "input", cleanText(source.text));
  const { program, problems } = parseFc(file.text, file.base, settings);
  return { file, module: { declarations: program }, program, preludes: [], dialect: fcDialect, problems };
}
