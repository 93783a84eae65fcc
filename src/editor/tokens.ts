/** The tree has spans for nodes, and not for the names in them. Those are found in the text. */
import type { Span } from "../core/span.js";
import type { SourceFile } from "../pipeline/source-map.js";
import { Scanner } from "../syntax/scanner.js";

export interface Token extends Span {
  readonly text: string;
}

function* tokensIn(file: SourceFile, span: Span): Generator<Token> {
  const scanner = new Scanner(file.slice(span), span.start);
  for (scanner.next(); scanner.sort !== "end"; scanner.next())
    yield { text: scanner.token, start: span.start + scanner.start, end: span.start + scanner.end };
}

/** The token at an offset, or else one that ends there. There is none in a comment. */
export function tokenAt(file: SourceFile, offset: number): Token | undefined {
  let before: Token | undefined;
  for (const token of tokensIn(file, { start: file.base, end: file.base + file.text.length })) {
    if (token.start > offset) break;
    if (token.end > offset) return token;
    before = token;
  }
  return before?.end === offset ? before : undefined;
}

/** Where a node first has this name. */
export function nameIn(file: SourceFile, span: Span, name: string): Span | undefined {
  for (const token of tokensIn(file, span)) if (token.text === name) return token;
  return undefined;
}

/** Whether the token is the name of this node. Desugaring qualifies names, and adds nodes that nobody wrote. */
export function isNameOf(file: SourceFile, token: Token, { name, span }: { name?: unknown; span: Span }): boolean {
  const isSame =
    name === token.text || (typeof name === "string" && /^\p{Lu}/u.test(name) && name.endsWith(`.${token.text}`));
  return isSame && file.contains(span) && nameIn(file, span, token.text)?.start === token.start;
}

export function narrowest<Item>(items: readonly Item[], spanOf: (item: Item) => Span): Item | undefined {
  const width = (item: Item): number => spanOf(item).end - spanOf(item).start;
  return items.reduce<Item | undefined>((best, item) => (best && width(best) <= width(item) ? best : item), undefined);
}
