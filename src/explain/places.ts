import type { Place } from "../core/results.js";
import type { Span } from "../core/span.js";
import type { Role } from "../core/tree.js";
import type { SourceFile } from "../pipeline/source-map.js";
import type { Assumption, Equation, WithRole } from "./explanation.js";

export function shortened(text: string, length: number): string {
  const line = text.slice(0, 4 * length).replace(/\s+/g, " ");
  return line.length > length || text.length > 4 * length ? `${line.slice(0, length).toWellFormed()}…` : line;
}

export function placeIn(file: SourceFile, span: Span): Place {
  return file.contains(span) ? file.place(span) : { line: 1, column: 1, endLine: 1, endColumn: 1 };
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
  const where = file.contains(span) && { place: file.place(span), origin: shortened(file.slice(span), 60) };
  return { sort, name, left: equation.left, right: equation.right, ...withRole(equation.role), ...where };
}
