/** FC here has no coercions between kinds, so a proof that would change one cannot be written. */
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import { showEquation } from "./display.js";
import type { Equation } from "./types.js";

export function needsKindCoercion({ left, right }: Equation, span: Span): Problem {
  const message = `this needs the kind coercion \`${showEquation({ left, right })}\`, and kind coercions are not supported`;
  return new Problem("unsupported", span, message, { notes: ["two kinds are equal only up to renaming and synonyms"] });
}
