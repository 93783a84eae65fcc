/**
 * Lint's own types, which are its kinds too. They are well-kinded by construction, synonyms are expanded, bound
 * variables are de Bruijn indices and every node is built only once. So two types are equal up to renaming and synonyms
 * exactly when they are `===`.
 */
import { arrowName } from "../core/names.js";
import type { Role } from "../core/tree.js";

export type LintType = Con | Variable | Bound | App | KindApp | Forall | Qualified;

let nextId = 1;

abstract class TypeNode {
  readonly id: number = nextId++;
  /** The types that have this one as their youngest part. They are forgotten with it. */
  parents: Map<number | string, LintType> | undefined;
  /** Set by `kindOf`, for the nodes that are not declared with one. */
  kind: LintType | undefined;

  constructor(
    /** How many enclosing binders the type refers to. */
    readonly loose: number,
    /** The id of the youngest free variable, or 0. */
    readonly youngest: number,
    /** The number of leaves, counted as a tree. */
    readonly size: number,
  ) {}
}

export type Sort = "data type" | "newtype" | "data family" | "promoted constructor" | "family" | "synonym";

export interface Declared {
  /** How many `@` arguments it takes. Its kind starts with a `forall` for each. */
  readonly kindArity?: number;
  /** How many other arguments a family or synonym cannot do without. */
  readonly arity?: number;
  readonly isClosed?: boolean;
  /** What a synonym stands for, with all its parameters as bound variables. */
  readonly body?: LintType;
}

export class Con extends TypeNode {
  readonly tag = "Con";
  readonly kindArity: number;
  readonly arity: number;
  readonly isClosed: boolean;
  readonly body: LintType | undefined;

  constructor(
    readonly name: string,
    public override kind: LintType,
    readonly sort: Sort,
    { kindArity = 0, arity = 0, isClosed = false, body }: Declared = {},
  ) {
    super(0, 0, 1);
    this.kindArity = kindArity;
    this.arity = arity;
    this.isClosed = isClosed;
    this.body = body;
  }
}

/** A free variable. Each binder makes a new one, so two of the same name are never confused. */
export class Variable extends TypeNode {
  readonly tag = "Variable";
  constructor(
    readonly name: string,
    public override kind: LintType,
  ) {
    super(0, nextId, 1);
  }
}

export class Bound extends TypeNode {
  readonly tag = "Bound";
  constructor(readonly index: number) {
    super(index + 1, 0, 1);
  }
}

abstract class Applied extends TypeNode {
  readonly head: LintType;
  /** How many arguments of either sort the head has here. */
  readonly count: number;

  constructor(
    readonly fun: LintType,
    readonly arg: LintType,
  ) {
    super(Math.max(fun.loose, arg.loose), Math.max(fun.youngest, arg.youngest), fun.size + arg.size);
    this.head = isApplied(fun) ? fun.head : fun;
    this.count = isApplied(fun) ? fun.count + 1 : 1;
  }
}

export class App extends Applied {
  readonly tag = "App";
}

/** `T @k`. It is no application: no rule takes it apart, and `T` alone is not a type. */
export class KindApp extends Applied {
  readonly tag = "KindApp";
}

export class Forall extends TypeNode {
  readonly tag = "Forall";
  constructor(
    /** For messages only. */
    readonly name: string,
    readonly binderKind: LintType,
    readonly body: LintType,
  ) {
    super(
      Math.max(binderKind.loose, body.loose - 1),
      Math.max(binderKind.youngest, body.youngest),
      binderKind.size + body.size,
    );
  }
}

export class Qualified extends TypeNode {
  readonly tag = "Qualified";
  constructor(
    readonly left: LintType,
    readonly right: LintType,
    readonly role: Role,
    readonly body: LintType,
  ) {
    super(
      Math.max(left.loose, right.loose, body.loose),
      Math.max(left.youngest, right.youngest, body.youngest),
      left.size + right.size + body.size,
    );
  }
}

export interface Sides {
  readonly left: LintType;
  readonly right: LintType;
}

export interface Equation extends Sides {
  readonly role: Role;
}

export function sameEquation(a: Equation, b: Equation): boolean {
  return a.left === b.left && a.right === b.right && a.role === b.role;
}

function younger(a: LintType, b: LintType): LintType {
  return a.id > b.id ? a : b;
}

