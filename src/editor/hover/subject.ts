/** What the kinds of hover have in common. */
import type { Span } from "../../core/span.js";
import type { Implication } from "../../elaborate/constraints/implication.js";
import type { Block } from "../../report/explanation/blocks.js";
import type { Display } from "../../types/display.js";
import type { Observations, Seen } from "../observations.js";
import type { Reading } from "../reading.js";
import type { Site } from "../scopes.js";
import type { Token } from "../tokens.js";

/** A token, and all that covers it. */
export interface Cursor {
  readonly reading: Reading;
  readonly observations: Observations;
  readonly token: Token;
  readonly facts: readonly Seen[];
  /** Parents first. */
  readonly sites: readonly Site[];
  /** The innermost. */
  readonly scope: Implication | undefined;
}

/** What a hover is about, and the scope whose givens hold there. */
export interface Subject {
  readonly span: Span;
  readonly scope: Implication | undefined;
  readonly describe: (show: Display) => Block[];
}

/** A hover shows more of a type than a message does. */
export const mostLeaves = 200;

export const code = (text: string): Block => ({ tag: "code", text });
export const prose = (text: string): Block => ({ tag: "prose", text });

export function quoted({ reading }: Cursor, span: Span): string {
  return reading.file.quote(span, 40);
}
