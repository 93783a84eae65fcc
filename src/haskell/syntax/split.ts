import type { Chunk } from "../../syntax/chunk.js";
import { Layout } from "../../syntax/layout.js";
import { Scanner } from "../../syntax/scanner.js";
import { unclosedComment } from "../../syntax/split.js";

const blockKeywords: ReadonlySet<string> = new Set(["where", "of", "let", "do"]);

/** Splits a module into its header and its top-level declarations, whether layout or braces separate them. */
export function* splitModule(text: string, base: number): Generator<Chunk> {
  const scanner = new Scanner(text, base);
  const at = (token: string): boolean => scanner.end - scanner.start === token.length && scanner.token === token;
  const atEnd = (): boolean => scanner.sort === "end";
  scanner.next();
  if (at("module")) {
    const header = new Layout(scanner, base, new Set());
    for (let isOver = false; !isOver && !atEnd(); scanner.next()) {
      header.accept();
      isOver = at("where");
    }
    yield header.finish();
  }
  const hasBraces = at("{");
  const column = hasBraces ? 0 : scanner.column;
  if (hasBraces) scanner.next();
  let isClosed = !hasBraces;
  while (!atEnd()) {
    if (at(";") || (!isClosed && at("}"))) {
      isClosed ||= at("}");
      scanner.next();
      continue;
    }
    const layout = new Layout(scanner, base, blockKeywords);
    if (hasBraces ? isClosed : scanner.startsLine && scanner.column < column)
      layout.refuse("this is outside the module's declarations");
    const endsDeclaration = (): boolean => {
      if (at(";")) return layout.atTopLevel || (scanner.startsLine && scanner.column <= column && !layout.insideBraces);
      const isOutdented = scanner.startsLine && scanner.column <= column;
      return (isOutdented || (hasBraces && at("}"))) && !layout.insideBraces;
    };
    do {
      layout.accept();
      scanner.next();
    } while (!atEnd() && !endsDeclaration());
    if (atEnd() && !isClosed) layout.refuse("the module's `{` is never closed");
    yield layout.finish();
  }
  yield* unclosedComment(scanner);
}
