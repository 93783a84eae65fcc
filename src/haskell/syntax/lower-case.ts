/** A name in lower case may start an infix declaration, so parsing stops only later, and would blame the wrong token. */
import { Problem } from "../../core/problem.js";
import type { Chunk } from "../../syntax/chunk.js";
import type { SyntaxProblem } from "../../syntax/syntax-error.js";

/** Each matches all that was parsed: what comes before the name, the name, and its arguments. */
const places = [
  {
    what: "type",
    parsed: /^((?:data|newtype|type(?:\s+family)?)\s+)(?!family\b|instance\b)([a-z][\w']*)(?:\s[\w\s']*)?$/,
  },
  { what: "class", parsed: /^(class\s+)([a-z][\w']*)(?:\s[\w\s']*)?$/ },
  { what: "constructor", parsed: /^((?:data|newtype)\b.*[=|]\s*)(?!forall\b)([a-z][\w']*)(?:\s[\w\s']*)?$/s },
];
const longestSearched = 10_000;

export function lowerCaseName(chunk: Chunk, { position }: SyntaxProblem): Problem | undefined {
  const mayBeInfix = /[.!*]/.test(chunk.text.charAt(position));
  if (mayBeInfix || position > longestSearched) return undefined;
  for (const { what, parsed } of places) {
    const [, before, name] = parsed.exec(chunk.text.slice(0, position)) ?? [];
    if (name === undefined) continue;
    const span = chunk.spanOf(before.length, before.length + name.length);
    return new Problem("syntax", span, `the name of a ${what} starts with a capital letter, but this is \`${name}\``);
  }
  return undefined;
}
