/**
 * Haskell's layout rule, for one declaration. The rule that closes a block "on a parse error" is replaced by the cases
 * in which it applies: a closing bracket, a comma, `in`, `then`, `else`, `of`, `where` and `deriving`; and in Haskell
 * `..`, a `|` after `do`, and the `=` that ends a `let` guard.
 */
import { Problem } from "../core/problem.js";
import { Chunk, layoutTokens } from "./chunk.js";
import type { Scanner } from "./scanner.js";

interface Context {
  /** A block opened by layout, an explicit bracket, or a keyword that awaits its partner. */
  readonly sort: "block" | "brace" | "bracket" | "let" | "if" | "case";
  readonly keyword: string;
  readonly column: number;
  /** The index of the innermost block that no brace hides, or -1. */
  readonly block: number;
  /** The index of the innermost bracket or brace, or -1. */
  readonly bracket: number;
  /** In a block: before the `=` or `->` of an item, where a comma belongs to the item. */
  inHead: boolean;
  /** In a block: after the `=` of an item, where neither a comma nor another `=` belongs to it. */
  afterEquals: boolean;
}

const continuesItem = new Set(["then", "else", "of", "in", ")", "]", "}", ","]);
const keywords = new Set(["in", "then", "else", "of", "if", "case", "where", "deriving", "let", "letrec", "do"]);
const mayStartItem = new Set(["!", "~", "-", "@", "@~", "\\"]);

