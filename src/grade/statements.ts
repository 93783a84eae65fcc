/** What a query states, as a type. Two queries are the same if Lint finds those types equal. */
import { forallType, functionType, tupleType } from "../core/build.js";
import { typeNamesIn } from "../core/dependencies.js";
import { freeTypeVariables } from "../core/free-variables.js";
import type { Declaration, Equality, Tagged, Type, TypeBinder } from "../core/tree.js";

/** `forall variables. (givens) => ((wanteds) => ()) -> ()` */
export function statementOf({ binders, givens, wanteds, span }: Tagged<Declaration, "Query">): Type {
  const unit = tupleType([], span);
  const assuming = (equalities: readonly Equality[], body: Type): Type => {
    const context = equalities.map(({ left, right, role, span }) => ({ left, right, role, span }));
    return context.length === 0 ? body : { tag: "Qualified", context, body, span };
  };
  const body = assuming(givens, functionType([assuming(wanteds, unit)], unit, span));
  return forallType(inOrderOfUse(binders, body), body, span);
}

/** The order of a query's variables means nothing, except that each follows those in its kind. */
function inOrderOfUse(binders: readonly TypeBinder[], body: Type): TypeBinder[] {
  const unplaced = new Map([...freeTypeVariables([body], binders), ...binders].map((each) => [each.name, each]));
  const place = (name: string): TypeBinder[] => {
    const binder = unplaced.get(name);
    unplaced.delete(name);
    return binder ? [...typeNamesIn(binder.kind ? [binder.kind] : [], "Var").flatMap(place), binder] : [];
  };
  return freeTypeVariables([body]).flatMap(({ name }) => place(name));
}
