/** What `!`, `~` and `@` mean depends on the spaces around them, which a list of expected tokens would not explain. */
import { symbolCharacters } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Chunk } from "../../syntax/chunk.js";
import type { SyntaxProblem } from "../../syntax/syntax-error.js";

const spacing: Readonly<Record<string, string>> = {
  "!": "a strictness mark is spaced as in `f !x`, and an operator as in `a ! i` or `a!i`",
  "~": "a lazy pattern is spaced as in `f ~(a, b)`",
  "@": "an as-pattern is spaced as in `xs@(x : _)`, and a type argument as in `read @Int`",
};

export function misspacedMark(chunk: Chunk, { position }: SyntaxProblem): Problem | undefined {
  const { text } = chunk;
  // Up to its operand, `(!i)` looks like the name `(!)`.
  const start = text.endsWith("(!", position) ? position - 1 : position;
  const [mark, next] = [text.charAt(start), text.charAt(start + 1)];
  if (!Object.hasOwn(spacing, mark) || (next !== "" && symbolCharacters.includes(next))) return undefined;
  const message = `\`${mark}\` cannot stand here, or not with this spacing`;
  return new Problem("syntax", chunk.spanOf(start, start + 1), message, { notes: [spacing[mark]] });
}
