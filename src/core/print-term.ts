/** Terms as text. Blocks always have braces, so the indentation is only for the reader. */
import { isNumber } from "./literals.js";
import { isOperator } from "./names.js";
import { printCoercion, printSharingBind } from "./print-coercion.js";
import { joined, parenthesise, printEquality, printName, printType, printTypeBinder } from "./print-type.js";
import type { Argument, Bind, Binder, Coercion, Expr, Literal, Pattern, Tagged } from "./tree.js";

/** From the loosest position to the tightest. */
const level = { anywhere: 0, cast: 1, operand: 2, argument: 3 } as const;
type Level = (typeof level)[keyof typeof level];

/** Indentation stops growing here, so that the text of a deep term is linear in its size. */
const deepestIndent = 20;

function newline(depth: number): string {
  return `\n${"  ".repeat(Math.min(depth, deepestIndent))}`;
}

export function printExpr(expr: Expr, depth = 1, at: Level = level.anywhere): string {
  const inner = (part: Expr): string => printExpr(part, depth);
  const open = (text: string): string => parenthesise(at > level.anywhere, text);
  switch (expr.tag) {
    case "Var":
    case "Con":
      return printName(expr.name);
    case "Literal":
      return parenthesise(at > level.anywhere && isNumber(expr) && expr.value[0] === "-", printLiteral(expr));
    case "App":
      return printApplication(expr, depth, at);
    case "Lambda":
      return open(`\\ ${joined(expr.binders, " ", printBinder)} ->${printBody(expr.body, depth)}`);
    case "Cast":
      return parenthesise(
        at > level.cast,
        `${printExpr(expr.expr, depth, level.cast)} |> ${printCastCoercion(expr.coercion)}`,
      );
    case "Annotated":
      return `(${printExpr(expr.expr, depth, level.cast)} :: ${printType(expr.type)})`;
    case "Let":
    case "LetRec": {
      const binds = block(expr.binds, depth, (bind) => printBind(bind, depth + 2));
      return open(`${expr.tag.toLowerCase()} ${binds} in${newline(depth)}${inner(expr.body)}`);
    }
    case "Case": {
      const alternatives = block(
        expr.alternatives,
        depth,
        ({ pattern, body }) => `${printPattern(pattern)} ->${printBody(body, depth + 2)}`,
      );
      return open(`case ${inner(expr.scrutinee)} of ${alternatives}`);
    }
    case "If":
      return open(`if ${inner(expr.condition)} then ${inner(expr.consequent)} else ${inner(expr.alternative)}`);
    case "Tuple":
      return `(${joined(expr.items, ", ", inner)})`;
    case "List":
      return `[${joined(expr.items, ", ", inner)}]`;
  }
}

/** At the end of a lambda, the argument `<*>` would be read as an operator. */
function printCastCoercion(coercion: Coercion): string {
  const text = printCoercion(coercion, "operand");
  return text.includes(" <*") ? printCoercion(coercion, "argument") : text;
}

/** What follows `->` or `=`: a block starts a line of its own. */
function printBody(body: Expr, depth: number): string {
  const isBlock = body.tag === "Case" || body.tag === "Let" || body.tag === "LetRec";
  return (isBlock ? newline(depth) : " ") + printExpr(body, depth);
}

function block<T>(items: readonly T[], depth: number, print: (item: T) => string): string {
  return items.length === 0 ? "{}" : `{${joined(items, ";", (item) => newline(depth + 1) + print(item))} }`;
}

function printApplication({ head, args }: Tagged<Expr, "App">, depth: number, at: Level): string {
  const [left, right] = args;
  if ((head.tag === "Var" || head.tag === "Con") && args.length === 2 && isOperator(head.name)) {
    if (isTerm(left) && isTerm(right)) {
      const text = `${printExpr(left, depth, level.operand)} ${head.name} ${printExpr(right, depth, level.operand)}`;
      return parenthesise(at >= level.operand, text);
    }
  }
  const text = `${printExpr(head, depth, level.argument)} ${joined(args, " ", (arg) => printArgument(arg, depth))}`;
  return parenthesise(at === level.argument, text);
}

function isTerm(argument: Argument): argument is Expr {
  return argument.tag !== "TypeArgument" && argument.tag !== "CoercionArgument";
}

function printArgument(argument: Argument, depth: number): string {
  if (argument.tag === "TypeArgument") return `@${printType(argument.type, "argument")}`;
  if (argument.tag === "CoercionArgument") return `@~${printCoercion(argument.coercion, "argument")}`;
  return printExpr(argument, depth, level.argument);
}

export function printBinder(binder: Binder): string {
  if (binder.tag === "TypeBinder") return `@${printTypeBinder(binder)}`;
  const name = printName(binder.name ?? "_");
  if (binder.tag === "TermBinder") return binder.type ? `(${name} :: ${printType(binder.type)})` : name;
  return binder.equality ? `@~(${name} :: ${printEquality(binder.equality)})` : `@~${name}`;
}

export function printBind(bind: Bind, depth: number): string {
  if (bind.tag !== "TermBind") return printSharingBind(bind);
  const annotation = bind.type ? ` :: ${printType(bind.type)}` : "";
  return `${printName(bind.name)}${annotation} =${printBody(bind.value, depth)}`;
}

export function printPattern(pattern: Pattern): string {
  if (pattern.tag === "Literal") return printLiteral(pattern);
  if (pattern.tag === "TermBinder") return printBinder(pattern);
  return printName(pattern.name) + joined(pattern.binders, "", (binder) => ` ${printBinder(binder)}`);
}

function printLiteral(literal: Literal): string {
  const { sort, value } = literal;
  if (isNumber(literal)) return value;
  const quote = sort === "char" ? "'" : '"';
  // Combining marks are escaped too, so that reading the text back cannot compose them with their neighbour.
  const escaped = value.replace(/[\\'"]|[^ -~]/gu, (char: string, offset: number): string => {
    if (char === "\\" || char === quote) return `\\${char}`;
    if (char === "\n") return "\\n";
    if (/['"]/.test(char) || (/[\p{Lu}\p{Ll}\p{P}\p{S}]/u.test(char) && char.normalize() === char)) return char;
    return `\\${char.codePointAt(0)}${/\d/.test(value.charAt(offset + char.length)) ? "\\&" : ""}`;
  });
  return quote + escaped + quote;
}
