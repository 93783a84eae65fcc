import type { Literal } from "./tree.js";
import { forEachNode } from "./walk.js";

/** The built-in type of each sort of literal, or of its items if it is a string. */
export const literalTypes = { int: "Int", double: "Double", char: "Char", string: "Char" } as const;

export function isNumber({ sort }: Literal): boolean {
  return sort === "int" || sort === "double";
}

export function hasDoubleLiteral(root: object): boolean {
  let isFound = false;
  forEachNode(root, (node) => {
    isFound ||= node.tag === "Literal" && (node as Literal).sort === "double";
  });
  return isFound;
}
