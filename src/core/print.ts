/** Programs as text that parses back to the same tree. */
import { printCoercion } from "./print-coercion.js";
import { printExpr } from "./print-term.js";
import { joined, printEquality, printKind, printName, printType, printTypeBinder } from "./print-type.js";
import type { Constructor, Declaration, Kind, Program, Tagged, TypeBinder } from "./tree.js";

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
      return `data ${printHead(declaration)}${printConstructors(declaration.constructors)}`;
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

function printConstructors(constructors: readonly Constructor[]): string {
  if (constructors.length === 0) return "";
  if (constructors[0].tag === "Fields") return ` = ${joined(constructors, " | ", printConstructor)}`;
  return ` where${joined(constructors, "", (con) => `\n  ${printConstructor(con)}`)}`;
}

function printConstructor(con: Constructor): string {
  if (con.tag === "Signature") return `${printName(con.name)} :: ${printType(con.type)}`;
  return printName(con.name) + joined(con.fields, "", (field) => ` ${printType(field, "argument")}`);
}

function printQuery({ name, binders, givens, wanteds }: Tagged<Declaration, "Query">): string {
  const forall = binders.length > 0 ? `forall ${joined(binders, " ", printTypeBinder)}. ` : "";
  const context = joined(givens, ", ", (given) => `${given.name ? `${given.name} :: ` : ""}${printEquality(given)}`);
  const goals = joined(wanteds, ",\n    ", (wanted) => {
    return `${printEquality(wanted)}${wanted.by ? `\n      by ${printCoercion(wanted.by)}` : ""}`;
  });
  return `query ${name} = ${forall}${givens.length > 0 ? `(${context}) ` : ""}|- ${goals}`;
}
