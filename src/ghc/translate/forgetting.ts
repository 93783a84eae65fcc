/** Equations that GHC tells apart by a representation, a multiplicity, or `Constraint` against `Type`. */
import { forgottenOfFUN, isConstraint, isDefault, isFamily, isFUN, isStar, isTYPE } from "../core/known.js";
import type { CoreType } from "../core/tree.js";
import { contains, partsOf } from "../core/types.js";

/** Whether it is translated as another type is. */
function isChanged(type: CoreType): boolean {
  if (type.tag === "FunTy") return type.multiplicity !== undefined && !isDefault(type.multiplicity);
  if (type.tag !== "TyConApp") return false;
  if (isFUN(type.head)) return !type.args.slice(0, forgottenOfFUN).every(isDefault);
  return isConstraint(type.head) || (isTYPE(type.head) && !type.args.every(isDefault));
}

export function forgetsPartOf(types: readonly CoreType[]): boolean {
  return types.some((type) => contains(type, isChanged));
}

function isRigid(type: CoreType): boolean {
  if (type.tag === "TyConApp") return !isFamily(type.head);
  return type.tag === "FunTy" || type.tag === "LitTy";
}

/** Whether their translations could unify, if each occurrence of a variable stood for anything. */
export function mayMeet(these: readonly CoreType[], those: readonly CoreType[]): boolean {
  return these.every((a, i) => {
    const b = those[i];
    if (b === undefined || !isRigid(a) || !isRigid(b) || (isStar(a) && isStar(b))) return true;
    if (a.tag === "LitTy" || b.tag === "LitTy") return a === b;
    if (a.tag !== "TyConApp" || b.tag !== "TyConApp") return a.tag === b.tag && mayMeet(partsOf(a), partsOf(b));
    const forgotten = isFUN(a.head) ? forgottenOfFUN : 0;
    return a.head === b.head && mayMeet(a.args.slice(forgotten), b.args.slice(forgotten));
  });
}
