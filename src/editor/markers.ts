/** A report's diagnostics, in an editor's positions. */
import type { Fix } from "../core/problem.js";
import type { Diagnostic, FileReport, Place } from "../core/results.js";
import { Lines, startOfFile } from "./positions.js";
import type { Action, Document, Location, Marker, Range, Verdict } from "./protocol.js";

export function verdictOf(document: Document, { status, diagnostics, coercionsVerified }: FileReport): Verdict {
  const texts = [...(document.options.preludes ?? []), document];
  const lines = new Map(texts.map(({ path, text }) => [path, new Lines(text)]));
  const locate = (place: Place, path = document.path): Location => ({
    path,
    range: (lines.get(path) ?? new Lines()).range(place),
  });
  const marker = ({ code, rule, severity, message, span, file, related = [], fix }: Diagnostic): Marker => {
    // An error that is placed in another file is shown at the start of this one, and leads there.
    const elsewhere = span && file !== undefined ? [{ label: message.split("\n")[0], span, file }] : [];
    return {
      code,
      rule,
      severity,
      message: elsewhere.length > 0 ? `in ${file}:${span?.line}: ${message}` : message,
      range: span && file === undefined ? locate(span).range : startOfFile,
      related: [...elsewhere, ...related].map(({ label, span, file }) => ({ label, ...locate(span, file) })),
      fix: fix && actionOf(fix, (place) => locate(place).range),
    };
  };
  return { status, coercionsVerified, markers: diagnostics.map(marker) };
}

export function actionOf<Where>({ description, edits }: Fix<Where>, rangeOf: (where: Where) => Range): Action {
  return {
    title: description.charAt(0).toUpperCase() + description.slice(1),
    edits: edits.map(({ span, text }) => ({ range: rangeOf(span), newText: text })),
  };
}
