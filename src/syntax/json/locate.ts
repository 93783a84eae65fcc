/** Finds the node of a JSON program that a span belongs to, for its path and the emitter's own position. */
import type { Place } from "../../core/results.js";
import { shortenNames } from "../../core/shorten.js";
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
const longestFileName = 4096;
/** Readers of SARIF keep lines and columns in 32 bits. */
const largestCoordinate = 2 ** 31 - 1;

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

function asPath(value: unknown): string | undefined {
  if (typeof value !== "string" || value === "") return undefined;
  return value.length > longestFileName ? shortenNames(value) : value;
}

function atLeast(least: number, value: number | undefined): number {
  return typeof value === "number" ? Math.min(Math.max(least, Math.trunc(value)), largestCoordinate) : least;
}

/** A position may be anything, since an error about the position itself is placed by it too. */
function placeOf(position: Position): Place {
  const [line, column] = [atLeast(1, position.line), atLeast(1, position.column)];
  const endLine = atLeast(line, position.endLine);
  return { line, column, endLine, endColumn: atLeast(endLine === line ? column : 1, position.endColumn ?? column) };
}

export function locate(document: Located, span: Span): Origin {
  const steps: (string | number)[] = [];
  let position: Position | undefined;
  let file = asPath(document.source);
  for (let next = childAround(document, span); next; next = childAround(next[1], span)) {
    steps.push(...next[0]);
    const { pos } = next[1];
    if (!Number.isInteger(pos?.line)) continue;
    position = pos;
    file = asPath(pos?.file) ?? file;
  }
  if (!position) return { jsonPath: formatPath(steps) };
  return { jsonPath: formatPath(steps), emitted: { file, place: placeOf(position) } };
}
