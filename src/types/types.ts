/**
 * The types of the solver and the elaborator, which are their kinds too. Applications are hash-consed, so equal monotypes
 * are `===`. The `@` arguments of a constructor or family are its first arguments, so `Proxy @k a` is two applications:
 * they are matched and unified like any others, but no coercion may change one or take it out.
 */

import { arrowName } from "../core/names.js";
import { nowhere } from "../core/span.js";
import type { Role, Type, WithRole } from "../core/tree.js";

export type Ty = Con | Rigid | Meta | App | FamilyApp | Forall | Qualified;
export type Kind = Ty;

/** What occurs somewhere in a type. */
export enum Has {
  meta = 1,
  family = 2,
  polytype = 4,
  rigid = 8,
  bound = 16,
  /** A constructor or family that takes `@` arguments. */
  kindArgument = 32,
}

let nextId = 0;

abstract class TyNode {
  /** The order of creation. */
  readonly id: number = nextId++;
  /** The applications of which it is the younger half, by their other half. So each is collected when either half is. */
  applications: Map<Ty, App> | undefined = undefined;
  /** The first of them is kept here instead: most types have only one, and a `Map` is larger than they are. */
  application: App | undefined = undefined;

  constructor(
    readonly flags: number,
    /** The deepest scope that any of its variables belongs to. */
    readonly level: number,
    /** The number of leaves, counted as a tree. */
    readonly size: number,
  ) {}
}

/** A class is a data type. The sort "family" is only that of a family's `key`. */
export type Sort = "data type" | "newtype" | "data family" | "promoted constructor" | "family";

/** A head that is injective by name. */
export class Con extends TyNode {
  readonly tag = "Con";
  /** Every use of it in the explicit program is this one node. */
  readonly tree: Type;
  /** Those of a data type's or newtype's parameters, after the `@` ones. Read them with `roleOfArgument`. */
  roles: readonly Role[] = [];
  constructor(
    readonly name: string,
    /** It changes only to another form of itself. */
    public kind: Kind,
    /** What it is called in the explicit program. */
    readonly coreName: string = name,
    readonly sort: Sort = "data type",
    /** How many `@` arguments it takes. Its kind starts with one `Forall` that binds them all. */
    readonly kindArity: number = 0,
  ) {
    super(kindArity > 0 ? Has.kindArgument : 0, 0, 1);
    const tag = sort === "promoted constructor" ? "Promoted" : "Con";
    this.tree = name === "*" ? { tag: "Star", span: nowhere } : { tag, name: coreName, span: nowhere };
  }
}

/** `index` counts all arguments from 0, the `@` ones included. */
export function roleOfArgument(head: Ty, index: number): Role {
  return (head.tag === "Con" && index >= head.kindArity && head.roles[index - head.kindArity]) || "nominal";
}

export class Family {
  /** Stands for the family when its applications are hash-consed. */
  readonly key: Con;
  constructor(
    readonly name: string,
    /** The kinds of its parameters, after the `@` ones. They change only to other forms of themselves. */
    public parameters: readonly Kind[],
    public result: Kind,
    readonly coreName: string = name,
    /** Its `@` parameters, which the kinds may mention. A `FamilyApp` has the arguments for these first. */
    readonly kindVariables: readonly Rigid[] = [],
    /** Then `Axioms.of` gives its equations in order, and each holds only where no earlier one is in its way. */
    readonly isClosed: boolean = false,
  ) {
    this.key = new Con(name, forall(kindVariables, funs(parameters, result)), coreName, "family", kindVariables.length);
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
    /** It generalises a kind that was left open, so it has no name in the source and takes no written argument. */
    readonly isInferred: boolean = false,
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
  /** It was made for a kind or an `@` argument, which a declaration may leave open. */
  isKind = false;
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
  /** What occurred in the kinds of the binders when it was made. */
  readonly kindFlags: number;
  constructor(
    readonly binders: readonly Rigid[],
    readonly body: Ty,
  ) {
    const kindFlags = flagsOfKinds(binders);
    const level = kindFlags === 0 ? 0 : binders.reduce((deepest, { kind }) => Math.max(deepest, kind.level), 0);
    super(body.flags | kindFlags | Has.polytype, Math.max(level, body.level), body.size + 1);
    this.kindFlags = kindFlags;
  }
}

export function flagsOfKinds(variables: readonly Rigid[]): number {
  return variables.reduce((flags, { kind }) => flags | kind.flags, 0);
}

/** Without a `role` it is nominal. */
export interface Equation extends WithRole {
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
  const first = younger.application;
  if (first !== undefined && (first.fun === younger ? first.arg : first.fun) === older) return first;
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
    application: undefined,
    asFamily: undefined,
  };
  if (first === undefined) younger.application = made;
  else younger.applications = (younger.applications ?? new Map<Ty, App>()).set(older, made);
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

/** The kinds of `*` and `->` are made of `*` and `->`, so they are filled in afterwards. */
export const star: Con = new Con("*", undefined as never);
export const arrow: Con = new Con(arrowName, star);
star.kind = star;
arrow.kind = funs([star, star], star);
arrow.roles = ["representational", "representational"];

export function fun(from: Ty, to: Ty): Ty {
  return app(app(arrow, from), to);
}

export function funs(parameters: readonly Ty[], result: Ty): Ty {
  return parameters.reduceRight((to, from) => fun(from, to), result);
}