/** `key` tells the type from the others that have the same youngest part. */
function buildOnce(youngestPart: LintType, key: number | string, build: () => LintType): LintType {
  youngestPart.parents ??= new Map();
  const known = youngestPart.parents.get(key);
  if (known) return known;
  const type = build();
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

export function kindApp(fun: LintType, arg: LintType): LintType {
  return buildOnce(younger(fun, arg), `${fun.id} @${arg.id}`, () => new KindApp(fun, arg));
}

/** `body` refers to the new binder as index 0. */
export function forallNode(name: string, kind: LintType, body: LintType): LintType {
  return buildOnce(younger(kind, body), `${kind.id}. ${body.id}`, () => new Forall(name, kind, body));
}

export function qualified({ left, right, role }: Equation, body: LintType): LintType {
  const key = `${left.id} ${role} ${right.id} => ${body.id}`;
  return buildOnce(younger(younger(left, right), body), key, () => new Qualified(left, right, role, body));
}

/** The kinds of `*` and `->` are made of `*` and `->`, so they are filled in afterwards. */
const [star, arrow] = ["*", arrowName].map((name) => new Con(name, undefined as never, "data type"));
star.kind = star;
arrow.kind = functionType(star, functionType(star, star));

export { arrow, star };

export function functionType(from: LintType, to: LintType): LintType {
  return app(app(arrow, from), to);
}

export function asFunction(type: LintType): { readonly from: LintType; readonly to: LintType } | undefined {
  if (type.tag !== "App" || type.fun.tag !== "App" || type.fun.fun !== arrow) return undefined;
  return { from: type.fun.arg, to: type.arg };
}

/** Keeps each bound variable unique within one run. */
export class BoundVariables {
  private readonly byIndex: Bound[] = [];

  at(index: number): Bound {
    this.byIndex[index] ??= new Bound(index);
    return this.byIndex[index];
  }
}

export function isApplied(type: LintType): type is App | KindApp {
  return type.tag === "App" || type.tag === "KindApp";
}

export interface Spine {
  readonly head: LintType;
  /** The `@` arguments. */
  readonly kinds: readonly LintType[];
  readonly args: readonly LintType[];
}

export function spine(type: LintType): Spine {
  const [kinds, args]: LintType[][] = [[], []];
  let head = type;
  for (; isApplied(head); head = head.fun) (head.tag === "App" ? args : kinds).push(head.arg);
  return { head, kinds: kinds.reverse(), args: args.reverse() };
}

/** The `@` arguments, and then the others. */
export function allArguments(type: LintType): LintType[] {
  const { kinds, args } = spine(type);
  return [...kinds, ...args];
}

/** The family or synonym that `type` applies to exactly its arity. Such an application is not injective. */
export function saturated(sort: "family" | "synonym", type: LintType): Con | undefined {
  const [head, count] = isApplied(type) ? [type.head, type.count] : [type, 0];
  return head.tag === "Con" && head.sort === sort && count === head.kindArity + head.arity ? head : undefined;
}

export function children(type: LintType): readonly LintType[] {
  if (isApplied(type)) return [type.fun, type.arg];
  if (type.tag === "Forall") return [type.binderKind, type.body];
  return type.tag === "Qualified" ? [type.left, type.right, type.body] : [];
}

/** `depth` counts the binders that `type` is under, and so goes up by one in the body of a `forall`. */
export function mapChildren(
  type: LintType,
  change: (child: LintType, depth: number) => LintType,
  depth: number,
): LintType {
  switch (type.tag) {
    case "App":
      return app(change(type.fun, depth), change(type.arg, depth));
    case "KindApp":
      return kindApp(change(type.fun, depth), change(type.arg, depth));
    case "Forall":
      return forallNode(type.name, change(type.binderKind, depth), change(type.body, depth + 1));
    case "Qualified": {
      const equation = { left: change(type.left, depth), right: change(type.right, depth), role: type.role };
      return qualified(equation, change(type.body, depth));
    }
    default:
      return type;
  }
}

/** Whether two types are the same node but for their children. */
export function sameShape(a: LintType, b: LintType): boolean {
  if (a.tag === "Qualified" && b.tag === "Qualified") return a.role === b.role;
  return a.tag === b.tag && (isApplied(a) || a.tag === "Forall");
}

/** Every distinct part of the types, themselves included. */
export function parts(types: readonly LintType[]): readonly LintType[] {
  const found = new Set(types);
  for (const part of found) for (const child of children(part)) found.add(child);
  return [...found];
}
