/** The things of GHC's that mean something to the translation. */
import { consName, listName, tupleSize } from "../../core/names.js";
import type { CoreExpr, CoreType, Named, TyConApp, TypeHead } from "./tree.js";

function is(head: TypeHead, module: string, name: string): boolean {
  const thing = head.tag === "TyCon" ? head : head.con;
  return thing.name === name && thing.module === module;
}

export const isTYPE = (head: TypeHead): boolean => is(head, "GHC.Prim", "TYPE");
export const isConstraint = (head: TypeHead): boolean => is(head, "GHC.Types", "Constraint");
export const isFUN = (head: TypeHead): boolean => is(head, "GHC.Prim", "FUN");

/** `FUN` takes a multiplicity and two representations before the two sides. */
export const forgottenOfFUN = 3;

/** `~#` and `~R#` take two kinds, and then the two sides. */
export function isEqualityHead(head: TypeHead): boolean {
  return head.tag === "TyCon" && head.module === "GHC.Prim" && /^~[RP]?#$/.test(head.name);
}

export function isEquality(type: CoreType): type is TyConApp & { readonly head: { readonly tag: "TyCon" } } {
  return type.tag === "TyConApp" && type.args.length === 4 && isEqualityHead(type.head);
}

/** Whether it becomes `*`. */
export function isStar(type: CoreType): boolean {
  return type.tag === "TyConApp" && (isConstraint(type.head) || (isTYPE(type.head) && type.args.length === 1));
}

/** Whether it is `'LiftedRep` or `'Many`, which are what `*` and `->` stand for. */
export function isDefault(type: CoreType): boolean {
  return type.tag === "TyConApp" && (is(type.head, "GHC.Types", "LiftedRep") || is(type.head, "GHC.Types", "Many"));
}

export function isFamily(head: TypeHead): boolean {
  return head.tag === "TyCon" && (head.sort === "openFamily" || head.sort === "closedFamily");
}

/** Lists and tuples are FC's own, under the same names. */
export function isBuiltIn({ module, name }: Named): boolean {
  if (module === "GHC.Types") return name === listName || name === consName;
  return module === "GHC.Tuple" && tupleSize(name) !== undefined;
}

/** Whether it takes the evidence out of a dictionary of `~` or `Coercible`. */
export function isEvidenceSelector(expr: CoreExpr): boolean {
  return expr.tag === "GlobalId" && expr.module === "GHC.Types" && /^(eq|coercible)_sel$/.test(expr.name);
}
