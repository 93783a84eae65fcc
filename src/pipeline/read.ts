/** From a source text to declarations. */
import { Problem } from "../core/problem.js";
import type { Diagnostic } from "../core/results.js";
import type { Module } from "../core/sugar.js";
import type { Program } from "../core/tree.js";
import { type HaskellModule, readHaskell } from "../haskell/index.js";
import { standardExports } from "../haskell/prelude/select.js";
import { withPlainSpaces } from "../syntax/json/objects.js";
import { parseJson } from "../syntax/json/read.js";
import { looseSections } from "../syntax/loose-sections.js";
import { parseFc } from "../syntax/parse.js";
import type { ParseOptions } from "../syntax/parse-chunk.js";
import { fcViewer } from "./as-fc.js";
import { languageOf, type Settings, type Source } from "./options.js";
import { type SourceFile, SourceMap } from "./source-map.js";

export interface Input {
  readonly file: SourceFile;
  readonly module: Module;
  /** The same declarations, if they are plain FC. */
  readonly program: Program | undefined;
  readonly haskell: HaskellModule | undefined;
  readonly problems: readonly Problem[];
}

const literalOrWord = /"(?:[^"\\\n]|\\.)*"|(?<![\p{L}\p{M}\d_'])'[^\n]'|([^"']+)/gu;
const jsonValueOrRest = /"value"\s*:\s*"(?:[^"\\]|\\.)*"|("?[^"]+)/g;

/** Line ends and a byte-order mark make no difference, and move no column. */
function withPlainLines(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** Outside literals, the composition of accents makes no difference. */
function withComposedAccents(text: string, isJson: boolean): string {
  if (!/[^\0-\xff]/.test(text) || text === text.normalize("NFC")) return text;
  return text.replace(
    isJson ? jsonValueOrRest : literalOrWord,
    (whole, words?: string) => words?.normalize("NFC") ?? whole,
  );
}

/** Puts a text among the sources, in the form in which it is parsed. */
export function addSource(source: Source, sources: SourceMap): SourceFile {
  const isJson = languageOf(source) === "json";
  const saved = isJson ? withPlainSpaces(withPlainLines(source.text)) : withPlainLines(source.text);
  return sources.add(source.path ?? "input", withComposedAccents(saved, isJson), saved);
}

export function read(
  source: Source,
  sources: SourceMap,
  settings: Settings & ParseOptions,
  preludes: readonly Input[] = [],
): Input {
  const [language, file] = [languageOf(source), addSource(source, sources)];
  const isHaskell = language === "haskell";
  const foreign = preludes.find(({ haskell }) => (haskell !== undefined) !== isHaskell);
  const start = { start: file.base, end: file.base };
  const mixed = foreign
    ? [
        new Problem(
          "unsupported",
          start,
          `the prelude ${foreign.file.path} and this file must both be Haskell, or both FC`,
        ),
      ]
    : [];
  if (isHaskell) {
    const haskell = readHaskell(
      file.text,
      file.base,
      settings,
      standardExports(),
      preludes.flatMap((each) => each.haskell ?? []),
    );
    return { file, module: haskell.module, program: undefined, haskell, problems: [...mixed, ...haskell.problems] };
  }
  const json = language === "json" ? parseJson(file.text, file.base, settings) : undefined;
  file.originOf = json?.originOf;
  file.asFc = json && fcViewer(json.program);
  const { program, problems } = json ?? parseFc(file.text, file.base, settings);
  const warnings = json ? [] : looseSections(program, (span) => file.slice(span));
  return {
    file,
    module: { declarations: program },
    program,
    haskell: undefined,
    problems: [...mixed, ...problems, ...warnings],
  };
}

/** An input of FC with other declarations, whose faults are yet to be found. */
export function inputOf(file: SourceFile, program: Program): Input {
  return { file, module: { declarations: program }, program, haskell: undefined, problems: [] };
}

/** Reads FC, in either form, and no more. */
export function readAlone(source: Source, settings: Settings): { program: Program; diagnostics: Diagnostic[] } {
  const sources = new SourceMap();
  const { file, program, problems } = read(source, sources, settings);
  const notFc = new Problem("unsupported", { start: 0, end: 0 }, "Haskell has no FC form until it is elaborated");
  return {
    program: program ?? [],
    diagnostics: (program ? problems : [notFc]).map((problem) => sources.diagnostic(problem, file)),
  };
}
