/** Looks into and rewrites types that are already desugared. */
import type { Type } from "../core/sugar.js";
import type { Kind, TypeBinder } from "../core/tree.js";

export function desugaredSpine(type: Type): { head: Type; args: readonly Type[] } {
  if (type.tag === "Kinded") return desugaredSpine(type.type);
  if (type.tag !== "App") return { head: type, args: [] };
  const { head, args } = desugaredSpine(type.head);
  return { head, args: args.length === 0 ? type.args : [...args, ...type.args] };
}

/** For a type that binds no variable: a side of an equation, a kind, or the result of a constructor. */
export function mapLeaves(type: Type, change: (leaf: Type) => Type): Type {
  const inner = (part: Type): Type => mapLeaves(part, change);
  switch (type.tag) {
    case "App":
      return { ...type, head: inner(type.head), args: type.args.map(inner) };
    case "Fun":
      return { ...type, from: inner(type.from), to: inner(type.to) };
    case "PromotedList":
      return { ...type, items: type.items.map(inner) };
    case "Kinded":
      return { ...type, type: inner(type.type), kind: inner(type.kind) as Kind };
    default:
      return change(type);
  }
}

export function substituted(type: Type, images: ReadonlyMap<string, Type>): Type {
  return mapLeaves(type, (leaf) => (leaf.tag === "Var" && images.get(leaf.name)) || leaf);
}

/** Renames binders, and the variables in their kinds. */
export function renamed(binders: readonly TypeBinder[], images: ReadonlyMap<string, Type>): TypeBinder[] {
  return binders.map((binder) => {
    const image = images.get(binder.name);
    const kind = binder.kind && (substituted(binder.kind, images) as Kind);
    return { ...binder, name: image?.tag === "Var" ? image.name : binder.name, kind };
  });
}
