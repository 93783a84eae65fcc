/** Building and taking apart GHC's types. */
import { forgottenOfFUN, isFUN } from "./known.js";
import type { CoreType, TypeHead, TyVar, Variable } from "./tree.js";

export function tyConApp(head: TypeHead, args: readonly CoreType[]): CoreType {
  if (!isFUN(head) || args.length !== forgottenOfFUN + 2) return { tag: "TyConApp", head, args };
  return { tag: "FunTy", from: args[forgottenOfFUN], to: args[forgottenOfFUN + 1], multiplicity: args[0] };
}

export function applied(fun: CoreType, arg: CoreType): CoreType {
  if (fun.tag === "TyConApp") return tyConApp(fun.head, [...fun.args, arg]);
  if (fun.tag === "AppTy" && fun.fun.tag === "Arrow") return { tag: "FunTy", from: fun.arg, to: arg };
  return { tag: "AppTy", fun, arg };
}

export function splitApplication(type: CoreType): { readonly fun: CoreType; readonly arg: CoreType } | undefined {
  if (type.tag === "AppTy") return type;
  if (type.tag === "FunTy") return { fun: applied({ tag: "Arrow" }, type.from), arg: type.to };
  if (type.tag !== "TyConApp" || type.args.length === 0) return undefined;
  return { fun: { ...type, args: type.args.slice(0, -1) }, arg: type.args[type.args.length - 1] };
}

/** The immediate parts, but for a variable's kind and a multiplicity. */
export function partsOf(type: CoreType): readonly CoreType[] {
  switch (type.tag) {
    case "TyConApp":
      return type.args;
    case "AppTy":
      return [type.fun, type.arg];
    case "FunTy":
      return [type.from, type.to];
    case "ForAllTy":
      return [type.binder.type, type.body];
    default:
      return [];
  }
}

export function contains(type: CoreType, isSought: (part: CoreType) => boolean): boolean {
  return isSought(type) || partsOf(type).some((part) => contains(part, isSought));
}

/** One that has a `binder` is dependent: later kinds may mention it. */
export interface Parameter {
  readonly binder?: Variable;
  readonly kind: CoreType;
}

export interface Telescope {
  readonly parameters: readonly Parameter[];
  readonly result: CoreType;
  /** How many arguments it takes to reach the last dependent parameter. */
  readonly dependentUpTo: number;
}

const telescopes = new WeakMap<CoreType, Telescope>();

/** All that a kind takes, or the type of a constructor. */
export function telescopeOf(kind: CoreType): Telescope {
  let telescope = telescopes.get(kind);
  if (telescope) return telescope;
  const parameters: Parameter[] = [];
  let result = kind;
  while (result.tag === "ForAllTy" || result.tag === "FunTy") {
    parameters.push(
      result.tag === "FunTy" ? { kind: result.from } : { binder: result.binder, kind: result.binder.type },
    );
    result = result.tag === "FunTy" ? result.to : result.body;
  }
  telescope = { parameters, result, dependentUpTo: parameters.findLastIndex(({ binder }) => binder) + 1 };
  telescopes.set(kind, telescope);
  return telescope;
}

export function isDependent(head: TypeHead, position: number): boolean {
  return telescopeOf(head.kind).parameters[position]?.binder !== undefined;
}

let variablesMade = 0;

/** None of GHC's uniques has a space. */
export function freshVariable(name: string, kind: CoreType): TyVar {
  return { tag: "TyVar", unique: `made ${variablesMade++}`, name, module: null, place: null, type: kind };
}

/** From the uniques of variables. */
export type Substitution = ReadonlyMap<string, CoreType>;

export function substitutionOf(variables: readonly Variable[], types: readonly CoreType[]): Substitution {
  return new Map(variables.map(({ unique }, i) => [unique, types[i]]));
}

/** Every bound variable is made anew, so nothing is captured. */
export function substitute(substitution: Substitution, type: CoreType): CoreType {
  const inner = (part: CoreType): CoreType => substitute(substitution, part);
  switch (type.tag) {
    case "TyVar":
      return substitution.get(type.unique) ?? type;
    case "TyConApp":
      return type.args.length === 0 ? type : { ...type, args: type.args.map(inner) };
    case "AppTy":
      return applied(inner(type.fun), inner(type.arg));
    case "FunTy":
      return {
        tag: "FunTy",
        from: inner(type.from),
        to: inner(type.to),
        multiplicity: type.multiplicity && inner(type.multiplicity),
      };
    case "ForAllTy": {
      const binder = freshVariable(type.binder.name, inner(type.binder.type));
      const body = substitute(new Map(substitution).set(type.binder.unique, binder), type.body);
      return { tag: "ForAllTy", binder, body };
    }
    default:
      return type;
  }
}
