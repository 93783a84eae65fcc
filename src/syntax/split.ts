import { Chunk } from "./chunk.js";
import { Layout } from "./layout.js";
import { takePlainLines } from "./plain-line.js";
import { Scanner } from "./scanner.js";

const blockKeywords: ReadonlySet<string> = new Set(["where", "of", "let", "letrec"]);

const closers = new Set([")", "]", "}"]);

/** Splits a `.fc` text at the tokens in column 1. A closing bracket there cannot start a declaration. */
export function splitDeclarations(text: string, base: number, take: (chunk: Chunk) => void): void {
  const scanner = new Scanner(text, base);
  scanner.next();
  while (scanner.sort !== "end") if (!takePlainLines(scanner, base, take)) take(laidOut(scanner, base));
  unclosedComment(scanner).forEach(take);
}

function laidOut(scanner: Scanner, base: number): Chunk {
  const layout = new Layout(scanner, base, blockKeywords);
  do {
    layout.accept();
    scanner.next();
  } while (scanner.sort !== "end" && !(scanner.startsLine && scanner.column === 1 && !closers.has(scanner.token)));
  return layout.finish();
}

export function unclosedComment({ problem }: Scanner): Chunk[] {
  return problem ? [new Chunk("", problem.span, undefined, problem)] : [];
}
