/** Small terms and types that desugaring makes. */
import { typeCon, typeVar } from "../../core/build.js";
import type { Span } from "../../core/span.js";
import type { Expr, Pattern, Sugar, Type } from "../../core/sugar.js";
import type { Alternative, TermBinder } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import type { Numeral } from "../syntax/ast.js";

export function variableExpr(name: string, span: Span): Expr {
  return { tag: "Var", name, span };
}

/** A type constructor applied to variables. */
export function appliedToVariables(name: string, variables: readonly string[], span: Span): Type {
  return typeCon<Sugar>(
    name,
    variables.map((variable) => typeVar(variable, span)),
    span,
  );
}

export function stringLiteral(value: string, span: Span): Expr {
  return { tag: "Literal", sort: "string", value, span };
}

/** The prelude makes an `Integer` of an `Int` literal or of digits, and a `Rational` of a fraction's digits. */
export function desugarNumber(cx: Context, literal: Numeral): Expr {
  const { span, value } = literal;
  if (literal.tag === "Fraction")
    return cx.call("fromRational", [cx.call("rational'", [stringLiteral(value, span)], span)], span);
  if (literal.sort !== "int") return literal;
  const fitsInt = value.length < 19 || BigInt(value) < 2n ** 63n;
  const integer = fitsInt
    ? cx.call("integer'", [literal], span)
    : cx.call("digits'", [stringLiteral(value, span)], span);
  const general = cx.call("fromInteger", [integer], span);
  return { tag: "Overloaded", literal, general, span };
}

export function termBinder(name: string | undefined, span: Span): TermBinder<Sugar> {
  return { tag: "TermBinder", name, type: undefined, span };
}

/** A constructor with a variable, or `_`, for each field. */
export function flatPattern(name: string, variables: readonly (string | undefined)[], span: Span): Pattern {
  return { tag: "ConPattern", name, binders: variables.map((variable) => termBinder(variable, span)), span };
}

export function caseOf(scrutinee: Expr, pattern: Pattern, body: Expr, span: Span, otherwise?: Expr): Expr {
  const first: Alternative<Sugar> = { pattern, body, span };
  const alternatives = otherwise ? [first, { pattern: termBinder(undefined, span), body: otherwise, span }] : [first];
  return { tag: "Case", scrutinee, alternatives, span };
}
