/** GHC's types as FC's. `TYPE r` and `Constraint` become `*`, and the arguments that a kind depends on become `@`. */
import { star, typeApp, typeBinder, typeCon, typeVar } from "../../core/build.js";
import { arrowName } from "../../core/names.js";
import { printType } from "../../core/print-type.js";
import { nowhere } from "../../core/span.js";
import type { Equality, Tagged, Type, TypeBinder } from "../../core/tree.js";
import { forgottenOfFUN, isEquality, isEqualityHead, isFUN, isStar, isTYPE } from "../core/known.js";
import type { CoreType, PromotedCon, TyConApp, TypeHead, Variable } from "../core/tree.js";
import { contains, isDependent, telescopeOf } from "../core/types.js";
import type { Scope } from "./scope.js";
import { unsupported } from "./unsupported.js";

const span = nowhere;

export function translateType(scope: Scope, type: CoreType): Type {
  let translated = scope.translated.get(type);
  if (!translated) {
    translated = translateAnew(scope, type);
    scope.translated.set(type, translated);
  }
  return translated;
}

function translateAnew(scope: Scope, type: CoreType): Type {
  switch (type.tag) {
    case "TyVar":
      return typeVar(scope.names.of(type));
    case "TyConApp":
      return translateTyConApp(scope, type);
    case "AppTy": {
      const [fun, arg] = [translateType(scope, type.fun), translateType(scope, type.arg)];
      return fun.tag === "App" ? { ...fun, args: [...fun.args, arg] } : typeApp(fun, [arg], span);
    }
    case "FunTy":
      if (isEquality(type.from)) return qualified(scope, type.from, type.to);
      return { tag: "Fun", from: translateType(scope, type.from), to: translateType(scope, type.to), span };
    case "ForAllTy": {
      if (isEquality(type.binder.type)) return qualified(scope, type.binder.type, type.body);
      const [binder, body] = [translateBinder(scope, type.binder), translateType(scope, type.body)];
      if (body.tag === "Forall" && body.binders.every(({ name }) => name !== binder.name))
        return { ...body, binders: [binder, ...body.binders] };
      return { tag: "Forall", binders: [binder], body, span };
    }
    case "LitTy":
      if (type.type.tag !== "TyConApp" || type.type.head.tag !== "TyCon") return unsupported("kindCoercion");
      return { tag: "Promoted", name: scope.declare.literal(type, type.type.head), span };
    case "Arrow":
      return typeCon(arrowName);
    default:
      return unsupported("kindCoercion");
  }
}

function qualified(scope: Scope, given: TyConApp, rest: CoreType): Type {
  const [equality, body] = [translateEquality(scope, given), translateType(scope, rest)];
  if (body.tag === "Qualified") return { ...body, context: [equality, ...body.context] };
  return { tag: "Qualified", context: [equality], body, span };
}

export function translateEquality(scope: Scope, { head, args }: TyConApp): Equality {
  const [leftKind, rightKind, left, right] = args;
  if (!translateAlike(scope, leftKind, rightKind)) unsupported("heterogeneous");
  return { left: translateType(scope, left), right: translateType(scope, right), ...roleOfEquality(head), span };
}

export function roleOfEquality(head: TypeHead): Pick<Equality, "role"> {
  if (head.tag === "TyCon" && head.name === "~#") return {};
  return head.tag === "TyCon" && head.name === "~R#" ? { role: "representational" } : unsupported("coercionValue");
}

export function translateAlike(scope: Scope, a: CoreType, b: CoreType): boolean {
  return a === b || printType(translateType(scope, a)) === printType(translateType(scope, b));
}

export function translateBinder(scope: Scope, variable: Variable): TypeBinder {
  return binderOfKind(scope, scope.names.of(variable), variable.type);
}

export function binderOfKind(scope: Scope, name: string, kind: CoreType): TypeBinder {
  // FC never instantiates a `forall` in a kind, so such a variable could not be used.
  if (contains(kind, ({ tag }) => tag === "ForAllTy")) unsupported("polymorphicKind");
  return typeBinder(name, span, isStar(kind) ? undefined : translateType(scope, kind));
}

function translateTyConApp(scope: Scope, type: TyConApp): Type {
  if (isStar(type)) return star;
  const { head, rest } = translateHead(scope, type.head, type.args, (arg) => arg);
  const args = rest.map((arg) => translateType(scope, arg));
  return typeApp(head, args, span);
}

/** How many arguments a head must have before FC can write it. */
export function argumentsNeeded(head: TypeHead): number {
  return isFUN(head) ? forgottenOfFUN : isTYPE(head) ? 1 : telescopeOf(head.kind).dependentUpTo;
}

/** A head with its `@` arguments, and the arguments that are left. They are types or coercions. */
export function translateHead<Argument>(
  scope: Scope,
  head: TypeHead,
  args: readonly Argument[],
  asType: (arg: Argument) => CoreType,
): { readonly head: Tagged<Type, "Con" | "Promoted">; readonly rest: readonly Argument[] } {
  if (isEqualityHead(head)) unsupported("coercionValue");
  if (isTYPE(head)) unsupported("bareTYPE");
  if (args.length < argumentsNeeded(head)) unsupported(isFUN(head) ? "bareFUN" : "polymorphicKind");
  if (isFUN(head)) return { head: { tag: "Con", name: arrowName, span }, rest: args.slice(forgottenOfFUN) };
  const dependent =
    head.tag === "TyCon" ? args.filter((_, i) => isDependent(head, i)) : promotedOrder(scope, head).map((i) => args[i]);
  const named =
    head.tag === "TyCon"
      ? ({ tag: "Con", name: scope.declare.type(head), span } as const)
      : ({ tag: "Promoted", name: scope.declare.dataConstructor(head.con), span } as const);
  if (dependent.length === 0) return { head: named, rest: args };
  const kindArgs = dependent.map((arg) => translateType(scope, asType(arg)));
  return { head: { ...named, kindArgs }, rest: args.filter((_, i) => !isDependent(head, i)) };
}

/** FC puts a type's `@` parameters first, so the variables of its constructors are in that order too. */
export function inUniversalOrder<Item>(tyCon: TypeHead, items: readonly Item[]): Item[] {
  return [...items.filter((_, i) => isDependent(tyCon, i)), ...items.filter((_, i) => !isDependent(tyCon, i))];
}

/** Where each variable of the declared constructor stands in the promoted one, which has the order that was written. */
function promotedOrder(scope: Scope, { con, kind }: PromotedCon): number[] {
  const [promoted, worker] = [telescopeOf(kind), telescopeOf(con.type)];
  const fields = [promoted, worker].map(({ parameters, result }) => [
    ...parameters.flatMap(({ binder, kind }) => (binder ? [] : kind)),
    result,
  ]);
  const uniques = promoted.parameters.map(({ binder }) => binder?.unique);
  const positions = worker.parameters.flatMap(({ binder }) => (binder ? uniques.indexOf(binder.unique) : []));
  const isAsDeclared =
    !positions.includes(-1) &&
    fields[0].length === fields[1].length &&
    fields[1].every((field, i) => !isEquality(field) && translateAlike(scope, field, fields[0][i]));
  return isAsDeclared ? inUniversalOrder(con.siblings.tyCon, positions) : unsupported("promoted");
}
