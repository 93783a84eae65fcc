/** Finds the node of a JSON program that a span belongs to, for its path and the emitter's own position. */
import type { Place } from "../../core/results.js";
import { covers, type Span } from "../../core/span.js";

export interface Position {
  readonly file?: string;
  readonly line: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

/** An object of the document, once it has been given its span. */
export interface Located {
  span: Span;
  pos?: Position;
  source?: unknown;
}

export interface Origin {
  readonly jsonPath: string;
  /** The position of the node, or of the nearest one around it that has any. */
  readonly emitted?: { readonly file: string | undefined; readonly place: Place };
}

const longestPath = 40;

function formatPath(steps: readonly (string | number)[]): string {
  const written = steps.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
  const isLong = written.length > longestPath;
  return `$${(isLong ? [...written.slice(0, longestPath / 2), ".…", ...written.slice(-longestPath / 2)] : written).join("")}`;
}

function childAround(node: Located, span: Span): [steps: (string | number)[], child: Located] | undefined {
  const holds = (value: Partial<Located> | null): value is Located =>
    value?.span !== undefined && covers(value.span, span);
  for (const [key, value] of Object.entries(node)) {
    const index = Array.isArray(value) ? value.findIndex(holds) : -1;
    if (index >= 0) return [[key, index], value[index]];
    if (key !== "pos" && holds(value)) return [[key], value];
  }
  return undefined;
}

export function locate(document: Located, span: Span): Origin {
  const steps: (string | number)[] = [];
  let position: Position | undefined;
  let file = typeof document.source === "string" ? document.source : undefined;
  for (let next = childAround(document, span); next; next = childAround(next[1], span)) {
    steps.push(...next[0]);
    const { pos } = next[1];
    if (!Number.isInteger(pos?.line)) continue;
    position = pos;
    file = typeof pos?.file === "string" ? pos.file : file;
  }
  if (!position) return { jsonPath: formatPath(steps) };
  const { line, column = 1, endLine = line, endColumn = column } = position;
  return { jsonPath: formatPath(steps), emitted: { file, place: { line, column, endLine, endColumn } } };
}
