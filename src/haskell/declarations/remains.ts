/** A declaration with an error leaves its names behind, so that their uses cause no further errors. */
import type { Span } from "../../core/span.js";
import type { Unreadable } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import { dataInstancesIn } from "../scope/collect.js";
import type { Context } from "../scope/context.js";
import { generated } from "../scope/exports.js";
import { splitQualifier, standardPrefix } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";

/** What stands for an instance or equation with an error: what cannot be proved of the types in it may be for want of it. */
export function missingInstance(written: object, span: Span): Unreadable {
  const families = [...namesIn(written, "Con")].flatMap((name) => [name, standardPrefix + splitQualifier(name).name]);
  return { tag: "Unreadable", families, span };
}

export function remainsOf(cx: Context, declaration: hs.Declaration): Unreadable {
  const node = { tag: "Unreadable", span: declaration.span } as const;
  if (!("binders" in declaration && "name" in declaration)) {
    const owned = dataInstancesIn([declaration]).flatMap(({ constructors }) => constructors);
    const terms = owned.flatMap(({ fields }) => fields.flatMap(({ name }) => name ?? []));
    return { ...missingInstance(declaration, declaration.span), constructors: owned.map(({ name }) => name), terms };
  }
  const { name } = declaration;
  const info = cx.names.own.exports.types.get(name);
  const members = info?.sort === "data" ? info.members : [];
  if (info?.sort !== "class") {
    const constructors = info?.sort === "data" ? info.constructors : [];
    return { ...node, types: [name], constructors, terms: members.filter((member) => !constructors.includes(member)) };
  }
  return {
    ...node,
    types: [name, ...info.families.map((family) => family.name)],
    constructors: [generated.dictionaryConstructor(name)],
    terms: info.methods.flatMap((method) => [method.name, generated.defaultMethod(method.name)]),
  };
}
