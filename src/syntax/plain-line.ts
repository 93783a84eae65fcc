/** Most declarations are one line that opens no block. Layout would change nothing in them, so they skip it. */
import { Chunk } from "./chunk.js";
import type { Scanner } from "./scanner.js";

const needsLayout = /[^ -~]|["{};]|--|'[()[\]]'| $|\b(?:where|of|let|letrec|do|case|if)\b/;
const nextDeclaration = /\n*(?:[a-z]|$)/y;

/** The declaration at the scanner's token, if it is such a line. The scanner then moves on to the next one. */
export function plainLine(scanner: Scanner, base: number): Chunk | undefined {
  const { text, start } = scanner;
  const newline = scanner.startsLine ? text.indexOf("\n", start) : -1;
  if (newline < 0) return undefined;
  const line = text.slice(start, newline);
  nextDeclaration.lastIndex = newline;
  if (!nextDeclaration.test(text) || needsLayout.test(line)) return undefined;
  scanner.end = newline;
  scanner.next();
  return new Chunk(line, { start: base + start, end: base + newline });
}
