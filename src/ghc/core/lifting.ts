/** Lifting: from a type, and a coercion for each of some variables, to the coercion between its two instances. */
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

export function lift(variables: readonly Variable[], coercions: readonly CoreCoercion[], whole: CoreType): Lifting {
  const uses = new Map<Lifted, number>();
  const given = new Map<string, CoreCoercion>();
  for (const [i, coercion] of coercions.entries()) {
    const argument = coercion.tag === "Refl" ? coercion : ({ tag: "Lifted", coercion } as const);
    if (argument.tag === "Lifted") uses.set(argument, 0);
    given.set(variables[i].unique, argument);
  }
  return { coercion: new Lifter(given, uses).lift(whole), uses };
}

class Lifter {
  constructor(
    private readonly given: ReadonlyMap<string, CoreCoercion>,
    private readonly uses: Map<Lifted, number>,
  ) {}

  lift(type: CoreType): CoreCoercion {
    if (!this.varies(type)) return refl(this.at("left", type));
    switch (type.tag) {
      case "TyVar": {
        const argument = this.given.get(type.unique) as Lifted;
        this.uses.set(argument, (this.uses.get(argument) ?? 0) + 1);
        return argument;
      }
      case "TyConApp":
        return {
          tag: "TyConAppCo",
          head: type.head,
          args: type.args.map((arg, i) => this.argument(type.head, i, arg)),
        };
      case "AppTy":
        return { tag: "AppCo", fun: this.lift(type.fun), arg: this.lift(type.arg) };
      case "FunTy":
        return { tag: "FunCo", from: this.lift(type.from), to: this.lift(type.to) };
      case "ForAllTy": {
        const binder = freshVariable(type.binder.name, this.at("left", type.binder.type));
        const inside = new Lifter(new Map(this.given).set(type.binder.unique, refl(binder)), this.uses);
        return { tag: "ForAllCo", binder, kind: this.lift(type.binder.type), body: inside.lift(type.body) };
      }
      default:
        return refl(type);
    }
  }

  /** A variable's coercion may be phantom, and then no type that is built on it has a congruence. */
  private argument(head: TypeHead, position: number, type: CoreType): CoreCoercion {
    const isPhantom = head.tag === "TyCon" && head.roles[position] === "phantom";
    if (!isPhantom || type.tag === "TyVar" || !this.varies(type)) return this.lift(type);
    return { tag: "PhantomCo", left: this.at("left", type), right: this.at("right", type) };
  }

  private varies(type: CoreType): boolean {
    return contains(type, (part) => part.tag === "TyVar" && this.given.get(part.unique)?.tag === "Lifted");
  }

  private at(side: Side, type: CoreType): CoreType {
    return substitute(new Map([...this.given].map(([unique, co]) => [unique, sideOf(co, side)])), type);
  }
}
