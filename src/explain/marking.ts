/** Marks a part of a type in its text. */
import { typeVar } from "../core/build.js";
import { printType } from "../core/print-type.js";
import type { Type } from "../core/tree.js";
import type { Marked } from "./explanation.js";

/** A type with a hole. */
export type Context = (part: Type) => Type;

export const wholeType: Context = (part) => part;

const placeholder = "\u0000hole\u0000";

export function marked(context: Context, part: Type): Marked {
  const text = printType(context(part));
  const [before, after = ""] = printType(context(typeVar(placeholder))).split(placeholder);
  // A constructor with a notation of its own is not written where a variable in its place would be.
  if (!text.startsWith(before) || !text.endsWith(after)) return ["", text, ""];
  return [before, text.slice(before.length, text.length - after.length), after];
}

/** The parts of a type that is not an atom, and how to put it together again. */
function open(
  type: Type,
): { label: string; parts: readonly Type[]; close: (parts: readonly Type[]) => Type } | undefined {
  if (type.tag === "Fun")
    return { label: "->", parts: [type.from, type.to], close: ([from, to]) => ({ ...type, from, to }) };
  if (type.tag === "App")
    return {
      label: `${printType(type.head)} ${type.args.length}`,
      parts: type.args,
      close: (args) => ({ ...type, args }),
    };
  if (type.tag !== "Forall" && type.tag !== "Qualified") return undefined;
  return {
    label: printType({ ...type, body: typeVar("") }),
    parts: [type.body],
    close: ([body]) => ({ ...type, body }),
  };
}

/** Both types, each with the first place at which they differ marked. */
export function markDifference(
  left: Type,
  right: Type,
  contexts: readonly Context[] = [wholeType, wholeType],
): [Marked, Marked] {
  const [a, b] = [open(left), open(right)];
  const index =
    a && b && a.label === b.label ? a.parts.findIndex((part, i) => printType(part) !== printType(b.parts[i])) : -1;
  if (!a || !b || index < 0) return [marked(contexts[0], left), marked(contexts[1], right)];
  const inner = [a, b].map(
    ({ parts, close }, side): Context =>
      (part) =>
        contexts[side](close(parts.with(index, part))),
  );
  return markDifference(a.parts[index], b.parts[index], inner);
}
