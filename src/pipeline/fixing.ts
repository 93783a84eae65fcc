/** `--fix`. Lint shows one error of a declaration at a time, so fixes are applied until none is left. */
import type { Fix } from "../core/problem.js";
import { errorsOf, type FileReport, type Place } from "../core/results.js";
import type { Source } from "./options.js";

const mostRounds = 200;

/** The report on the fixed text, which is `output`. The source stays as it is unless that has fewer errors. */
export function fixedReport(
  source: Source,
  check: (source: Source) => FileReport,
): FileReport & { readonly output?: string } {
  const first = check(source);
  let [best, report, text, fixed]: [ReturnType<typeof fixedReport>, FileReport, string, number] = [
    first,
    first,
    source.text,
    0,
  ];
  for (let round = 0; round < mostRounds; round++) {
    const fixes = disjoint(errorsOf(report.diagnostics).flatMap(({ fix }) => fix ?? []));
    if (fixes.length === 0) break;
    text = applyEdits(
      text,
      fixes.flatMap(({ edits }) => edits),
    );
    fixed += fixes.length;
    report = check({ ...source, text });
    const [now, atFirst, atBest] = [report, first, best].map(({ diagnostics }) => errorsOf(diagnostics).length);
    // An error that stops the check would hide all the others.
    const isWhole = report.status !== "error" && report.diagnostics.every(({ span }) => span);
    if (isWhole && now < atFirst && now <= atBest) best = { ...report, fixed, output: text };
  }
  return best;
}

function disjoint(fixes: readonly Fix<Place>[]): Fix<Place>[] {
  let lastLine = 0;
  return fixes.filter(({ edits }) => {
    const isFree = edits[0].span.line > lastLine;
    if (isFree) lastLine = edits[edits.length - 1].span.endLine;
    return isFree;
  });
}

/** The edits are in order. The text keeps its line ends and its byte-order mark, which no column counts. */
export function applyEdits(text: string, edits: Fix<Place>["edits"]): string {
  const lineStarts = [text.startsWith("\uFEFF") ? 1 : 0];
  for (const end of text.matchAll(/\r\n?|\n/g)) lineStarts.push(end.index + end[0].length);
  const offsetOf = (line: number, column: number): number => {
    const start = lineStarts[line - 1];
    return start + [...text.slice(start, start + 2 * column)].slice(0, column - 1).join("").length;
  };
  let [result, done] = ["", 0];
  for (const { span, text: replacement } of edits) {
    result += text.slice(done, offsetOf(span.line, span.column)) + replacement;
    done = offsetOf(span.endLine, span.endColumn);
  }
  return result + text.slice(done);
}
