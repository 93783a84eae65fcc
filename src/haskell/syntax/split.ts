import type { Chunk } from "../../syntax/chunk.js";
import { Layout } from "../../syntax/layout.js";
import { takePlainLines } from "../../syntax/plain-line.js";
import { Scanner } from "../../syntax/scanner.js";
import { unclosedComment } from "../../syntax/split.js";

const blockKeywords: ReadonlySet<string> = new Set(["where", "of", "let", "do"]);

/** Splits a module into its header and its top-level declarations, whether layout or braces separate them. */
export function splitModule(text: string, base: number, take: (chunk: Chunk) => void): void {
  const scanner = new Scanner(text, base);
  scanner.next();
  if (scanner.token === "module") take(header(scanner, base));
  const hasBraces = scanner.token === "{";
  const column = hasBraces ? 0 : scanner.column;
  if (hasBraces) scanner.next();
  let isClosed = !hasBraces;
  while (!isAtEnd(scanner)) {
    if (scanner.token === ";" || (!isClosed && scanner.token === "}")) {
      isClosed ||= scanner.token === "}";
      scanner.next();
      continue;
    }
    if (column === 1 && takePlainLines(scanner, base, take)) continue;
    const layout = new Layout(scanner, base, blockKeywords);
    if (hasBraces ? isClosed : scanner.startsLine && scanner.column < column)
      layout.refuse("this is outside the module's declarations");
    do {
      layout.accept();
      scanner.next();
    } while (!endsDeclaration(scanner, layout, column));
    if (isAtEnd(scanner) && !isClosed) layout.refuse("the module's `{` is never closed");
    take(layout.finish());
  }
  unclosedComment(scanner).forEach(take);
}

function isAtEnd({ sort }: Scanner): boolean {
  return sort === "end";
}

function header(scanner: Scanner, base: number): Chunk {
  const layout = new Layout(scanner, base, new Set());
  for (let isOver = false; !isOver && !isAtEnd(scanner); scanner.next()) {
    layout.accept();
    isOver = scanner.token === "where";
  }
  return layout.finish();
}

/** `column` is that of the declarations, or 0 if they are in braces. */
function endsDeclaration(scanner: Scanner, layout: Layout, column: number): boolean {
  const { token } = scanner;
  if (isAtEnd(scanner) || (token === ";" && layout.atTopLevel)) return true;
  const isOutdented = scanner.startsLine && scanner.column <= column;
  return (isOutdented || (column === 0 && token === "}")) && !layout.insideBraces;
}
