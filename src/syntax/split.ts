import { Chunk } from "./chunk.js";
import { Layout } from "./layout.js";
import { Scanner } from "./scanner.js";

const blockKeywords: ReadonlySet<string> = new Set(["where", "of", "let", "letrec"]);

/** Splits a `.fc` text at the tokens in column 1. A closing bracket there cannot start a declaration. */
export function* splitDeclarations(text: string, base: number): Generator<Chunk> {
  const scanner = new Scanner(text, base);
  const atEnd = (): boolean => scanner.sort === "end";
  for (scanner.next(); !atEnd(); ) {
    const layout = new Layout(scanner, base, blockKeywords);
    do {
      layout.accept();
      scanner.next();
    } while (!atEnd() && !(scanner.startsLine && scanner.column === 1 && !")]}".includes(scanner.token)));
    yield layout.finish();
  }
  yield* unclosedComment(scanner);
}

export function unclosedComment({ problem }: Scanner): Chunk[] {
  return problem ? [new Chunk("", problem.span, [], 0, problem)] : [];
}
