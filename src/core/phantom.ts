/** `phantom @s @t` is an `Inst` of a built-in name, which a program may shadow. */
import type { Span } from "./span.js";
import type { Coercion, Declaration, Program, Tagged, Type } from "./tree.js";
import { type AnyNode, namesIn } from "./walk.js";

export const phantomName = "phantom";

export function phantomCoercion(types: readonly Type[], span: Span): Coercion {
  return { tag: "Inst", coercion: { tag: "Var", name: phantomName, span }, types, span };
}

export function isPhantom(node: AnyNode): node is Tagged<Coercion, "Inst"> {
  if (node.tag !== "Inst") return false;
  const { coercion, types } = node as Tagged<Coercion, "Inst">;
  return coercion.tag === "Var" && coercion.name === phantomName && types.length === 2;
}

/** Whether any axiom or coercion variable has that name. */
export function bindsPhantom(program: Program): boolean {
  const hasGiven = (each: Declaration): boolean =>
    each.tag === "Query" && each.givens.some(({ name }) => name === phantomName);
  return program.some(hasGiven) || namesIn(program, "Axiom", "CoercionBinder", "CoercionBind").has(phantomName);
}
