/** Most declarations are one line that opens no block. Layout would change nothing in them, so they skip it. */
import { Chunk } from "./chunk.js";
import type { Scanner } from "./scanner.js";

const needsLayout = /[^ -~]|["{};]|--|'[()[\]]'| $|\b(?:where|of|let|letrec|do|case|if)\b/;
/** After them the text ends, or a small letter in column 1 starts another declaration. */
const lineBreaks = /\n+(?=[a-z]|$)/y;

/** Takes the declarations from the scanner's token on, as long as they are such lines. Returns whether there were any. */
export function takePlainLines(scanner: Scanner, base: number, take: (chunk: Chunk) => void): boolean {
  if (!scanner.startsLine) return false;
  const { text } = scanner;
  let lastEnd = -1;
  for (let { start } = scanner; start < text.length; ) {
    const end = text.indexOf("\n", start);
    lineBreaks.lastIndex = end;
    if (end < 0 || !lineBreaks.test(text)) break;
    const line = text.slice(start, end);
    if (needsLayout.test(line)) break;
    const chunk = new Chunk(line, { start: base + start, end: base + end });
    lastEnd = end;
    start = lineBreaks.lastIndex;
    take(chunk);
  }
  if (lastEnd < 0) return false;
  scanner.end = lastEnd;
  scanner.next();
  return true;
}
