import type { Excerpt } from "./results.js";

/** How much of a long line is kept before and after the start of a place. */
const context = { before: 60, after: 120 };

/** The part of `text` from `lineStart` to the end of the line that `start` is on, or of that the part near `start`. */
export function excerptOf(text: string, start: number, end: number, lineStart = 0): Excerpt {
  const newline = text.indexOf("\n", start);
  const lineEnd = newline < 0 ? text.length : newline;
  const isLong = lineEnd - lineStart > context.before + context.after;
  const from = isLong ? Math.max(lineStart, start - context.before) : lineStart;
  const to = isLong ? Math.min(lineEnd, start + context.after) : lineEnd;
  const [opening, closing] = [from > lineStart ? "…" : "", to < lineEnd ? "…" : ""];
  const shift = opening.length - from;
  return { text: opening + text.slice(from, to) + closing, from: start + shift, to: Math.min(end, to) + shift };
}
