/** A name that is spelt as another language spells it: `‹$wgo›` is a variable, and `«Int#»` a constructor. */

const inside = String.raw`[^‹›«»\x00-\x1F]+`;

/** The sources of regular expressions, as `quoted` in the grammar. */
export const quotedPatterns = { variable: `‹${inside}›`, constructor: `«${inside}»` };

function quotable(text: string): string {
  return text.replace(/[‹›«»\p{Cc}]/gu, "?");
}

export function quotedVariable(text: string): string {
  return `‹${quotable(text)}›`;
}

export function quotedConstructor(text: string): string {
  return `«${quotable(text)}»`;
}

export function isQuoted(name: string): boolean {
  return /^[‹«]/.test(name);
}

export function withoutQuotes(text: string): string {
  return text.replace(/[‹›«»]/g, "");
}
