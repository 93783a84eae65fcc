import { application } from "../../core/build.js";
import { sameItems } from "../../core/lists.js";
import { consName, listName } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Argument, Expr, Sugar } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import { splitQualifier, standardPrefix } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { signatureType, TypeReader, underSignature } from "../types.js";
import { withLocals } from "./bindings.js";
import { desugarNumber, stringLiteral, termBinder, variableExpr } from "./build.js";
import { desugarCase, desugarFunction, patternLambda } from "./matches.js";
import { desugarOperators } from "./operators.js";
import { desugarRecord } from "./records.js";

export function desugarExpr(cx: Context, expr: hs.Expr): Expr {
  const { span } = expr;
  const inner = (part: hs.Expr): Expr => desugarExpr(cx, part);
  switch (expr.tag) {
    case "Var":
    case "Con": {
      const name = expr.tag === "Var" ? cx.names.variable(expr) : cx.names.dataConstructor(expr).name;
      return name === expr.name ? expr : { tag: expr.tag, name, span };
    }
    case "App":
      return desugarApplication(cx, expr);
    case "Literal":
    case "Fraction":
      return desugarNumber(cx, expr);
    case "Infix":
    case "Negated":
      return desugarOperators(cx, expr);
    case "Parenthesised":
      return inner(expr.expr);
    case "Lambda":
      return desugarFunction(cx, expr.clauses, span);
    case "Let":
      return withLocals(cx, expr.locals, () => inner(expr.body));
    case "Case":
      return desugarCase(cx, inner(expr.scrutinee), expr.clauses, span);
    case "If":
      return {
        tag: "If",
        condition: inner(expr.condition),
        consequent: inner(expr.consequent),
        alternative: inner(expr.alternative),
        span,
      };
    case "Do":
      return desugarDo(cx, expr.statements, 0, span);
    case "Typed":
      return {
        tag: "Annotated",
        expr: underSignature(cx, expr.type, () => inner(expr.expr)),
        type: signatureType(cx, expr.type),
        span,
      };
    case "Tuple":
      cx.names.noteTuple(expr.items.length, span);
      return { tag: "Tuple", items: expr.items.map(inner), span };
    case "List":
      return { tag: "List", items: expr.items.map(inner), span };
    case "Range": {
      if (expr.starts.length > 2) throw new Problem("syntax", span, "a range has at most two elements before its `..`");
      const name = `enumFrom${expr.starts.length === 2 ? "Then" : ""}${expr.end ? "To" : ""}`;
      return cx.call(name, [...expr.starts, ...(expr.end ? [expr.end] : [])].map(inner), span);
    }
    case "Comprehension":
      if (expr.items.length > 1) throw new Problem("syntax", span, "a comprehension has one expression before its `|`");
      return desugarComprehension(cx, expr.items[0], expr.statements, { tag: "Con", name: listName, span });
    case "Record":
      return desugarRecord(cx, expr);
  }
}

/** One that needs no change is not copied. */
function desugarApplication(cx: Context, expr: Tagged<hs.Expr, "App">): Expr {
  const head = desugarExpr(cx, expr.head);
  const args = afterRepresentation(head, expr.args).map((arg) => desugarArgument(cx, arg));
  return head === expr.head && sameItems<unknown>(args, expr.args)
    ? (expr as Expr)
    : application<Sugar>(head, args, expr.span);
}

/** In GHC the first type argument of these is how values are represented, which FC does not have. */
const takeRepresentation = ["undefined", "error", "errorWithoutStackTrace", "$", "$!"].map(
  (name) => standardPrefix + name,
);

function afterRepresentation(head: Expr, args: readonly hs.Argument[]): readonly hs.Argument[] {
  const first = args[0];
  if (first.tag !== "TypeArgument" || head.tag !== "Var" || !takeRepresentation.includes(head.name)) return args;
  if (first.type.tag === "Wildcard") return args.slice(1);
  const name = splitQualifier(head.name).name;
  throw new Problem(
    "kind",
    first.span,
    `the first type argument of \`${name}\` is a representation: write \`@_\` before this`,
  );
}

function desugarArgument(cx: Context, arg: hs.Argument): Argument {
  return arg.tag === "TypeArgument"
    ? { ...arg, type: new TypeReader(cx, false, true).read(arg.type) }
    : desugarExpr(cx, arg);
}

function desugarDo(cx: Context, statements: readonly hs.Statement[], i: number, whole: Span): Expr {
  const statement: hs.Statement | undefined = statements[i];
  if (i >= statements.length - 1) {
    if (statement?.tag === "Plain") return desugarExpr(cx, statement.expr);
    throw new Problem("syntax", statement?.span ?? whole, "a `do` block must end in an expression");
  }
  const { span } = statement;
  const rest = (): Expr => desugarDo(cx, statements, i + 1, whole);
  if (statement.tag === "Let") return withLocals(cx, statement.locals, rest);
  const action = desugarExpr(cx, statement.expr);
  if (statement.tag === "Plain") return cx.call(">>", [action, rest()], span);
  const otherwise = (): Expr => cx.call("fail", [stringLiteral("pattern match failure in a do block", span)], span);
  return cx.call(">>=", [action, patternLambda(cx, statement.pattern, rest, otherwise)], span);
}

/** The items, followed by `end`, which is an atom. So no list is built only to be appended. */
function desugarComprehension(
  cx: Context,
  item: hs.Expr,
  [statement, ...others]: readonly hs.Statement[],
  end: Expr,
): Expr {
  const { span } = end;
  if (!statement) return application<Sugar>({ tag: "Con", name: consName, span }, [desugarExpr(cx, item), end], span);
  const rest = (after = end): Expr => desugarComprehension(cx, item, others, after);
  if (statement.tag === "Let") return withLocals(cx, statement.locals, rest);
  const expr = desugarExpr(cx, statement.expr);
  if (statement.tag === "Plain") return { tag: "If", condition: expr, consequent: rest(), alternative: end, span };
  const name = cx.names.fresh("rest");
  const later = variableExpr(name, span);
  const step = patternLambda(
    cx,
    statement.pattern,
    () => rest(later),
    () => later,
    [termBinder(name, span)],
  );
  return cx.call("forEach'", [expr, step, end], span);
}
