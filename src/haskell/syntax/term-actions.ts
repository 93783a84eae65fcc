/** Builds Haskell's terms and patterns. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Literal } from "../../core/tree.js";
import { type Actions, after, inside, unlessAlone } from "../../syntax/actions.js";
import { quotedLiteral } from "../../syntax/literals.js";
import type {
  Argument,
  Clause,
  Expr,
  FieldValue,
  Guarded,
  Local,
  Numeral,
  Operator,
  Pattern,
  Rhs,
  Statement,
  Type,
} from "./ast.js";

type ListEnd = { end: Expr | undefined } | { statements: Statement[] } | undefined;

function printableLiteral(span: Span, text: string): Literal {
  const hidden = /[^ -~]/.test(text) && /[\p{Cc}\p{Cf}\p{Co}\p{Zl}\p{Zp}]/u.exec(text.replace(/\\(\s+\\|\^?.)/g, ""));
  if (!hidden) return quotedLiteral(span, text);
  const written = hidden[0] === "\t" ? "t" : hidden[0].codePointAt(0);
  throw new Problem("syntax", span, `this literal has a character that does not print; write it as \`\\${written}\``);
}

/** `(op e)` or `(e op)`, as a sequence with an operand missing. */
function section(span: Span, left: Operator[], expr: Expr, right: Operator[]): Expr {
  const inner = expr.tag === "Infix" ? expr : { operands: [expr], operators: [] };
  const operands = left.length > 0 ? [undefined, ...inner.operands] : [...inner.operands, undefined];
  return parenthesised(span, { tag: "Infix", operands, operators: [...left, ...inner.operators, ...right], span });
}

function parenthesised(span: Span, expr: Expr): Expr {
  return expr.tag === "Infix" || expr.tag === "Negated" || expr.tag === "Con"
    ? { tag: "Parenthesised", expr, span }
    : expr;
}

/** For `operand (operator operand)*`, in terms, patterns and types alike. */
export const infixSequence = unlessAlone((span, first: unknown, operators: Operator[], rest: unknown[]) =>
  rest.length === 0 ? first : { tag: "Infix", operands: [first, ...rest], operators, span },
);

