/** Infix operators, negation and sections. */
import { application, lambda } from "../../core/build.js";
import { type Fixity, resolveInfix } from "../../core/fixity.js";
import { Problem } from "../../core/problem.js";
import { spanning } from "../../core/span.js";
import type { Expr, Sugar } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import type * as hs from "../syntax/ast.js";
import { termBinder, variableExpr } from "./build.js";
import { desugarExpr } from "./expressions.js";

/** Negation is read as a subtraction whose left operand is missing. */
type Operator = hs.Operator & { readonly isNegation?: boolean };
type Operand = Expr | undefined;

const negation: Fixity = { precedence: 6, associativity: "left" };

function fixityOf(cx: Context, { tag, name, isNegation }: Operator): Fixity {
  return isNegation ? negation : cx.names.fixity(tag === "Var" ? "values" : "constructors", name);
}

/** Of the operators on the left of a clause, the one that it defines must bind least tightly. */
export function requireOutermost(cx: Context, name: string, operators: readonly hs.Operator[]): void {
  const outermost = resolveInfix<Operator | undefined, Operator>([], operators, {
    fixity: (operator) => fixityOf(cx, operator),
    combine: (_left, operator) => operator,
  });
  if (outermost?.tag === "Con")
    throw new Problem(
      "syntax",
      outermost.span,
      `this pattern with \`${outermost.name}\` needs parentheses, since \`${name}\` binds more tightly`,
    );
}

export function desugarOperators(cx: Context, expr: Tagged<hs.Expr, "Infix" | "Negated">): Expr {
  const written = expr.tag === "Infix" ? expr : { operands: [expr], operators: [] };
  const fixity = (operator: Operator): Fixity => fixityOf(cx, operator);
  const [operands, operators]: [Operand[], Operator[]] = [[], []];
  written.operands.forEach((operand, i) => {
    if (operand?.tag === "Negated") {
      const previous = operators.at(-1);
      if (previous && fixity(previous).precedence >= negation.precedence) {
        throw new Problem("syntax", operand.span, `a negation after \`${previous.name}\` needs parentheses`);
      }
      operands.push(undefined);
      operators.push({ tag: "Var", name: "-", span: operand.span, isNegation: true });
    }
    operands.push(operand && desugarExpr(cx, operand.tag === "Negated" ? operand.expr : operand));
    if (written.operators[i]) operators.push(written.operators[i]);
  });
  let applied = 0;
  const combine = (left: Operand, operator: Operator, right: Operand): Operand => {
    applied++;
    if (operator.isNegation && right) return cx.call("negate", [right], spanning(operator.span, right.span));
    const fun = desugarExpr(cx, { tag: operator.tag, name: operator.name, span: operator.span } as hs.Expr);
    if (left && right) {
      // As in GHC, `f $ x` is typed like `f x`, so that `f` may be of higher rank.
      const isApplication = fun.tag === "Var" && fun.name === "Prelude.$";
      return application<Sugar>(
        isApplication ? left : fun,
        isApplication ? [right] : [left, right],
        spanning(left.span, right.span),
      );
    }
    if (applied < operators.length)
      throw new Problem(
        "syntax",
        operator.span,
        `the operand of this section of \`${operator.name}\` needs parentheses`,
      );
    const { span } = expr;
    if (!right) return application<Sugar>(fun, left ? [left] : [], span);
    const name = cx.names.fresh("x");
    return lambda<Sugar>(
      [termBinder(name, span)],
      application<Sugar>(fun, [variableExpr(name, span), right], span),
      span,
    );
  };
  return resolveInfix(operands, operators, { fixity, combine }) as Expr;
}
