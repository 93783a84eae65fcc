/** `--expect`: a line `-- expect: code|code` foresees an error in the lines below it, up to a blank line or the next mark. */
import { type Diagnostic, errorsOf } from "../core/results.js";
import { shortenNames } from "../core/shorten.js";

interface Mark {
  readonly codes: readonly string[];
  readonly line: number;
  readonly lastLine: number;
  readonly text: string;
}

const markPattern = /^\s*--\s*expect:\s*([\w-]+(?:\s*\|\s*[\w-]+)*)/;

function marksOf(text: string): Mark[] {
  const lines = text.split("\n");
  return lines.flatMap((line, i) => {
    const codes = markPattern.exec(line)?.[1].split(/\s*\|\s*/);
    if (!codes) return [];
    let lastLine = i + 1;
    while (lines[lastLine]?.trim() && !markPattern.test(lines[lastLine])) lastLine++;
    return [{ codes, line: i + 1, lastLine, text: line }];
  });
}

/** Errors that a mark foresees become notes, and a mark that foresees none becomes an error. */
export function applyExpectations(text: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const foreseen = new Set<Diagnostic>();
  const errors = errorsOf(diagnostics).filter(({ file }) => file === undefined);
  const unmet = marksOf(text).flatMap(({ codes, line, lastLine, text }): Diagnostic[] => {
    const covered = errors.filter(({ span }) => span && line < span.line && span.line <= lastLine);
    if (covered.some(({ code }) => codes.includes(code))) {
      for (const error of covered) if (error.code !== "internal") foreseen.add(error);
      return [];
    }
    const found = covered.length > 0 ? `found ${covered.map(({ code }) => `\`${code}\``).join(", ")}` : "there is none";
    const message = shortenNames(`expected the error \`${codes.join("|")}\` below, but ${found}`);
    const span = { line, column: 1, endLine: line, endColumn: [...text].length + 1 };
    const shown = shortenNames(text);
    return [
      { code: "expectation", severity: "error", message, span, excerpt: { text: shown, from: 0, to: shown.length } },
    ];
  });
  const kept = diagnostics.map((each): Diagnostic => (foreseen.has(each) ? { ...each, severity: "note" } : each));
  return [...kept, ...unmet].sort((a, b) => (a.file ? 0 : (a.span?.line ?? 0)) - (b.file ? 0 : (b.span?.line ?? 0)));
}