export class Layout {
  private readonly stack: Context[] = [];
  private readonly inserted: number[] = [];
  private readonly start: number;
  private text = "";
  private copiedTo: number;
  private previousEnd: number;
  private previous = "";
  private awaitingBlock: string | undefined = undefined;
  private depth = 0;
  private problem: Problem | undefined = undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly base: number,
    private readonly blockKeywords: ReadonlySet<string>,
  ) {
    this.start = scanner.start;
    this.copiedTo = scanner.start;
    this.previousEnd = scanner.start;
  }

  get insideBraces(): boolean {
    return this.stack.some((context) => context.sort === "brace");
  }

  get atTopLevel(): boolean {
    return this.awaitingBlock === undefined && this.stack.every(({ sort }) => sort === "let");
  }

  /** Takes the scanner's current token. */
  accept(): void {
    const { scanner } = this;
    const { token } = scanner;
    const keyword = this.awaitingBlock;
    this.awaitingBlock = undefined;
    const opened = keyword !== undefined && token !== "{" && this.openBlock(keyword);
    if (!opened && scanner.startsLine && !(keyword && token === "{")) this.startLine(token);
    if (scanner.sort === "word") {
      if (keywords.has(token)) this.followWord(token);
    } else this.follow(token);
    this.previous = token;
    this.previousEnd = scanner.end;
  }

  refuse(message: string): void {
    const span = { start: this.base + this.scanner.start, end: this.base + this.scanner.end };
    this.problem ??= new Problem("syntax", span, message);
  }

  finish(): Chunk {
    if (this.awaitingBlock) this.insertEmptyBlock();
    this.closeTo(0);
    const text = this.text + this.scanner.text.slice(this.copiedTo, this.previousEnd);
    const span = { start: this.base + this.start, end: this.base + this.previousEnd };
    return new Chunk(text, span, { inserted: this.inserted, depth: this.depth }, this.problem);
  }

  private get isHaskell(): boolean {
    return this.blockKeywords.has("do");
  }

  private get block(): number {
    return this.stack.at(-1)?.block ?? -1;
  }

  private get bracket(): number {
    return this.stack.at(-1)?.bracket ?? -1;
  }

  private openBlock(keyword: string): boolean {
    const { column } = this.scanner;
    const outer = this.block < 0 ? undefined : this.stack[this.block];
    const nestedDo = keyword === "do" && outer?.keyword === "do" && column === outer.column;
    if (outer && column <= outer.column && !nestedDo) {
      this.insertEmptyBlock();
      return false;
    }
    this.insert(layoutTokens.open);
    this.push("block", keyword, column);
    return true;
  }

  private startLine(token: string): void {
    const { column, sort } = this.scanner;
    for (let index = this.block; index >= 0 && column <= this.stack[index].column; index = this.block) {
      const endsBlock =
        token === "where" ||
        ((token === "deriving" || token === "`") && this.isHaskell) ||
        (sort === "symbol" && !mayStartItem.has(token) && token[0] !== "\\");
      if (column < this.stack[index].column || endsBlock) this.closeTo(index);
      else {
        const isOutdentedIn = token === "in" && this.isHaskell && this.stack[index + 1]?.sort === "let";
        if (continuesItem.has(token) && !isOutdentedIn) return;
        this.closeTo(index + 1);
        this.insert(layoutTokens.separator);
        this.setInHead(true);
        return;
      }
    }
  }

  private follow(token: string): void {
    switch (token) {
      case "(":
      case "[":
        this.push("bracket");
        return;
      case "{":
        this.push("brace");
        return;
      case ")":
      case "]":
      case "}":
        if (this.bracket >= 0) this.closeTo(this.bracket);
        return;
      case "..":
        if (this.isHaskell && this.bracket >= 0) this.closeTo(this.bracket + 1);
        return;
      case ",":
        this.closeLetGuard();
        this.followComma();
        return;
      case ";":
        while (this.stack.at(-1)?.sort === "let") this.stack.pop();
        this.setInHead(true);
        return;
      case "|":
        this.closeBlocksOf("do");
        this.setInHead(true);
        return;
      case "=":
        this.closeLetGuard();
        this.setInHead(false);
        if (this.block > this.bracket) this.stack[this.block].afterEquals = true;
        return;
      case "->":
      case "→":
        this.setInHead(false);
        return;
      default:
        if (token < " ") this.refuse("a control character cannot appear here");
    }
  }

  private followWord(word: string): void {
    if (word === "in") this.closeToMarker("let", false);
    else if (word === "then") this.closeToMarker("if", true);
    else if (word === "else") this.closeToMarker("if", false);
    else if (word === "of") this.closeToMarker("case", false);
    else if (word === "if") this.push("if");
    else if (word === "case" && this.previous === "\\") this.awaitingBlock = "of";
    else if (word === "case") this.push("case");
    else if (word === "where") this.closeBlocksOf("do");
    else if (word === "deriving" && this.isHaskell) this.closeConstructors();
    if (!this.blockKeywords.has(word)) return;
    if (word.startsWith("let")) this.push("let");
    this.awaitingBlock = word;
  }

  private followComma(): void {
    const { block, bracket } = this;
    if (bracket < 0) return;
    if (block > bracket && this.stack[block].inHead && this.stack[block].keyword !== "do") return;
    this.closeTo(bracket + 1);
  }

  private setInHead(inHead: boolean): void {
    if (this.block <= this.bracket) return;
    this.stack[this.block].inHead = inHead;
    if (inHead) this.stack[this.block].afterEquals = false;
  }

  private closeLetGuard(): void {
    const { block } = this;
    if (this.isHaskell && block > this.bracket && this.stack[block].keyword === "let" && this.stack[block].afterEquals)
      this.closeTo(block - 1);
  }

  /** The body of an instance goes on after the `deriving` of a data instance in it. */
  private closeConstructors(): void {
    const outermost = this.scanner.text.startsWith("instance", this.start) ? 1 : 0;
    while (this.block > this.bracket && this.block >= outermost && this.stack[this.block].keyword === "where")
      this.closeTo(this.block);
  }

  private closeBlocksOf(keyword: string): void {
    while (this.block > this.bracket && this.stack[this.block].keyword === keyword) this.closeTo(this.block);
  }

  private closeToMarker(sort: Context["sort"], keep: boolean): void {
    for (let index = this.stack.length - 1; index > this.bracket; index--) {
      if (this.stack[index].sort !== sort) continue;
      this.closeTo(keep ? index + 1 : index);
      return;
    }
  }

  private push(sort: Context["sort"], keyword = "", column = 0): void {
    const index = this.stack.length;
    const block = sort === "block" ? index : sort === "brace" ? -1 : this.block;
    const bracket = sort === "brace" || sort === "bracket" ? index : this.bracket;
    this.stack.push({ sort, keyword, column, block, bracket, inHead: true, afterEquals: false });
    if (index >= this.depth) this.depth = index + 1;
  }

  private closeTo(height: number): void {
    while (this.stack.length > height) if (this.stack.pop()?.sort === "block") this.insert(layoutTokens.close);
  }

  private insertEmptyBlock(): void {
    this.insert(layoutTokens.open);
    this.insert(layoutTokens.close);
  }

  /** Layout tokens go right after the previous token, so that no span ends in a comment. */
  private insert(token: string): void {
    this.text += this.scanner.text.slice(this.copiedTo, this.previousEnd);
    this.copiedTo = this.previousEnd;
    this.inserted.push(this.text.length);
    this.text += token;
  }
}
