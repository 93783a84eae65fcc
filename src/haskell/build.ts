/** Small terms that desugaring makes. */
import type { Span } from "../core/span.js";
import type { Expr, Sugar } from "../core/sugar.js";
import type { Alternative, TermBinder } from "../core/tree.js";

export function variableExpr(name: string, span: Span): Expr {
  return { tag: "Var", name, span };
}

export function termBinder(name: string | undefined, span: Span): TermBinder<Sugar> {
  return { tag: "TermBinder", name, type: undefined, span };
}

export function caseOf(
  scrutinee: Expr,
  { pattern, body }: Omit<Alternative<Sugar>, "span">,
  otherwise: Expr | undefined,
  span: Span,
): Expr {
  const first = { pattern, body, span };
  if (!otherwise) return { tag: "Case", scrutinee, alternatives: [first], span };
  const second = { pattern: termBinder(undefined, span), body: otherwise, span };
  return { tag: "Case", scrutinee, alternatives: [first, second], span };
}
