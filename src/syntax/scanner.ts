/** Finds where tokens begin and end, which is all that layout needs. The grammar decides what they mean. */
import { symbolCharacters } from "../core/names.js";
import { Problem } from "../core/problem.js";
import { quotedPatterns } from "../core/quoted-names.js";
import type { Span } from "../core/span.js";

export type TokenSort = "word" | "symbol" | "other" | "end";

const wideSpaces = String.raw`\u00A0\u1680\u2000-\u200B\u202F\u205F\u3000\uFEFF`;
const symbol = `[${symbolCharacters.replace(/[\\^-]/g, "\\$&")}]`;
const wideSigns = "∀→⇒∷∼≈∘▷⊢←";
/** Beyond ASCII, all but spaces and a few signs may be part of a word. */
const wideLetter = String.raw`[^\0-\x7F${wideSpaces}${wideSigns}]`;

const blanks = new RegExp(String.raw`[\t-\r ${wideSpaces}]+`, "y");
const lineComment = new RegExp(String.raw`--+(?!${symbol})[^\n]*`, "y");
const quoted = `${quotedPatterns.variable}|${quotedPatterns.constructor}`;
const word = new RegExp(String.raw`(?!')(?:${quoted}|[\w']+|${wideLetter}+)+`, "y");
const symbols = new RegExp(`${symbol}+`, "y");
const characterLiteral = /'(?:[^'\\\n]|\\[^\n][^'\s]*)'/uy;
const stringPiece = /[^"\\\n]+|\\\s+\\|\\\^.|\\./y;
const commentBracket = /\{-|-\}/g;

export class Scanner {
  sort: TokenSort = "other";
  start = 0;
  end = 0;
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
    /** Where a `'` is known to start no character literal. */
    private readonly ticks?: ReadonlySet<number>,
  ) {}

  next(): void {
    const start = this.skipSpace(this.end);
    const endOfWord = this.endOf(word, start);
    const endOfName = endOfWord ?? this.endOf(symbols, start);
    this.sort = start >= this.text.length ? "end" : endOfWord ? "word" : endOfName ? "symbol" : "other";
    this.start = start;
    this.end = this.sort === "end" ? start : (endOfName ?? this.endOfOther(start));
    this.token = this.text.slice(start, this.end);
  }

  /** The column for layout: tab stops are eight apart. */
  get column(): number {
    for (const char of this.text.slice(this.measuredTo, this.start)) {
      if (char === "\n") this.measuredColumn = 1;
      else this.measuredColumn += char === "\t" ? 8 - ((this.measuredColumn - 1) % 8) : 1;
    }
    this.measuredTo = this.start;
    return this.measuredColumn;
  }

  /** Where a match of the sticky `pattern` at `start` ends. */
  private endOf(pattern: RegExp, start: number): number | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  private skipSpace(from: number): number {
    const { text } = this;
    let at = from;
    for (let end: number | undefined = from; end !== undefined; ) {
      at = this.endOf(blanks, end) ?? end;
      end = text.startsWith("{-", at) ? this.endOfBlockComment(at) : this.endOf(lineComment, at);
    }
    const lastBreak = text.slice(from, at).lastIndexOf("\n");
    this.startsLine = from === 0 || lastBreak >= 0;
    if (lastBreak >= 0) this.measuredTo = from + lastBreak;
    return at;
  }

  private endOfBlockComment(start: number): number {
    commentBracket.lastIndex = start;
    for (let depth = 0, match = commentBracket.exec(this.text); match; match = commentBracket.exec(this.text)) {
      depth += match[0] === "{-" ? 1 : -1;
      if (depth > 0) continue;
      if (this.text[start + 2] === "#") this.pragmas.push({ start, end: commentBracket.lastIndex });
      return commentBracket.lastIndex;
    }
    const span = { start: this.base + start, end: this.base + start + 2 };
    this.problem = new Problem("syntax", span, "this comment is never closed: expected `-}`");
    return this.text.length;
  }

  /** That of a literal, or else of one character. */
  private endOfOther(start: number): number {
    if (this.ticks?.has(start)) return start + 1;
    if (this.text[start] !== '"') return this.endOf(characterLiteral, start) ?? start + 1;
    let at = start + 1;
    for (let end: number | undefined = at; end !== undefined; end = this.endOf(stringPiece, at)) at = end;
    return this.text[at] === '"' ? at + 1 : at;
  }
}
