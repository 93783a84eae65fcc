/** Programs as text that parses back to the same tree. */
import { functionType, signatureOfConstructor } from "./build.js";
import { headName } from "./names.js";
import { printCoercion } from "./print-coercion.js";
import { printExpr } from "./print-term.js";
import { joined, printEquality, printKind, printName, printType, printTypeBinder } from "./print-type.js";
import type { Constructor, Declaration, Instance, Program, Tagged, Type, TypeHead } from "./tree.js";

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
  if (second.tag === "Axiom") return ["Axiom", "Family", "Newtype", "DataFamily"].includes(first.tag);
  if (second.tag === "Roles") return first.tag === "Data" || first.tag === "Newtype";
  return first.tag === "Extern" && second.tag === "Extern";
}

export function printDeclaration(declaration: Declaration): string {
  switch (declaration.tag) {
    case "Data":
      return `data ${printHead(declaration)}${printConstructors(declaration)}`;
    case "Newtype":
      return `newtype ${printHead(declaration)}${printConstructors(declaration)}`;
    case "DataFamily":
      return `data family ${printHead(declaration)}`;
    case "DataInstance":
      return `data instance ${printInstanceHead(declaration.left)}${printConstructors(declaration)}`;
    case "NewtypeInstance":
      return `newtype instance ${printInstanceHead(declaration.left)}${printConstructors(declaration)}`;
    case "Roles":
      return ["type role", declaration.name, ...declaration.roles].join(" ");
    case "Synonym":
      return `type ${printHead(declaration)} = ${printType(declaration.type)}`;
    case "Family":
      return `type family ${printHead(declaration)}${printEquations(declaration)}`;
    case "Axiom":
      return `axiom ${printHead(declaration)} :: ${printEquality(declaration)}`;
    case "Instance":
      return `type instance ${printEquation(declaration)}`;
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

function printHead({ name, kindBinders = [], binders, kind }: TypeHead): string {
  const parameters = [...kindBinders.map((binder) => `@${printTypeBinder(binder)}`), ...binders.map(printTypeBinder)];
  return [name, ...parameters].join(" ") + (kind ? ` :: ${printKind(kind)}` : "");
}

/** Without brackets, `newtype instance f a = K a` would be a binding; and `(*)` is a binder too. */
function printInstanceHead(left: Type): string {
  if (left.tag === "Star") return "((*))";
  return headName(left) === undefined ? `(${printType(left)})` : printType(left, "operand");
}

function printEquation({ left, right }: Instance): string {
  return `${printInstanceHead(left)} = ${printType(right)}`;
}

function printEquations({ equations }: Tagged<Declaration, "Family">): string {
  if (!equations) return "";
  if (equations.length === 0) return " where {}";
  return ` where${joined(equations, "", (each) => `\n  ${each.tag === "Axiom" ? printDeclaration(each) : printEquation(each)}`)}`;
}

/** JSON may mix the two forms of constructor in one type, and the text may not. */
function printConstructors(data: Tagged<Declaration, "Data" | "Newtype" | "DataInstance" | "NewtypeInstance">): string {
  const constructors: readonly Constructor[] = data.constructors;
  if (constructors.length === 0) return "";
  if (constructors.every((con) => con.tag === "Fields")) {
    const printField = (field: Type): string => ` ${printType(field, "argument")}`;
    return ` = ${joined(constructors, " | ", ({ name, fields }) => printName(name) + joined(fields, "", printField))}`;
  }
  const typeOf = (con: Constructor): Type => {
    if (!("left" in data)) return signatureOfConstructor(data, con);
    return con.tag === "Signature" ? con.type : functionType(con.fields, data.left);
  };
  return ` where${joined(constructors, "", (con) => `\n  ${printName(con.name)} :: ${printType(typeOf(con))}`)}`;
}

function printQuery({ name, binders, givens, wanteds }: Tagged<Declaration, "Query">): string {
  const forall = binders.length > 0 ? `forall ${joined(binders, " ", printTypeBinder)}. ` : "";
  const context = joined(givens, ", ", (given) => `${given.name ? `${given.name} :: ` : ""}${printEquality(given)}`);
  const goals = joined(wanteds, ",\n    ", (wanted) => {
    return `${printEquality(wanted)}${wanted.by ? `\n      by ${printCoercion(wanted.by)}` : ""}`;
  });
  return `query ${name} = ${forall}${givens.length > 0 ? `(${context}) ` : ""}|- ${goals}`;
}
