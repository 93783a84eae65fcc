/** Lifting: from a type, and a coercion for each of some variables, to the coercion between its two instances. */
import type { Role } from "../../core/tree.js";
import { type Side, sideOf } from "./sides.js";
import type { CoreCoercion, CoreType, Lifted, TypeHead, Variable } from "./tree.js";
import { contains, freshVariable, substitute } from "./types.js";

export interface Lifting {
  readonly coercion: CoreCoercion;
  /** How often it has each of the given coercions that is not reflexive. */
  readonly uses: ReadonlyMap<Lifted, number>;
}

export function refl(type: CoreType): CoreCoercion {
  return { tag: "Refl", type };
}

export function lift(
  variables: readonly Variable[],
  coercions: readonly CoreCoercion[],
  whole: CoreType,
  role: Role,
): Lifting {
  const uses = new Map<Lifted, number>();
  const given = new Map<string, CoreCoercion>();
  for (const [i, coercion] of coercions.entries()) {
    const argument = coercion.tag === "Refl" ? coercion : ({ tag: "Lifted", coercion } as const);
    if (argument.tag === "Lifted") uses.set(argument, 0);
    given.set(variables[i].unique, argument);
  }
  return { coercion: new Lifter(given, uses).lift(whole, role), uses };
}

function roleOfArgument(head: TypeHead, position: number, whole: Role): Role {
  return whole === "nominal" || head.tag !== "TyCon" ? "nominal" : (head.roles[position] ?? "nominal");
}

class Lifter {
  constructor(
    private readonly given: ReadonlyMap<string, CoreCoercion>,
    private readonly uses: Map<Lifted, number>,
  ) {}

  lift(type: CoreType, role: Role): CoreCoercion {
    if (!this.varies(type)) return refl(this.at("left", type));
    // A variable's coercion may be phantom here, and then no type that is built on it has a congruence.
    if (role === "phantom" && type.tag !== "TyVar")
      return { tag: "PhantomCo", left: this.at("left", type), right: this.at("right", type) };
    switch (type.tag) {
      case "TyVar": {
        const argument = this.given.get(type.unique) as Lifted;
        this.uses.set(argument, (this.uses.get(argument) ?? 0) + 1);
        return argument;
      }
      case "TyConApp": {
        const args = type.args.map((arg, i) => this.lift(arg, roleOfArgument(type.head, i, role)));
        return { tag: "TyConAppCo", head: type.head, args };
      }
      case "AppTy":
        return { tag: "AppCo", fun: this.lift(type.fun, role), arg: this.lift(type.arg, "nominal") };
      case "FunTy":
        return { tag: "FunCo", from: this.lift(type.from, role), to: this.lift(type.to, role) };
      case "ForAllTy": {
        const binder = freshVariable(type.binder.name, this.at("left", type.binder.type));
        const inside = new Lifter(new Map(this.given).set(type.binder.unique, refl(binder)), this.uses);
        const kind = this.lift(type.binder.type, "nominal");
        return { tag: "ForAllCo", binder, kind, body: inside.lift(type.body, role) };
      }
      default:
        return refl(type);
    }
  }

  private varies(type: CoreType): boolean {
    return contains(type, (part) => part.tag === "TyVar" && this.given.get(part.unique)?.tag === "Lifted");
  }

  private at(side: Side, type: CoreType): CoreType {
    return substitute(new Map([...this.given].map(([unique, co]) => [unique, sideOf(co, side)])), type);
  }
}
