/**
 * Lint's own types. They are well-kinded by construction, synonyms are expanded, bound variables are de Bruijn indices
 * and every node is built only once. So two types are equal up to renaming and synonyms exactly when they are `===`.
 */
import { star } from "../core/build.js";
import type { Kind } from "../core/tree.js";
import { sameKind } from "./kinds.js";

export type LintType = Con | Variable | Bound | App | Forall | Qualified;

let nextId = 1;

abstract class TypeNode {
  readonly id: number = nextId++;
  /** The applications that have this node as their younger half: a list of a few, and the others by their older half. */
  lastApp: App | undefined = undefined;
  otherApps: Map<LintType, App> | undefined = undefined;
  /** The `forall` and qualified types that have this node as their body. */
  wrappers: (Forall | Qualified)[] | undefined = undefined;

  constructor(
    readonly kind: Kind,
    /** How many enclosing binders the type refers to. */
    readonly loose: number,
    /** The id of the youngest free variable, or 0. */
    readonly youngest: number,
    /** The number of leaves, counted as a tree. */
    readonly size: number,
  ) {}
}

export class Con extends TypeNode {
  readonly tag = "Con";
  constructor(
    readonly name: string,
    kind: Kind,
    readonly sort: "data" | "family",
    /** How many arguments it cannot do without. A data type needs none. */
    readonly arity: number = 0,
  ) {
    super(kind, 0, 0, 1);
  }
}

/** A free variable. Each binder makes a new one, so two of the same name are never confused. */
export class Variable extends TypeNode {
  readonly tag = "Variable";
  constructor(
    readonly name: string,
    kind: Kind,
  ) {
    super(kind, 0, nextId, 1);
  }
}

export class Bound extends TypeNode {
  readonly tag = "Bound";
  constructor(
    readonly index: number,
    kind: Kind,
  ) {
    super(kind, index + 1, 0, 1);
  }
}

export interface App extends TypeNode {
  readonly tag: "App";
  readonly fun: LintType;
  readonly arg: LintType;
  readonly earlierApp: App | undefined;
}

/** Most types are applications, and a literal is made in half the time of a subclass's instance. */
function newApp(fun: LintType, arg: LintType, earlierApp: App | undefined): App {
  if (fun.kind.tag === "Star") throw new Error("Lint applied a type of kind *");
  return {
    tag: "App",
    id: nextId++,
    fun,
    arg,
    kind: fun.kind.to,
    loose: Math.max(fun.loose, arg.loose),
    youngest: Math.max(fun.youngest, arg.youngest),
    size: fun.size + arg.size,
    earlierApp,
    lastApp: undefined,
    otherApps: undefined,
    wrappers: undefined,
  };
}

export class Forall extends TypeNode {
  readonly tag = "Forall";
  constructor(
    /** For messages only. */
    readonly name: string,
    readonly binderKind: Kind,
    readonly body: LintType,
  ) {
    super(star, Math.max(0, body.loose - 1), body.youngest, body.size + 1);
  }
}

export class Qualified extends TypeNode {
  readonly tag = "Qualified";
  constructor(
    readonly left: LintType,
    readonly right: LintType,
    readonly body: LintType,
  ) {
    super(
      star,
      Math.max(left.loose, right.loose, body.loose),
      Math.max(left.youngest, right.youngest, body.youngest),
      left.size + right.size + body.size,
    );
  }
}

export interface Equation {
  readonly left: LintType;
  readonly right: LintType;
}

/** A type's first few applications are quicker to search than to index. */
const mostListed = 6;

/** The caller has checked the kinds. */
export function app(fun: LintType, arg: LintType): App {
  const younger = fun.id > arg.id ? fun : arg;
  let listed = 0;
  for (let known = younger.lastApp; known !== undefined; known = known.earlierApp, listed++)
    if (known.fun === fun && known.arg === arg) return known;
  if (listed < mostListed) {
    younger.lastApp = newApp(fun, arg, younger.lastApp);
    return younger.lastApp;
  }
  // `f a` and `a f` cannot both be well-kinded, so the older half is enough as a key.
  const older = younger === fun ? arg : fun;
  younger.otherApps ??= new Map();
  const found = younger.otherApps.get(older) ?? newApp(fun, arg, undefined);
  younger.otherApps.set(older, found);
  return found;
}

export function apps(head: LintType, args: readonly LintType[]): LintType {
  return args.reduce(app, head);
}

/** `body` refers to the new binder as index 0. */
export function forallNode(name: string, kind: Kind, body: LintType): LintType {
  const known = body.wrappers?.find((type) => type.tag === "Forall" && sameKind(type.binderKind, kind));
  return known ?? wrap(new Forall(name, kind, body));
}

export function qualified({ left, right }: Equation, body: LintType): LintType {
  const known = body.wrappers?.find((type) => type.tag === "Qualified" && type.left === left && type.right === right);
  return known ?? wrap(new Qualified(left, right, body));
}

function wrap(type: Forall | Qualified): LintType {
  if (type.body.wrappers) type.body.wrappers.push(type);
  else type.body.wrappers = [type];
  return type;
}

/** Keeps each bound variable unique within one run. */
export class BoundVariables {
  private readonly byIndex: Bound[][] = [];

  at(index: number, kind: Kind): Bound {
    this.byIndex[index] ??= [];
    const known = this.byIndex[index];
    for (let i = 0; i < known.length; i++) if (sameKind(known[i].kind, kind)) return known[i];
    const made = new Bound(index, kind);
    known.push(made);
    return made;
  }
}

export interface Spine {
  readonly head: LintType;
  readonly args: readonly LintType[];
}

export function spine(type: LintType): Spine {
  const args: LintType[] = [];
  let head = type;
  for (; head.tag === "App"; head = head.fun) args.push(head.arg);
  return { head, args: args.reverse() };
}

/** The family that `type` applies to exactly its arity. Such an application is not injective. */
export function appliedFamily(type: LintType): Con | undefined {
  const { head, args } = spine(type);
  return head.tag === "Con" && head.sort === "family" && args.length === head.arity ? head : undefined;
}

export function children(type: LintType): readonly LintType[] {
  if (type.tag === "App") return [type.fun, type.arg];
  if (type.tag === "Forall") return [type.body];
  return type.tag === "Qualified" ? [type.left, type.right, type.body] : [];
}

/** Every distinct part of a type, itself included. */
export function parts(type: LintType): readonly LintType[] {
  if (type.size === 1) return [type];
  const found = new Set([type]);
  for (const part of found) for (const child of children(part)) found.add(child);
  return [...found];
}
