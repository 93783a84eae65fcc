import type { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";

export const layoutTokens = { open: "\u0002", separator: "\u0001", close: "\u0003" } as const;

/** What layout has found out about a declaration. */
export interface Shape {
  /** Where in the text the layout tokens are, in ascending order. */
  readonly inserted: readonly number[];
  readonly depth: number;
}

/** The text of one declaration, with layout tokens put in. */
export class Chunk {
  constructor(
    readonly text: string,
    readonly span: Span,
    private readonly shape?: Shape,
    /** Why it cannot be parsed at all. */
    readonly problem?: Problem,
  ) {}

  /** How deeply its brackets and blocks nest. */
  get depth(): number {
    return this.shape?.depth ?? depthOfBrackets(this.text);
  }

  /** Up to this position, the text is the source's. */
  get unchangedUpTo(): number {
    return this.shape?.inserted[0] ?? this.text.length;
  }

  /** The place in the source of a range of `text`. */
  spanOf(start: number, end: number): Span {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }

  private offsetOf(position: number): number {
    const inserted = this.shape?.inserted ?? [];
    let low = 0;
    let high = inserted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (inserted[middle] < position) low = middle + 1;
      else high = middle;
    }
    return this.span.start + position - low;
  }
}

function depthOfBrackets(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const char of text) {
    if (char === "(" || char === "[") deepest = Math.max(deepest, ++depth);
    else if ((char === ")" || char === "]") && depth > 0) depth--;
  }
  return deepest;
}
