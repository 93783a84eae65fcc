import type { Place } from "../core/results.js";
import type { Span } from "../core/span.js";
import type { Role } from "../core/tree.js";
import type { SourceFile } from "../pipeline/source-map.js";
import type { Assumption, Equation, SourcePlace, WithRole } from "./explanation.js";

export function placeIn(file: SourceFile, span: Span): SourcePlace {
  if (!file.contains(span)) return { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const { emitted } = file.originOf?.(span) ?? {};
  return { ...file.place(span), ...(emitted && { emitted: { ...emitted.place, file: emitted.file } }) };
}

/** The place that messages give. */
export function shownPlace(file: SourceFile, span: Span): Place {
  const place = placeIn(file, span);
  return place.emitted ?? place;
}

export function withRole(role: Role = "nominal"): WithRole {
  return role === "nominal" ? {} : { role };
}

export function assumptionAt(
  file: SourceFile,
  sort: Assumption["sort"],
  name: string,
  equation: Equation,
  span: Span,
): Assumption {
  const where = file.contains(span) && { place: placeIn(file, span), origin: file.quote(span, 60) };
  return { sort, name, left: equation.left, right: equation.right, ...withRole(equation.role), ...where };
}
