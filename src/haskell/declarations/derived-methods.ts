/** The methods of a derived instance, written over helpers in the prelude. */
import { application, functionType, lambda, typeCon } from "../../core/build.js";
import { isOperator } from "../../core/names.js";
import type { Span } from "../../core/span.js";
import type { Expr, Sugar, TermBind, Type } from "../../core/sugar.js";
import type { Alternative } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import type { ConstructorInfo } from "../scope/exports.js";
import { caseOf, flatPattern, stringLiteral, termBinder, variableExpr } from "../terms/build.js";

export interface DerivedConstructor extends ConstructorInfo {
  readonly name: string;
}

/** What an instance is derived for. */
export interface Subject {
  readonly cx: Context;
  readonly type: Type;
  readonly constructors: readonly DerivedConstructor[];
  readonly isNewtype: boolean;
  readonly span: Span;
}

/** `helpers` are in scope in the methods. */
export interface Derived {
  readonly methods: Readonly<Record<string, Expr>>;
  readonly helpers?: readonly TermBind[];
}

export type MethodsFor = (subject: Subject) => Derived;

export const derivable: ReadonlyMap<string, MethodsFor> = new Map(
  Object.entries({ Eq: eq, Ord: ord, Show: show, Read: read, Enum: enumeration, Bounded: bounded }),
);

const int = (value: number, span: Span): Expr => ({ tag: "Literal", sort: "int", value: String(value), span });
const con = (name: string, span: Span): Expr => ({ tag: "Con", name, span });
const list = (items: readonly Expr[], span: Span): Expr =>
  items.length === 0 ? con("[]", span) : { tag: "List", items, span };

function functionOf({ cx, span }: Subject, hints: readonly string[], body: (...parameters: Expr[]) => Expr): Expr {
  const names = hints.map((hint) => cx.names.fresh(hint));
  const binders = names.map((name) => termBinder(name, span));
  return lambda<Sugar>(binders, body(...names.map((name) => variableExpr(name, span))), span);
}

type Body = (con: DerivedConstructor, fields: readonly Expr[], index: number) => Expr;

/** A `case` with an alternative for each of `constructors`. */
function match({ cx, span, constructors }: Subject, scrutinee: Expr, body: Body, otherwise?: Expr): Expr {
  const alternatives = constructors.map((each, index): Alternative<Sugar> => {
    const names = each.fields.map(() => cx.names.fresh("x"));
    const fields = names.map((name) => variableExpr(name, span));
    return { pattern: flatPattern(each.name, names, span), body: body(each, fields, index), span };
  });
  if (otherwise) alternatives.push({ pattern: termBinder(undefined, span), body: otherwise, span });
  return { tag: "Case", scrutinee, alternatives, span };
}

/** The function that gives the position of a value's constructor. */
function indexFunction(subject: Subject): TermBind {
  const { cx, type, constructors, span } = subject;
  const value = functionOf(subject, ["value"], (scrutinee) => {
    const alternatives = constructors.map(({ name, fields }, i): Alternative<Sugar> => {
      const unused = fields.map(() => undefined);
      return { pattern: flatPattern(name, unused, span), body: int(i, span), span };
    });
    return { tag: "Case", scrutinee, alternatives, span };
  });
  const result = typeCon<Sugar>(cx.names.fromPrelude("Int"), [], span);
  return {
    tag: "TermBind",
    name: cx.names.fresh("index"),
    type: functionType<Sugar>([type], result, span),
    value,
    span,
  };
}

/** Values with one constructor are compared field by field with `helper`, and others by `apart`. */
function comparison(subject: Subject, helper: string, same: string, apart: (a: Expr, b: Expr) => Expr): Expr {
  const { cx, constructors, span } = subject;
  const end = con(cx.names.fromPrelude(same), span);
  return functionOf(subject, ["a", "b"], (a, b) => {
    if (constructors.length === 0) return end;
    return match(subject, a, (first, mine) => {
      const names = mine.map(() => cx.names.fresh("y"));
      const fields = mine.reduceRight(
        (rest, x, i) => cx.call(helper, [x, variableExpr(names[i], span), rest], span),
        end,
      );
      return caseOf(
        b,
        flatPattern(first.name, names, span),
        fields,
        span,
        constructors.length > 1 ? apart(a, b) : undefined,
      );
    });
  });
}

function eq(subject: Subject): Derived {
  const { cx, span } = subject;
  return {
    methods: { "==": comparison(subject, "fieldsEqual'", "True", () => con(cx.names.fromPrelude("False"), span)) },
  };
}

function ord(subject: Subject): Derived {
  const { cx, constructors, span } = subject;
  const index = indexFunction(subject);
  const indexOf = (value: Expr): Expr => application<Sugar>(variableExpr(index.name, span), [value], span);
  const apart = (a: Expr, b: Expr): Expr => cx.call("compare", [indexOf(a), indexOf(b)], span);
  const methods = { compare: comparison(subject, "fieldsCompare'", "EQ", apart), ...orderings(subject) };
  return { methods, helpers: constructors.length > 1 ? [index] : [] };
}

