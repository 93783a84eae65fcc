import type { Span } from "../core/span.js";

/**
 * Builds the value of one grammar rule from its span and the values of its parts. A token is its text, an iteration is
 * an array and a missing option is `undefined`. A rule without an action has the value of its only part. No action gives
 * `null`, and none has side effects, not even on its parts, because a parser may run it on a match that it later abandons.
 */
export type Action = (span: Span, ...parts: never[]) => unknown;

export type Actions = Readonly<Record<string, Action>>;

/** Marks an action that gives its first part as it is when the other parts are empty, so a parser need not call it then. */
export function unlessAlone(action: Action): Action {
  return Object.assign(action, { passesFirstPart: true });
}

/** The actions of the grammar's general-purpose rules. */
export const listActions: Actions = {
  NonemptyListOf: (_, first: unknown, _separators: string[], rest: unknown[]) => [first, ...rest],
  EmptyListOf: () => [],
  Block_explicit: inside,
  Block_implicit: inside,
  Items: (_, _separators: string[], items: unknown[]) => items,
  ItemEnd_last: () => undefined,
};

/** For `open part close`. */
export function inside(_: Span, _open: string, part: unknown): unknown {
  return part;
}

/** For `keyword part`. */
export const after = inside;
