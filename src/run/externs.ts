/** An `extern` means a primitive if it has that one's name and type. So no program can hand a primitive a wrong value. */
import { arrowName } from "../core/names.js";
import type { Declarations } from "./declarations.js";
import { type Primitive, primitiveNamed } from "./primitives/table.js";
import { equalityHeads, type Shape, shapeOf, type Types, type Unknown } from "./types.js";

/** No primitive has a deeper type. */
const deepest = 4;

export function meaningOf(name: string, declarations: Declarations, types: Types): Primitive | undefined {
  const [primitive, extern] = [primitiveNamed(name), declarations.signatures.get(name)];
  if (!primitive || !extern) return undefined;
  const variables: Unknown[] = [];

  /** Prefix form, with the variables named `a`, `b`, ... in order. */
  function typeKey(shape: Shape, depth: number): string {
    const { head, args } = types.outermost(shape);
    if (depth > deepest) return "?";
    const parts = args.map((arg) => typeKey(arg, depth + 1)).map((key) => (key.includes(" ") ? `(${key})` : key));
    if (typeof head === "string")
      return equalityHeads.includes(head) ? parts.join(` ${head} `) : [nameKey(head), ...parts].join(" ");
    if (!variables.includes(head)) variables.push(head);
    return [String.fromCharCode(97 + variables.indexOf(head)), ...parts].join(" ");
  }

  /** The explicit program keeps these names for the built-in types. */
  function nameKey(head: string): string {
    return ["Bool", "[]", "()", arrowName].includes(head) ? head : (declarations.abstractName(head) ?? "?");
  }

  const keys = types.arrows(shapeOf(extern.type)).map((part) => typeKey(part, 0));
  return keys.join() === primitive.type.join() ? primitive : undefined;
}
