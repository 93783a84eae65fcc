import { firstRepeated } from "./names.js";
import { Problem } from "./problem.js";
import type { Span } from "./span.js";

export function requireDistinct(binders: readonly { name: string | undefined; span: Span }[]): void {
  const repeated = firstRepeated(binders);
  if (repeated) throw new Problem("duplicate", repeated.span, `\`${repeated.name}\` is bound twice here`);
}
