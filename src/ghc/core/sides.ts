/**
 * The two types that one of GHC's coercions relates. Nothing is checked here: they only choose a translation, which
 * Lint then judges.
 */
import { forgottenOfFUN } from "./known.js";
import type { CoreCoercion, CoreType } from "./tree.js";
import { applied, splitApplication, substitute, substitutionOf, tyConApp } from "./types.js";

export type Side = "left" | "right";

const found = { left: new WeakMap<CoreCoercion, CoreType>(), right: new WeakMap<CoreCoercion, CoreType>() };

/** Stands for the side of a coercion that is ill-formed, or that has no translation. */
export const unknownSide: CoreType = { tag: "CoercionTy" };

export function sideOf(co: CoreCoercion, side: Side): CoreType {
  if (co.tag === "Refl") return co.type;
  let type = found[side].get(co);
  if (!type) {
    type = workOut(co, side) ?? unknownSide;
    found[side].set(co, type);
  }
  return type;
}

function workOut(co: Exclude<CoreCoercion, { tag: "Refl" }>, side: Side): CoreType | undefined {
  const of = (part: CoreCoercion): CoreType => sideOf(part, side);
  switch (co.tag) {
    case "CoVar":
      return co.type.tag === "TyConApp" ? co.type.args.at(side === "left" ? -2 : -1) : undefined;
    case "TyConAppCo":
      return tyConApp(co.head, co.args.map(of));
    case "AppCo":
      return applied(of(co.fun), of(co.arg));
    case "ForAllCo":
      return { tag: "ForAllTy", binder: co.binder, body: of(co.body) };
    case "FunCo":
      return { tag: "FunTy", from: of(co.from), to: of(co.to) };
    case "AxiomInstCo": {
      const branch = co.axiom.branches[co.index];
      if (branch?.variables.length !== co.args.length) return undefined;
      const type = side === "left" ? tyConApp(co.axiom.tyCon, branch.patterns) : branch.right;
      return substitute(substitutionOf(branch.variables, co.args.map(of)), type);
    }
    case "PhantomCo":
      return co[side];
    case "SymCo":
      return sideOf(co.coercion, side === "left" ? "right" : "left");
    case "SubCo":
    case "Lifted":
      return of(co.coercion);
    case "TransCo":
      return of(side === "left" ? co.first : co.second);
    case "NthCo":
      return argumentOf(of(co.coercion), co.index);
    case "LeftCo":
    case "RightCo":
      return splitApplication(of(co.coercion))?.[co.tag === "LeftCo" ? "fun" : "arg"];
    case "InstCo": {
      const type = of(co.coercion);
      return type.tag === "ForAllTy" ? substitute(substitutionOf([type.binder], [of(co.arg)]), type.body) : undefined;
    }
    default:
      return undefined;
  }
}

function argumentOf(type: CoreType, index: number): CoreType | undefined {
  if (type.tag === "FunTy") return [type.from, type.to][index - forgottenOfFUN];
  return type.tag === "TyConApp" ? type.args[index] : undefined;
}
