/** An explanation of a JSON program, moved to the places that its `pos` fields give. */
import type { Diagnostic } from "../../core/results.js";
import type { Explanation, SourcePlace } from "../../explain/explanation.js";

/** The emitter's file that the explanation is about, or "" if it has places there but no name. */
export function emitterFileOf({ sections }: Explanation): string | undefined {
  const places = sections.flatMap(({ place, findings }) => [place, ...findings.map((each) => each.place)]);
  const { emitted } = places.find((place) => place.emitted) ?? {};
  return emitted && (emitted.file ?? "");
}

/** `lines` are those of `file`, if it could be read. */
export function atEmittedPlaces(
  explanation: Explanation,
  file: string,
  lines: readonly string[] | undefined,
  complete: (diagnostic: Diagnostic) => Diagnostic,
): Explanation {
  const moved = ({ emitted }: SourcePlace): SourcePlace => {
    if (!emitted || (emitted.file ?? "") !== file) return { line: 1, column: 1, endLine: 1, endColumn: 1 };
    const { line, column, endLine, endColumn } = emitted;
    // A place with no end takes the word that starts there, so that there is something to choose.
    const word = /^\s*(?:[\p{L}\d_']+|\S)/u.exec([...(lines?.[line - 1] ?? "")].slice(column - 1).join(""))?.[0] ?? "";
    return {
      line,
      column,
      endLine,
      endColumn: line === endLine && column === endColumn ? column + [...word].length : endColumn,
    };
  };
  const copy = (value: unknown, key?: string): unknown => {
    if (key === "place") return moved(value as SourcePlace);
    if (key === "diagnostic") return complete(value as Diagnostic);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => copy(item));
    return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copy(part, name)]));
  };
  return {
    ...explanation,
    sections: copy(explanation.sections) as Explanation["sections"],
    diagnostics: explanation.diagnostics.map(complete),
    source: lines?.join("\n") ?? "",
    explicit: explanation.explicit.map(({ text, emittedLine }) => ({ text, line: emittedLine })),
  };
}
