/**
 * Lint's own types. They are well-kinded by construction, synonyms are expanded, bound variables are de Bruijn indices
 * and every node is built only once. So two types are equal up to renaming and synonyms exactly when they are `===`.
 */
import { star } from "../core/build.js";
import type { Kind } from "../core/tree.js";
import { kindKey } from "./kinds.js";

export type LintType = Con | Variable | Bound | App | Forall | Qualified;

let nextId = 1;

abstract class TypeNode {
  readonly id: number = nextId++;
  /** The types that have this one as their youngest part. They are forgotten with it. */
  parents: Map<number | string, LintType> | undefined;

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

export class App extends TypeNode {
  readonly tag = "App";
  constructor(
    readonly fun: LintType,
    readonly arg: LintType,
  ) {
    if (fun.kind.tag === "Star") throw new Error("Lint applied a type of kind *");
    super(fun.kind.to, Math.max(fun.loose, arg.loose), Math.max(fun.youngest, arg.youngest), fun.size + arg.size);
  }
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

function younger(a: LintType, b: LintType): LintType {
  return a.id > b.id ? a : b;
}

/** `key` tells the type from the others that have the same youngest part. */
function buildOnce(youngestPart: LintType, key: number | string, build: () => LintType): LintType {
  youngestPart.parents ??= new Map();
  const type = youngestPart.parents.get(key) ?? build();
  youngestPart.parents.set(key, type);
  return type;
}

/** The caller has checked the kinds. */
export function app(fun: LintType, arg: LintType): LintType {
  return buildOnce(younger(fun, arg), fun.id - arg.id, () => new App(fun, arg));
}

export function apps(head: LintType, args: readonly LintType[]): LintType {
  return args.reduce(app, head);
}

/** `body` refers to the new binder as index 0. */
export function forallNode(name: string, kind: Kind, body: LintType): LintType {
  return buildOnce(body, kindKey(kind), () => new Forall(name, kind, body));
}

export function qualified({ left, right }: Equation, body: LintType): LintType {
  const key = `${left.id} ~ ${right.id} => ${body.id}`;
  return buildOnce(younger(younger(left, right), body), key, () => new Qualified(left, right, body));
}

/** Keeps each bound variable unique within one run. */
export class BoundVariables {
  private readonly known = new Map<string, Bound>();

  at(index: number, kind: Kind): Bound {
    const key = `${index} ${kindKey(kind)}`;
    const bound = this.known.get(key) ?? new Bound(index, kind);
    this.known.set(key, bound);
    return bound;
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
  const found = new Set([type]);
  for (const part of found) for (const child of children(part)) found.add(child);
  return [...found];
}
