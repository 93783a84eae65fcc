import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";

export function requireDistinct(binders: readonly { name: string | undefined; span: Span }[]): void {
  if (binders.length < 2) return;
  const seen = new Set<string>();
  for (let i = 0; i < binders.length; i++) {
    const { name, span } = binders[i];
    if (name === undefined || name === "_") continue;
    if (seen.has(name)) throw new Problem("duplicate", span, `\`${name}\` is bound twice here`);
    seen.add(name);
  }
}