/** The operators that GHC does not leave to `compare`. It shows only in a field without a total order, such as NaN. */
function orderings(subject: Subject): Derived["methods"] {
  const { cx, constructors, isNewtype, span } = subject;
  if (constructors.length > 3 || constructors.every(({ fields }) => fields.length === 0)) return {};
  const helper = (name: string): Expr => cx.call(name, [], span);
  if (!isNewtype) return { ">": helper("above'"), "<=": helper("notAbove'"), ">=": helper("notBelow'") };
  const atMost = functionOf(subject, ["a", "b"], (a, b) =>
    match(subject, a, (_, [x]) => match(subject, b, (_, [y]) => cx.call("fieldAtMost'", [x, y], span))),
  );
  return { ">": helper("above'"), "<=": atMost, ">=": helper("atLeast'") };
}

function enumeration(subject: Subject): Derived {
  const { cx, constructors, span } = subject;
  const index = indexFunction(subject);
  const values = constructors.map(({ name }) => con(name, span));
  const [first, last] = [values[0], values[values.length - 1]];
  const methods = {
    fromEnum: variableExpr(index.name, span),
    toEnum: cx.call("constructorAt'", [stringLiteral(constructors[0].data, span), list(values, span)], span),
    enumFrom: cx.call("upTo'", [last], span),
    enumFromThen: cx.call("within'", [first, last], span),
  };
  return { methods, helpers: [index] };
}

function bounded({ cx, constructors, span }: Subject): Derived {
  const filled = ({ name, fields }: DerivedConstructor, helper: string): Expr => {
    const args = fields.map(() => cx.call(helper, [], span));
    return application<Sugar>(con(name, span), args, span);
  };
  const [first, last] = [constructors[0], constructors[constructors.length - 1]];
  return { methods: { minBound: filled(first, "fieldMinBound'"), maxBound: filled(last, "fieldMaxBound'") } };
}

/** How a constructor is written. In GADT syntax, it is infix if it is a binary operator with a fixity. */
type Form =
  | { readonly tag: "Prefix" }
  | { readonly tag: "Infix"; readonly precedence: number }
  | { readonly tag: "Record"; readonly labels: readonly string[] };

function formOf({ names }: Context, { name, fields, notation }: DerivedConstructor): Form {
  const labels = fields.flatMap((field) => field.name ?? []);
  if (labels.length > 0) return { tag: "Record", labels };
  const fixity = names.own.exports.fixities.get(name);
  const isInfix =
    notation === "infix" || (notation === "signature" && fixity && fields.length === 2 && isOperator(name));
  return isInfix ? { tag: "Infix", precedence: fixity?.precedence ?? 9 } : { tag: "Prefix" };
}

const asPrefix = (name: string): string[] => (isOperator(name) ? ["(", name, ")"] : [name]);
const asInfix = (name: string): string[] => (isOperator(name) ? [name] : ["`", name, "`"]);

function fieldPrecedence(form: Form): number {
  return form.tag === "Record" ? 0 : form.tag === "Infix" ? form.precedence + 1 : 11;
}

function show(subject: Subject): Derived {
  const { cx, span } = subject;
  const text = (tokens: readonly string[]): Expr => stringLiteral(tokens.join(""), span);
  const showsPrec = functionOf(subject, ["place", "value"], (place, value) =>
    match(subject, value, (each, fields) => {
      const [form, name] = [formOf(cx, each), text(asPrefix(each.name))];
      if (fields.length === 0) return cx.call("showString", [name], span);
      const parts = fields.map((field) => cx.call("fieldShows'", [int(fieldPrecedence(form), span), field], span));
      const shown = list(parts, span);
      if (form.tag === "Prefix") return cx.call("showPrefix'", [place, name, shown], span);
      if (form.tag === "Infix")
        return cx.call("showInfix'", [place, int(form.precedence, span), text(asInfix(each.name)), shown], span);
      return cx.call("showRecord'", [place, name, list(form.labels.map(asPrefix).map(text), span), shown], span);
    }),
  );
  return { methods: { showsPrec } };
}

/** The tokens of a constructor's text, with nothing in the place of each field. */
function tokensOf({ name, fields }: DerivedConstructor, form: Form): (string | undefined)[] {
  if (form.tag === "Prefix") return [...asPrefix(name), ...fields.map(() => undefined)];
  if (form.tag === "Infix") return [undefined, ...asInfix(name), undefined];
  const labelled = form.labels.flatMap((label, i) => [i === 0 ? "{" : ",", ...asPrefix(label), "=", undefined]);
  return [...asPrefix(name), ...labelled, "}"];
}

function read({ cx, constructors, span }: Subject): Derived {
  const forms = constructors.map((each): Expr => {
    const form = formOf(cx, each);
    const parser = tokensOf(each, form).reduce(
      (before, token) =>
        token === undefined
          ? cx.call("field'", [int(fieldPrecedence(form), span), before], span)
          : cx.call("token'", [stringLiteral(token, span), before], span),
      cx.call("start'", [con(each.name, span)], span),
    );
    const precedence =
      form.tag === "Infix" ? form.precedence : form.tag === "Prefix" && each.fields.length > 0 ? 10 : 11;
    return { tag: "Tuple", items: [int(precedence, span), parser], span };
  });
  return { methods: { readsPrec: cx.call("readOneOf'", [list(forms, span)], span) } };
}
