/** Kinds and types as text. */
import { none } from "./lists.js";
import { arrowName, isOperator, listName, tupleSize } from "./names.js";
import type { Equality, Kind, Tagged, Type, TypeBinder, WithRole } from "./tree.js";

/** What may stand in a position without parentheses: anything, an application, or only an atom. */
export type Position = "anywhere" | "operand" | "argument";

export function parenthesise(needed: boolean, text: string): string {
  return needed ? `(${text})` : text;
}

/** Concatenates, which shares the parts; `Array.join` would copy them again at every level of nesting. */
export function joined<T>(items: readonly T[], separator: string, print: (item: T) => string): string {
  return items.reduce((text, item, i) => (i === 0 ? print(item) : text + separator + print(item)), "");
}

export function printName(name: string): string {
  return parenthesise(isOperator(name), name);
}

export function printKind(kind: Kind): string {
  return printType(kind);
}

export function printTypeBinder(binder: TypeBinder): string {
  return binder.kind ? `(${binder.name} :: ${printKind(binder.kind)})` : binder.name;
}

export function printSign({ role }: WithRole): string {
  return role ? "~R#" : "~";
}

export function printEquality(equality: Pick<Equality, "left" | "right" | "role">): string {
  return `${printType(equality.left, "operand")} ${printSign(equality)} ${printType(equality.right, "operand")}`;
}

export function printType(type: Type, position: Position = "anywhere"): string {
  switch (type.tag) {
    case "Var":
      return type.name;
    case "Con":
    case "Promoted":
      return printNamed(type, none, position, printType);
    case "Star":
      return "*";
    case "PromotedList":
      return ticked(`[${joined(type.items, ", ", (item) => printType(item))}]`);
    case "Wildcard":
      return "_";
    case "Unknown":
      return `?${type.name}`;
    case "App":
      if (type.head.tag === "Con" || type.head.tag === "Promoted")
        return printNamed(type.head, type.args, position, printType);
      return printApplied(printType(type.head, "argument"), type.args, position, printType);
    case "Fun":
      return printConstructed(arrowName, [type.from, type.to], position, printType);
    case "Forall":
      return parenthesise(
        position !== "anywhere",
        `forall ${joined(type.binders, " ", printTypeBinder)}. ${printType(type.body)}`,
      );
    case "Qualified":
      return parenthesise(
        position !== "anywhere",
        `(${joined(type.context, ", ", printEquality)}) => ${printType(type.body)}`,
      );
  }
}

type Printer<T> = (item: T, position: Position) => string;

/** A space keeps `'['A]` and `'A'` from starting with a character literal. */
function ticked(text: string): string {
  const [first, second] = text.slice(0, 3);
  if (second !== "'") return `'${text}`;
  return first === "[" ? `'[ ${text.slice(1)}` : `' ${text}`;
}

/** A type constructor or promoted constructor, with its `@` arguments and then `args`. */
export function printNamed<T>(
  { tag, name, kindArgs = none }: Tagged<Type, "Con" | "Promoted">,
  args: readonly T[],
  position: Position,
  print: Printer<T>,
): string {
  if (tag === "Con" && kindArgs.length === 0) return printConstructed(name, args, position, print);
  const head = tag === "Con" ? printName(name) : ticked(printName(name));
  if (kindArgs.length === 0) return printApplied(head, args, position, print);
  const instantiated = `${head} ${printTypeArguments(kindArgs)}`;
  return parenthesise(position === "argument", printApplied(instantiated, args, "anywhere", print));
}

export function printTypeArguments(types: readonly Type[]): string {
  return joined(types, " ", (type) => `@${printType(type, "argument")}`);
}

/** A constructor with arguments, in its own notation if it has one. Types and coercions share these notations. */
function printConstructed<T>(name: string, args: readonly T[], position: Position, print: Printer<T>): string {
  if (name === arrowName && args.length === 2) {
    return parenthesise(position !== "anywhere", `${print(args[0], "operand")} -> ${print(args[1], "anywhere")}`);
  }
  if (name === listName && args.length === 1) return `[${print(args[0], "anywhere")}]`;
  if (tupleSize(name) === args.length) return `(${joined(args, ", ", (arg) => print(arg, "anywhere"))})`;
  return printApplied(printName(name), args, position, print);
}

function printApplied<T>(head: string, args: readonly T[], position: Position, print: Printer<T>): string {
  if (args.length === 0) return head;
  return parenthesise(position === "argument", `${head} ${joined(args, " ", (arg) => print(arg, "argument"))}`);
}
