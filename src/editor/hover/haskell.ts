/** Desugaring makes terms of patterns, guards and statements too, and their types would mislead. */
import { covers, type Span } from "../../core/span.js";
import type * as hs from "../../haskell/syntax/ast.js";

const otherTags = new Set(["Clause", "PatternBinding", "Signature", "Bind", "ClassInstance", "Class", "Data"]);

/** Where the written expressions of the declaration at `cursor` start. There are none if the cursor is in a pattern. */
export function haskellTermStarts(declarations: readonly hs.Declaration[], cursor: Span): Set<number> {
  const starts = new Set<number>();
  const pending: object[] = declarations.filter(({ span }) => covers(span, cursor));
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { tag, span, pattern, patterns = [] } = node as Partial<hs.Clause & { tag: string; pattern: hs.Pattern }>;
    if ([...patterns, pattern].some((each) => each && covers(each.span, cursor))) return new Set();
    if (tag && span && !otherTags.has(tag)) starts.add(span.start);
    for (const [field, value] of Object.entries(node)) {
      if (typeof value === "object" && value && !field.startsWith("pattern")) pending.push(value);
    }
  }
  return starts;
}
