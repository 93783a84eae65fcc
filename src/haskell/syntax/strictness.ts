/** The marks that `StrictData` and `Strict` imply. */
import type { Declaration, Local, Pattern } from "./ast.js";

export function withStrictFields<Item extends Declaration>(declaration: Item): Item {
  const item: Declaration = declaration;
  if (item.tag === "ClassInstance") return { ...declaration, items: item.items?.map(withStrictFields) };
  if ((item.tag !== "Data" && item.tag !== "DataInstance") || item.isNewtype) return declaration;
  const constructors = item.constructors.map((con) => ({
    ...con,
    fields: con.fields.map(({ type, ...field }) => ({
      ...field,
      type: type.tag === "Strict" ? type : { tag: "Strict", type, span: type.span },
    })),
  }));
  return { ...declaration, constructors };
}

/** Under `Strict`, a `~` only undoes the implied `!`. */
export function strictPattern(pattern: Pattern): Pattern {
  if (pattern.tag === "Lazy") return pattern.pattern;
  return pattern.tag === "Strict" ? pattern : { tag: "Strict", pattern, span: pattern.span };
}

export function strictLocal(local: Local): Local {
  if (local.tag === "PatternBinding") return { ...local, pattern: strictPattern(local.pattern) };
  if (local.tag !== "Clause" || local.patterns.length > 0) return local;
  const { name, rhs, span } = local;
  return { tag: "PatternBinding", pattern: strictPattern({ tag: "Var", name, span }), rhs, span };
}
