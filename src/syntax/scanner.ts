/** Finds where tokens begin and end, which is all that layout needs. The grammar decides what they mean. */
import { symbolCharacters } from "../core/names.js";
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";

export type TokenSort = "word" | "symbol" | "other" | "end";

const classes = new Uint8Array(128);
const [wordClass, symbolClass, spaceClass] = [1, 2, 3];
for (let code = 0; code < 128; code++) {
  const char = String.fromCharCode(code);
  if (/[\w']/.test(char)) classes[code] = wordClass;
  else if (symbolCharacters.includes(char)) classes[code] = symbolClass;
  else if (/\s/.test(char)) classes[code] = spaceClass;
}

const wideSpace = /[\u00A0\u1680\u2000-\u200B\u202F\u205F\u3000\uFEFF]/;
const wideSymbols = "∀→⇒∷∼≈∘▷⊢←";

function classOf(code: number): number {
  if (code < 128) return classes[code];
  if (Number.isNaN(code)) return 0;
  const char = String.fromCharCode(code);
  if (wideSpace.test(char)) return spaceClass;
  return wideSymbols.includes(char) ? 0 : wordClass;
}

const longestKeyword = "deriving".length;
const characterLiteral = /'(?:[^'\\\n]|\\[^\n][^'\s]*)'/uy;
const stringPiece = /[^"\\\n]+|\\\s+\\|\\\^.|\\./y;
const commentBracket = /\{-|-\}/g;

export class Scanner {
  sort: TokenSort = "other";
  start = 0;
  end = 0;
  /** Its text, unless it is too long to be a keyword. */
  token = "";
  /** Whether no token comes before this one on its line. */
  startsLine = false;
  /** Set when a comment runs to the end of the text. */
  problem: Problem | undefined = undefined;
  /** Where the `{-# ... #-}` comments so far begin and end. */
  readonly pragmas: Span[] = [];
  private measuredTo = 0;
  private measuredColumn = 1;

  constructor(
    readonly text: string,
    private readonly base: number,
  ) {}

  next(): void {
    const { text } = this;
    let at = this.skipSpace(this.end);
    this.start = at;
    const code = at < text.length ? text.charCodeAt(at) : 0;
    const sort = code === 39 ? 0 : classOf(code);
    if (at >= text.length) this.sort = "end";
    else if (sort === 0) {
      this.sort = "other";
      at = code === 34 ? this.endOfString(at) : code === 39 ? this.endOfCharacter(at) : at + 1;
    } else {
      this.sort = sort === wordClass ? "word" : "symbol";
      do at++;
      while (at < text.length && classOf(text.charCodeAt(at)) === sort);
    }
    this.end = at;
    this.token = at - this.start > longestKeyword ? "" : text.slice(this.start, at);
  }

  /** The column for layout: tab stops are eight apart. */
  get column(): number {
    for (; this.measuredTo < this.start; this.measuredTo++) {
      const code = this.text.charCodeAt(this.measuredTo);
      if (code === 10) this.measuredColumn = 1;
      else if (code === 9) this.measuredColumn += 8 - ((this.measuredColumn - 1) % 8);
      else if (code < 0xdc00 || code > 0xdfff) this.measuredColumn++;
    }
    return this.measuredColumn;
  }

  private skipSpace(from: number): number {
    const { text } = this;
    this.startsLine = from === 0;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 10) {
        this.startsLine = true;
        this.measuredTo = ++at;
        this.measuredColumn = 1;
      } else if (classOf(code) === spaceClass) at++;
      else if (code === 123 && text.charCodeAt(at + 1) === 45) at = this.endOfBlockComment(at);
      else if (code === 45 && this.isLineComment(at)) at = indexOrEnd(text, "\n", at);
      else break;
    }
    return at;
  }

  private isLineComment(start: number): boolean {
    let at = start;
    while (this.text.charCodeAt(at) === 45) at++;
    return at - start >= 2 && classOf(this.text.charCodeAt(at)) !== symbolClass;
  }

  private endOfBlockComment(start: number): number {
    commentBracket.lastIndex = start;
    for (let depth = 0, match = commentBracket.exec(this.text); match; match = commentBracket.exec(this.text)) {
      depth += match[0] === "{-" ? 1 : -1;
      if (depth > 0) continue;
      if (this.text.slice(start, match.index).includes("\n")) this.startsLine = true;
      if (this.text[start + 2] === "#") this.pragmas.push({ start, end: commentBracket.lastIndex });
      return commentBracket.lastIndex;
    }
    const span = { start: this.base + start, end: this.base + start + 2 };
    this.problem = new Problem("syntax", span, "this comment is never closed: expected `-}`");
    return this.text.length;
  }

  private endOfCharacter(start: number): number {
    characterLiteral.lastIndex = start;
    return characterLiteral.test(this.text) ? characterLiteral.lastIndex : start + 1;
  }

  private endOfString(start: number): number {
    let at = start + 1;
    for (stringPiece.lastIndex = at; stringPiece.test(this.text); ) at = stringPiece.lastIndex;
    return this.text[at] === '"' ? at + 1 : at;
  }
}

function indexOrEnd(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index < 0 ? text.length : index;
}