export const termActions: Actions = {
  Rhs: (_, branches: Guarded[], locals?: Local[]): Rhs => ({ branches, locals }),
  Guarded_plain: (_, _equals: string, body: Expr): Guarded[] => [{ guards: [], body }],
  GuardedExpr: (_, _bar: string, guards: Statement[], _equals: string, body: Expr): Guarded => ({ guards, body }),
  Statement_bind: (span, pattern: Pattern, _: string, expr: Expr): Statement => ({ tag: "Bind", pattern, expr, span }),
  Statement_let: (span, locals: Local[]): Statement => ({ tag: "Let", locals, span }),
  Statement_plain: (span, expr: Expr): Statement => ({ tag: "Plain", expr, span }),
  LetBlock: after,

  Expr: unlessAlone((span, expr: Expr, type?: Type): Expr => (type ? { tag: "Typed", expr, type, span } : expr)),
  Operators: infixSequence,
  Signed_negated: (span, _: string, expr: Expr): Expr => ({ tag: "Negated", expr, span }),
  Operand_lambdaCase: (span, _: string, _case: string, clauses: Clause[]): Expr => ({
    tag: "Lambda",
    clauses,
    isCase: true,
    span,
  }),
  Operand_lambda: (span, _: string, patterns: Pattern[], _arrow: string, body: Expr): Expr => {
    const rhs = { branches: [{ guards: [], body }], locals: undefined };
    return { tag: "Lambda", clauses: [{ patterns, rhs, span }], span };
  },
  Operand_let: (span, locals: Local[], _: string, body: Expr): Expr => ({ tag: "Let", locals, body, span }),
  Operand_case: (span, _: string, scrutinee: Expr, _of: string, clauses: Clause[]): Expr => ({
    tag: "Case",
    scrutinee,
    clauses,
    span,
  }),
  Operand_if: (
    span,
    _if: string,
    condition: Expr,
    _a: string,
    _then: string,
    consequent: Expr,
    _b: string,
    _else: string,
    alternative: Expr,
  ): Expr => ({
    tag: "If",
    condition,
    consequent,
    alternative,
    span,
  }),
  Operand_do: (span, _: string, statements: Statement[]): Expr => ({ tag: "Do", statements, span }),
  Application: unlessAlone(
    (span, head: Expr, args: Argument[]): Expr => (args.length === 0 ? head : { tag: "App", head, args, span }),
  ),
  WithFields: unlessAlone((span, atom: Expr, lists: FieldValue<Expr>[][]) =>
    lists.reduce((base, fields): Expr => ({ tag: "Record", base, fields, span }), atom),
  ),
  FieldList: inside,
  FieldValue: (span, name: string, _: string, value: unknown): FieldValue<unknown> => ({ name, value, span }),
  Atom_rightSection: (span, _: string, operator: Operator, expr: Expr) => section(span, [operator], expr, []),
  Atom_leftSection: (span, _: string, expr: Expr, operator: Operator) => section(span, [], expr, [operator]),
  Atom_parenthesised: (span, _: string, items: Expr[]): Expr =>
    items.length === 1 ? parenthesised(span, items[0]) : { tag: "Tuple", items, span },
  Atom_list: (span, _: string, items: Expr[], rest: ListEnd): Expr => {
    if (!rest) return { tag: "List", items, span };
    return "end" in rest
      ? { tag: "Range", starts: items, end: rest.end, span }
      : { tag: "Comprehension", items, statements: rest.statements, span };
  },
  ListEnd_range: (_, _dots: string, end?: Expr): ListEnd => ({ end }),
  ListEnd_comprehension: (_, _bar: string, statements: Statement[]): ListEnd => ({ statements }),
  Literal_character: printableLiteral,
  Literal_string: printableLiteral,
  Literal_fraction: (span, value: string): Numeral => ({ tag: "Fraction", value, span }),
  Alternative: (span, pattern: Pattern, rhs: Rhs): Clause => ({ patterns: [pattern], rhs, span }),
};

export const patternActions: Actions = {
  Pattern: unlessAlone(
    (span, pattern: Pattern, type?: Type): Pattern => (type ? { tag: "Typed", pattern, type, span } : pattern),
  ),
  InfixPattern: infixSequence,
  PatternApplication_negative: (span, _: string, literal: Numeral): Pattern => ({ tag: "Negative", literal, span }),
  PatternApplication_applied: unlessAlone((span, head: Pattern, args: Pattern[]): Pattern => {
    if (args.length === 0) return head;
    // In `(Just) x` the constructor is a whole pattern, which takes no more arguments.
    const isWhole = head.tag === "Con" && head.span.start > span.start;
    return { tag: "App", head: isWhole ? { tag: "App", head, args: [], span } : head, args, span };
  }),
  APattern_as: (span, name: string, _: string, pattern: Pattern): Pattern => ({ tag: "As", name, pattern, span }),
  APattern_variable: (span, name: string): Pattern => ({ tag: "Var", name, span }),
  APattern_record: (span, name: string, fields: FieldValue<Pattern>[]): Pattern => ({
    tag: "Record",
    name,
    fields,
    span,
  }),
  APattern_constructor: (span, name: string): Pattern => ({ tag: "Con", name, span }),
  APattern_wildcard: (span): Pattern => ({ tag: "Wildcard", span }),
  APattern_lazy: (span, _: string, pattern: Pattern): Pattern => ({ tag: "Lazy", pattern, span }),
  APattern_strict: (span, _: string, pattern: Pattern): Pattern => ({ tag: "Strict", pattern, span }),
  APattern_parenthesised: (span, _: string, items: Pattern[]): Pattern =>
    items.length === 1 ? items[0] : { tag: "Tuple", items, span },
  APattern_list: (span, _: string, items: Pattern[]): Pattern => ({ tag: "List", items, span }),
};
