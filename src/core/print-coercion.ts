/** Coercions as text. */
import { listName } from "./names.js";
import {
  joined,
  type Position,
  parenthesise,
  printEquality,
  printNamed,
  printSign,
  printType,
  printTypeArguments,
  printTypeBinder,
} from "./print-type.js";
import type { Coercion, SharingBind } from "./tree.js";

export function printCoercion(co: Coercion, position: Position = "anywhere"): string {
  const applied = (text: string): string => parenthesise(position === "argument", text);
  const open = (text: string): string => parenthesise(position !== "anywhere", text);
  switch (co.tag) {
    case "Refl":
      return `<${printType(co.type)}>`;
    case "Var":
      return co.name;
    case "Hole":
      return `_${co.name ?? ""}`;
    case "Inst":
      return applied(`${printHead(co.coercion, co)} ${printTypeArguments(co.types)}`);
    case "App":
      return applied(`${printHead(co.fun, co)} ${printCoercion(co.arg, "argument")}`);
    case "Sym":
    case "Left":
    case "Right":
      return applied(`${co.tag.toLowerCase()} ${printCoercion(co.coercion, "argument")}`);
    case "Decomp":
      return applied(`decomp ${co.index} ${printCoercion(co.coercion, "argument")}`);
    case "Trans":
      return `(${printChain(co)})`;
    case "Con":
      if (co.name === listName && co.args.length === 1 && !co.kindArgs) return `[${printChain(co.args[0])}]`;
      return printNamed(co, co.args, position, printCoercion);
    case "Promoted":
      return printNamed(co, co.args, position, printCoercion);
    case "Forall":
      return open(`forall ${joined(co.binders, " ", printTypeBinder)}. ${printCoercion(co.body)}`);
    case "Qualified":
      return open(
        `(${printCoercion(co.left, "operand")} ${printSign(co)} ${printCoercion(co.right, "operand")}) => ${printCoercion(co.body)}`,
      );
    case "Let":
      return open(`let { ${joined(co.binds, "; ", printSharingBind)} } in ${printCoercion(co.body)}`);
    case "Annotated":
      return `(${printChain(co.coercion)} :: ${printEquality(co.equality)})`;
  }
}

/** A coercion that is already inside brackets, where `;` needs no more of them. */
function printChain(co: Coercion): string {
  return co.tag === "Trans" ? joined(co.steps, " ; ", (step) => printCoercion(step)) : printCoercion(co);
}

/** Brackets a head that would otherwise swallow the arguments that follow it. */
function printHead(head: Coercion, whole: Coercion): string {
  if (whole.tag === "Inst" && isBare(head)) return printCoercion(head);
  const swallows =
    head.tag === "Inst" ? whole.tag === "Inst" || isBare(head.coercion) : head.tag === "Con" || head.tag === "Promoted";
  if (swallows) return `(${printCoercion(head)})`;
  return printCoercion(head, head.tag === "App" || head.tag === "Inst" ? "operand" : "argument");
}

function isBare(co: Coercion): boolean {
  return co.tag === "Con" && co.args.length === 0 && !co.kindArgs;
}

export function printSharingBind(bind: SharingBind): string {
  if (bind.tag === "TypeBind") return `@${bind.name} = ${printType(bind.type)}`;
  return `@~${bind.name} = ${printCoercion(bind.coercion)}`;
}
