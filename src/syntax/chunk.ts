import type { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";

export const layoutTokens = { open: "\u0002", separator: "\u0001", close: "\u0003" } as const;

/** The text of one declaration, with layout tokens put in. */
export class Chunk {
  constructor(
    readonly text: string,
    readonly span: Span,
    /** Where in `text` the layout tokens are, in ascending order. */
    private readonly inserted: readonly number[],
    /** How deeply its brackets and blocks nest. */
    readonly depth: number,
    /** Why it cannot be parsed at all. */
    readonly problem: Problem | undefined,
  ) {}

  /** The place in the source of a range of `text`. */
  spanOf(start: number, end: number): Span {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }

  private offsetOf(position: number): number {
    let low = 0;
    let high = this.inserted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.inserted[middle] < position) low = middle + 1;
      else high = middle;
    }
    return this.span.start + position - low;
  }
}
