import { Chunk } from "./chunk.js";
import { Layout } from "./layout.js";
import { takePlainLines } from "./plain-line.js";
import { Scanner } from "./scanner.js";

const blockKeywords: ReadonlySet<string> = new Set(["where", "of", "let", "letrec"]);

const openers = new Set(["(", "[", "{"]);
const closers = new Set([")", "]", "}"]);

/** Splits a `.fc` text at the tokens in column 1. A closing bracket there cannot start a declaration. */
export function splitDeclarations(text: string, base: number, take: (chunk: Chunk) => void): void {
  const scanner = new Scanner(text, base);
  scanner.next();
  while (scanner.sort !== "end") if (!takePlainLines(scanner, base, take)) take(laidOut(scanner, base));
  unclosedComment(scanner).forEach(take);
}

/** The tick and bracket of `'['A]` look like a character literal. */
const tickedBracket = /(?<![\p{L}\p{N}_'])'(?=[([]'[\p{Lu}([])/gu;

function laidOut(scanner: Scanner, base: number): Chunk {
  const { text, start } = scanner;
  const { chunk, unclosed } = layOut(scanner, base);
  if (unclosed >= 0) return chunk;
  // Some bracket was never opened, so such ticks start no literals: lay the text out again, knowing that.
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const written = text.slice(lineStart, chunk.span.end - base);
  const again = new Scanner(
    written,
    base + lineStart,
    new Set([...written.matchAll(tickedBracket)].map(({ index }) => index)),
  );
  again.end = start - lineStart;
  again.next();
  return layOut(again, base + lineStart).chunk;
}

function layOut(scanner: Scanner, base: number): { chunk: Chunk; unclosed: number } {
  const layout = new Layout(scanner, base, blockKeywords);
  let unclosed = 0;
  do {
    layout.accept();
    if (scanner.sort === "other") unclosed += Number(openers.has(scanner.token)) - Number(closers.has(scanner.token));
    scanner.next();
  } while (scanner.sort !== "end" && !(scanner.startsLine && scanner.column === 1 && !closers.has(scanner.token)));
  return { chunk: layout.finish(), unclosed };
}

export function unclosedComment({ problem }: Scanner): Chunk[] {
  return problem ? [new Chunk("", problem.span, undefined, problem)] : [];
}
