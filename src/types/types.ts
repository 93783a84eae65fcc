/** The types of the solver and the elaborator. Applications are hash-consed, so equal monotypes are `===`. */

import { arrowName } from "../core/names.js";
import { nowhere } from "../core/span.js";
import type { Type } from "../core/tree.js";
import { arrowKind, type Kind, star } from "./kinds.js";

export type Ty = Con | Rigid | Meta | App | FamilyApp | Forall | Qualified;

/** What occurs somewhere in a type. */
export enum Has {
  meta = 1,
  family = 2,
  polytype = 4,
  rigid = 8,
  bound = 16,
}

let nextId = 0;

abstract class TyNode {
  /** The order of creation. */
  readonly id: number = nextId++;
  /** The applications of which it is the younger half, by their other half. So each is collected when either half is. */
  applications: Map<Ty, App> | undefined = undefined;

  constructor(
    readonly flags: number,
    /** The deepest scope that any of its variables belongs to. */
    readonly level: number,
    /** The number of leaves, counted as a tree. */
    readonly size: number,
  ) {}
}

/** A data type or class. */
export class Con extends TyNode {
  readonly tag = "Con";
  /** Every use of it in the explicit program is this one node. */
  readonly tree: Type;
  constructor(
    readonly name: string,
    readonly kind: Kind,
    /** What it is called in the explicit program. */
    readonly coreName: string = name,
  ) {
    super(0, 0, 1);
    this.tree = { tag: "Con", name: coreName, span: nowhere };
  }
}

export class Family {
  /** Stands for the family when its applications are hash-consed. */
  readonly key: Con;
  constructor(
    readonly name: string,
    readonly parameters: readonly Kind[],
    readonly result: Kind,
    readonly coreName: string = name,
  ) {
    this.key = new Con(name, arrowKind(parameters, result), coreName);
  }
}

/** The level of a variable that a `forall` type or an axiom binds. */
export const boundLevel = -1;

/** A variable that unification must leave alone. */
export class Rigid extends TyNode {
  readonly tag = "Rigid";
  constructor(
    readonly name: string,
    /** It changes only to another form of itself. */
    public kind: Kind,
    level: number,
  ) {
    super(level === boundLevel ? Has.bound : Has.rigid, level, 1);
  }
}

/** A unification variable. It may stand only for a type of its own level or a shallower one. */
export class Meta extends TyNode {
  readonly tag = "Meta";
  solution: Ty | undefined = undefined;
  /**
   * Even in Haskell, a term's whole type may be of higher rank; and a pattern signature may give a polymorphic type to a
   * parameter of such a term.
   */
  standsFor: "term" | "parameter" | undefined = undefined;
  constructor(
    readonly name: string,
    readonly kind: Kind,
    level: number,
  ) {
    super(Has.meta, level, 1);
  }
}

/** An injective application. A family's own arguments are in its `FamilyApp`. */
export interface App extends TyNode {
  readonly tag: "App";
  readonly fun: Ty;
  readonly arg: Ty;
  asFamily: FamilyApp | undefined;
}

export class FamilyApp extends TyNode {
  readonly tag = "FamilyApp";
  constructor(
    readonly family: Family,
    readonly args: readonly Ty[],
    key: Ty,
  ) {
    super(key.flags | Has.family, key.level, key.size);
  }
}

export class Forall extends TyNode {
  readonly tag = "Forall";
  constructor(
    readonly binders: readonly Rigid[],
    readonly body: Ty,
  ) {
    super(body.flags | Has.polytype, Math.max(0, body.level), body.size + 1);
  }
}

export interface Equation {
  readonly left: Ty;
  readonly right: Ty;
}

/** An equality, or a class applied to types. */
export type Predicate = Equation | Ty;

export function isEquation(predicate: Predicate): predicate is Equation {
  return !("flags" in predicate);
}

export function predicateTypes(predicate: Predicate): Ty[] {
  return isEquation(predicate) ? [predicate.left, predicate.right] : [predicate];
}

export class Qualified extends TyNode {
  readonly tag = "Qualified";
  constructor(
    readonly predicate: Predicate,
    readonly body: Ty,
  ) {
    const { left, right } = isEquation(predicate) ? predicate : { left: predicate, right: undefined };
    super(
      Has.polytype | left.flags | (right?.flags ?? 0) | body.flags,
      Math.max(left.level, right?.level ?? boundLevel, body.level),
      left.size + (right?.size ?? 0) + body.size,
    );
  }
}

export function app(fun: Ty, arg: Ty): App {
  // `f a` and `a f` cannot both be well-kinded, so the older half is enough as a key.
  const younger = fun.id > arg.id ? fun : arg;
  const older = younger === fun ? arg : fun;
  const known = younger.applications?.get(older);
  if (known) return known;
  const made: App = {
    tag: "App",
    id: nextId++,
    fun,
    arg,
    flags: fun.flags | arg.flags,
    level: Math.max(fun.level, arg.level),
    size: fun.size + arg.size,
    applications: undefined,
    asFamily: undefined,
  };
  younger.applications ??= new Map();
  younger.applications.set(older, made);
  return made;
}

export function apps(head: Ty, args: readonly Ty[]): Ty {
  return args.reduce<Ty>(app, head);
}

export function familyApp(family: Family, args: readonly Ty[]): FamilyApp {
  const key = (args.length === 0 ? app(family.key, family.key) : apps(family.key, args)) as App;
  key.asFamily ??= new FamilyApp(family, args, key);
  return key.asFamily;
}

export function forall(binders: readonly Rigid[], body: Ty): Ty {
  return binders.length === 0 ? body : new Forall(binders, body);
}

export function qualified(context: readonly Predicate[], body: Ty): Ty {
  return context.reduceRight<Ty>((inner, predicate) => new Qualified(predicate, inner), body);
}

export const arrow: Con = new Con(arrowName, arrowKind([star, star], star));

export function fun(from: Ty, to: Ty): Ty {
  return app(app(arrow, from), to);
}

export function funs(parameters: readonly Ty[], result: Ty): Ty {
  return parameters.reduceRight((to, from) => fun(from, to), result);
}
