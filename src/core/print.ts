/** Programs as text that parses back to the same tree. */
import { signatureOfConstructor } from "./build.js";
import { printCoercion } from "./print-coercion.js";
import { printExpr } from "./print-term.js";
import { joined, printEquality, printKind, printName, printType, printTypeBinder } from "./print-type.js";
import type { Declaration, Kind, Program, Tagged, Type, TypeBinder } from "./tree.js";

export function printProgram(program: Program): string {
  return program
    .map((declaration, i) => {
      const gap = i > 0 && !belongTogether(program[i - 1], declaration) ? "\n" : "";
      return `${gap}${printDeclaration(declaration)}\n`;
    })
    .join("");
}

function belongTogether(first: Declaration, second: Declaration): boolean {
  if (first.tag === "Signature") return second.tag === "Binding";
  if (second.tag === "Axiom") return first.tag === "Axiom" || first.tag === "Family";
  return first.tag === "Extern" && second.tag === "Extern";
}

export function printDeclaration(declaration: Declaration): string {
  switch (declaration.tag) {
    case "Data":
      return `data ${printHead(declaration)}${printConstructors(declaration)}`;
    case "Synonym":
      return `type ${printHead(declaration)} = ${printType(declaration.type)}`;
    case "Family":
      return `type family ${printHead(declaration)}`;
    case "Axiom":
      return `axiom ${printHead(declaration)} :: ${printEquality(declaration)}`;
    case "Instance":
      return `type instance ${printType(declaration.left)} = ${printType(declaration.right)}`;
    case "Extern":
      return `extern ${printName(declaration.name)} :: ${printType(declaration.type)}`;
    case "Signature":
      return `${printName(declaration.name)} :: ${printType(declaration.type)}`;
    case "Binding":
      return `${printName(declaration.name)} = ${printExpr(declaration.value)}`;
    case "Query":
      return printQuery(declaration);
    case "Unreadable":
      return "-- a declaration with a syntax error";
  }
}

function printHead(head: { name: string; binders: readonly TypeBinder[]; kind?: Kind | undefined }): string {
  const binders = joined(head.binders, "", (binder) => ` ${printTypeBinder(binder)}`);
  return `${head.name}${binders}${head.kind ? ` :: ${printKind(head.kind)}` : ""}`;
}

/** JSON may mix the two forms of constructor in one type, and the text may not. */
function printConstructors(data: Tagged<Declaration, "Data">): string {
  const { constructors } = data;
  if (constructors.length === 0) return "";
  if (constructors.every((con) => con.tag === "Fields")) {
    const printField = (field: Type): string => ` ${printType(field, "argument")}`;
    return ` = ${joined(constructors, " | ", ({ name, fields }) => printName(name) + joined(fields, "", printField))}`;
  }
  return ` where${joined(constructors, "", (con) => `\n  ${printName(con.name)} :: ${printType(signatureOfConstructor(data, con))}`)}`;
}

function printQuery({ name, binders, givens, wanteds }: Tagged<Declaration, "Query">): string {
  const forall = binders.length > 0 ? `forall ${joined(binders, " ", printTypeBinder)}. ` : "";
  const context = joined(givens, ", ", (given) => `${given.name ? `${given.name} :: ` : ""}${printEquality(given)}`);
  const goals = joined(wanteds, ",\n    ", (wanted) => {
    return `${printEquality(wanted)}${wanted.by ? `\n      by ${printCoercion(wanted.by)}` : ""}`;
  });
  return `query ${name} = ${forall}${givens.length > 0 ? `(${context}) ` : ""}|- ${goals}`;
}
