/** The declarations of types and their constructors. */
import { forallType } from "../../core/build.js";
import { nowhere } from "../../core/span.js";
import type { Role, Type, TypeHead } from "../../core/tree.js";
import { isEquality, isStar } from "../core/known.js";
import type { Constructor, CoreType, TyCon, Variable } from "../core/tree.js";
import { isDependent, telescopeOf } from "../core/types.js";
import type { Scope } from "./scope.js";
import { binderOfKind, inUniversalOrder, translateBinder, translateType } from "./types.js";
import { unsupported } from "./unsupported.js";

export function translateTyCon(scope: Scope, tyCon: TyCon): Omit<TypeHead, "name"> {
  const { parameters, result } = telescopeOf(tyCon.kind);
  const arity = tyCon.parameters.length;
  const kindBinders = parameters.flatMap(({ binder }) => (binder ? translateBinder(scope, binder) : []));
  const binders = parameters
    .slice(0, arity)
    .flatMap(({ binder, kind }, i) =>
      binder ? [] : binderOfKind(scope, scope.names.freshType(tyCon.parameters[i]), kind),
    );
  const kind = parameters
    .slice(arity)
    .reduceRight<CoreType>((to, { binder, kind: from }) => (binder ? to : { tag: "FunTy", from, to }), result);
  return {
    binders,
    ...(kindBinders.length > 0 && { kindBinders }),
    ...(!isStar(kind) && { kind: translateType(scope, kind) }),
  };
}

export function rolesOf(tyCon: TyCon): Role[] {
  return telescopeOf(tyCon.kind).parameters.flatMap((_, i) =>
    isDependent(tyCon, i) ? [] : (tyCon.roles[i] ?? "nominal"),
  );
}

export function translateConstructor(scope: Scope, con: Constructor): Type {
  const variables: Variable[] = [];
  let rest = con.type;
  for (; rest.tag === "ForAllTy" && rest.binder.tag === "TyVar"; rest = rest.body) variables.push(rest.binder);
  const binders = inUniversalOrder(con.siblings.tyCon, variables).map((variable) => translateBinder(scope, variable));
  const type = forallType(binders, translateType(scope, rest), nowhere);
  const fields = telescopeOf(rest).parameters.map(({ kind }) => isEquality(kind));
  if (fields.some((isCoercion, i) => isCoercion && i > 0 && !fields[i - 1])) unsupported("lateEquality");
  return type;
}
