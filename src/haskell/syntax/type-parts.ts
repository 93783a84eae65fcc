/** Looks into written types, without resolving any name. */
import type { Type } from "./ast.js";

/** The type inside any kind annotations and parentheses. */
export function bare(type: Type): Type {
  return type.tag === "Kinded" || type.tag === "Parenthesised" ? bare(type.type) : type;
}

export function argumentsOf(written: Type): readonly Type[] {
  const type = bare(written);
  if (type.tag === "App") return argumentsOf(type.head).concat(type.args);
  return type.tag === "Infix" ? type.operands : [];
}

/** The name at the head of a type. Between several operators only their fixities could choose. */
export function writtenHead(written: Type): string | undefined {
  const type = bare(written);
  if (type.tag === "App") return writtenHead(type.head);
  if (type.tag === "Infix") return type.operators[0].name;
  return type.tag === "Con" ? type.name : undefined;
}

/** The same for two types that differ only in the names of their variables, and in kind annotations. */
export function shapeOf(type: Type | undefined): string {
  const variables: unknown[] = [];
  return JSON.stringify([type], (key, written) => {
    const value = written?.tag ? bare(written) : written;
    if (value?.tag === "Wildcard") return variables.push(value) - 1;
    if (value?.tag !== "Var") return key === "span" ? undefined : value;
    return variables.includes(value.name) ? variables.indexOf(value.name) : variables.push(value.name) - 1;
  });
}
