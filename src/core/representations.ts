import type { Declaration, Module } from "./sugar.js";
import type { Binder, Coercion, Type } from "./tree.js";
import { forEachNode } from "./walk.js";

type AnyTree = Declaration | Type | Coercion | Binder;

/** Whether two different types may have one representation. A `coerce` counts unless the program has its own. */
export function mentionsRepresentations(modules: readonly Module[]): boolean {
  let [isFound, usesCoerce, bindsCoerce] = [false, false, false];
  forEachNode(modules, (node) => {
    isFound ||= isRepresentational(node as AnyTree);
    if (node.name !== "coerce") return;
    if (node.tag === "Var") usesCoerce = true;
    else bindsCoerce = true;
  });
  return isFound || (usesCoerce && !bindsCoerce);
}

function isRepresentational(node: AnyTree): boolean {
  switch (node.tag) {
    case "Newtype":
    case "DataFamily":
      return true;
    case "Roles":
      return node.roles.includes("phantom");
    case "Qualified":
      return ("context" in node ? node.context : [node]).some(({ role }) => role);
    case "Query":
      return [...node.givens, ...node.wanteds].some(({ role }) => role);
    case "Annotated":
    case "CoercionBinder":
      return node.equality?.role !== undefined;
    default:
      return false;
  }
}
