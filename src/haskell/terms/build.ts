/** Small terms that desugaring makes. */
import type { Span } from "../../core/span.js";
import type { Expr, Sugar } from "../../core/sugar.js";
import type { Alternative, TermBinder, Unreadable } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import { splitQualifier, standardPrefix } from "../scope/names.js";

export function variableExpr(name: string, span: Span): Expr {
  return { tag: "Var", name, span };
}

/** What stands for an instance or equation with an error: what cannot be proved of the types in it may be for want of it. */
export function missingInstance(written: object, span: Span): Unreadable {
  const families = [...namesIn(written, "Con")].flatMap((name) => [name, standardPrefix + splitQualifier(name).name]);
  return { tag: "Unreadable", families, span };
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
