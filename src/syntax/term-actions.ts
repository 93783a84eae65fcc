/** Builds terms, binders and patterns. */
import { application, lambda, typeBinder, variable } from "../core/build.js";
import { type InfixRules, resolveInfix, standardFixity } from "../core/fixity.js";
import { isNumber } from "../core/literals.js";
import { tupleName } from "../core/names.js";
import { type Span, spanning } from "../core/span.js";
import type {
  Alternative,
  Argument,
  Bind,
  Binder,
  Coercion,
  Equality,
  Expr,
  Pattern,
  Tagged,
  TermBind,
  TermBinder,
  Type,
} from "../core/tree.js";
import { type Actions, after, inside, unlessAlone } from "./actions.js";
import { fractionLiteral, integerLiteral, negated, quotedLiteral } from "./literals.js";

type Name = Tagged<Expr, "Var" | "Con">;

const infixRules: InfixRules<Expr, Name> = {
  fixity: (operator) => standardFixity(operator.name),
  combine: (left, operator, right) => application(operator, [left, right], spanning(left.span, right.span)),
};

const variableName = (span: Span, name: string): Expr => ({ tag: "Var", name, span });
const constructorName = (span: Span, name: string): Expr => ({ tag: "Con", name, span });

/** `(op e)` is `\x -> x op e`. The parameter is named after its place, to differ from those around it. */
function rightSection(span: Span, operator: Name, operand: Expr): Expr {
  const name = `section'${span.start}`;
  return lambda(
    [{ tag: "TermBinder", name, span }],
    application(operator, [variable(name, span), operand], span),
    span,
  );
}

/** The tokens that Haskell shares. */
export const tokenActions: Actions = {
  Literal_integer: integerLiteral,
  Literal_character: quotedLiteral,
  Literal_string: quotedLiteral,
  VariableName_operator: inside,
  ConstructorName_operator: inside,
  Operator_variable: variableName,
  Operator_constructor: constructorName,
  Operator_namedVariable: (span, _: string, name: string) => variableName(span, name),
  Operator_namedConstructor: (span, _: string, name: string) => constructorName(span, name),
  Atom_variable: variableName,
  Atom_constructor: constructorName,
  Atom_special: constructorName,
  TypeAnnotation: after,
};

const expression = unlessAlone(
  (span, operand: Expr, casts: { coercion: Coercion; span: Span }[], type: Type | undefined): Expr => {
    let expr = operand;
    for (const cast of casts) {
      expr = { tag: "Cast", expr, coercion: cast.coercion, span: { start: span.start, end: cast.span.end } };
    }
    return type ? { tag: "Annotated", expr, type, span } : expr;
  },
);

export const termActions: Actions = {
  Expr: expression,
  OpenExpr: expression,
  OpenAnnotation: after,
  Cast: (span, _: string, coercion: Coercion) => ({ coercion, span }),
  Operators: unlessAlone((_, first: Expr, operators: Name[], rest: Expr[]) =>
    rest.length === 0 ? first : resolveInfix([first, ...rest], operators, infixRules),
  ),
  Literal_fraction: fractionLiteral,
  Operand_lambda: (span, _: string, binders: Binder[], _arrow: string, body: Expr) => lambda(binders, body, span),
  Operand_let: (span, _: string, binds: Bind[], _in: string, body: Expr): Expr => ({ tag: "Let", binds, body, span }),
  Operand_letrec: (span, _: string, binds: TermBind[], _in: string, body: Expr): Expr => ({
    tag: "LetRec",
    binds,
    body,
    span,
  }),
  Operand_case: (span, _: string, scrutinee: Expr, _of: string, alternatives: Alternative[]): Expr => ({
    tag: "Case",
    scrutinee,
    alternatives,
    span,
  }),
  Operand_if: (
    span,
    _: string,
    condition: Expr,
    _then: string,
    consequent: Expr,
    _else: string,
    alternative: Expr,
  ): Expr => ({
    tag: "If",
    condition,
    consequent,
    alternative,
    span,
  }),
  Operand_negation: (span, _: string, operand: Expr) =>
    operand.tag === "Literal" && isNumber(operand)
      ? negated(operand, span)
      : application(variable("negate", span), [operand], span),
  Application: unlessAlone((span, head: Expr, args: Argument[]) => application(head, args, span)),
  CoercionArgument: (span, _: string, coercion: Coercion): Argument => ({ tag: "CoercionArgument", coercion, span }),
  Atom_rightSection: (span, _: string, operator: Name, operand: Expr) => rightSection(span, operator, operand),
  Atom_leftSection: (span, _: string, operand: Expr, operator: Name) => application(operator, [operand], span),
  Atom_parenthesised: (span, _: string, items: Expr[]): Expr =>
    items.length === 1 ? items[0] : { tag: "Tuple", items, span },
  Atom_list: (span, _: string, items: Expr[]): Expr => ({ tag: "List", items, span }),

  TermBind_annotated: (span, name: string, type: Type, _: string, value: Expr): Bind => ({
    tag: "TermBind",
    name,
    type,
    value,
    span,
  }),
  TermBind_plain: (span, name: string, binders: Binder[], _: string, body: Expr): Bind => ({
    tag: "TermBind",
    name,
    type: undefined,
    value: lambda(binders, body, span),
    span,
  }),
  Binder_coercion: (span, _: string, name: string | undefined): Binder => ({
    tag: "CoercionBinder",
    name,
    equality: undefined,
    span,
  }),
  Binder_annotatedCoercion: (
    span,
    _at: string,
    _open: string,
    name: string | undefined,
    _: string,
    equality: Equality,
  ): Binder => ({
    tag: "CoercionBinder",
    name,
    equality,
    span,
  }),
  Binder_type: after,
  Binder_unusedType: (span) => typeBinder("_", span),
  TermBinder_plain: (span, name: string | undefined): Binder => ({ tag: "TermBinder", name, type: undefined, span }),
  TermBinder_annotated: (span, _: string, name: string | undefined, type: Type): Binder => ({
    tag: "TermBinder",
    name,
    type,
    span,
  }),
  BinderName_unused: () => undefined,

  Alternative: (span, pattern: Pattern, _: string, body: Expr): Alternative => ({ pattern, body, span }),
  Pattern_constructor: (span, name: string, binders: Binder[]): Pattern => ({ tag: "ConPattern", name, binders, span }),
  Pattern_negative: (span, _: string, digits: string) => negated(integerLiteral(span, digits), span),
  Pattern_negativeFraction: (span, _: string, digits: string) => negated(fractionLiteral(span, digits), span),
  Pattern_infix: (span, left: TermBinder, name: string, right: TermBinder): Pattern => ({
    tag: "ConPattern",
    name,
    binders: [left, right],
    span,
  }),
  Pattern_tuple: (span, _open: string, first: TermBinder, _: string[], rest: TermBinder[]): Pattern => ({
    tag: "ConPattern",
    name: tupleName(rest.length + 1),
    binders: [first, ...rest],
    span,
  }),
  Pattern_parenthesised: inside,
};
