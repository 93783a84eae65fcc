/**
 * As much of types as printing needs: which newtypes a value is wrapped in, and whether an empty list is a string.
 * A type is worked out only as far as it is looked at, and whatever cannot be is unknown.
 */
import { signatureOfConstructor } from "../core/build.js";
import { arrowName, consName, listName, tupleName } from "../core/names.js";
import { isStackOverflow } from "../core/problem.js";
import type { Declaration, Tagged, Type, TypeHead } from "../core/tree.js";
import type { Declarations, DeclaredConstructor } from "./declarations.js";

export class Unknown {
  solution: Shape | undefined = undefined;
}

/** The `@` arguments come first. */
export interface Shape {
  readonly head: string | Unknown;
  readonly args: readonly Shape[];
  /** What a synonym or family has turned out to be. */
  reduced?: Shape;
}

type Variables = Map<string, Shape>;
type Equation = Tagged<Declaration, "Axiom" | "Instance">;
type Match = "yes" | "no" | "maybe";

/** An equality in a context is a parameter like any other, and has one of these heads. */
export const equalityHeads: readonly unknown[] = ["~", "~R#"];

/** The work allowed for one question. */
const fuel = 1_000_000;
class OutOfFuel {}

export function unknown(): Shape {
  return { head: new Unknown(), args: [] };
}

function applied(shape: Shape, more: readonly Shape[]): Shape {
  return more.length === 0 ? shape : { head: shape.head, args: [...shape.args, ...more] };
}

function parametersOf({ kindBinders = [], binders }: TypeHead): string[] {
  return [...kindBinders, ...binders].map(({ name }) => name);
}

/** A variable that `variables` lacks is unknown. */
export function shapeOf(type: Type, variables: Variables = new Map()): Shape {
  const inner = (part: Type): Shape => shapeOf(part, variables);
  switch (type.tag) {
    case "Var":
      if (!variables.has(type.name)) variables.set(type.name, unknown());
      return variables.get(type.name) as Shape;
    case "Con":
    case "Promoted":
      return { head: type.tag === "Con" ? type.name : `'${type.name}`, args: type.kindArgs?.map(inner) ?? [] };
    case "PromotedList": {
      const kind = unknown();
      const empty: Shape = { head: `'${listName}`, args: [kind] };
      return type.items.reduceRight((rest, item) => ({ head: `'${consName}`, args: [kind, inner(item), rest] }), empty);
    }
    case "App":
      return applied(inner(type.head), type.args.map(inner));
    case "Fun":
      return { head: arrowName, args: [inner(type.from), inner(type.to)] };
    case "Forall":
      return shapeOf(type.body, new Map([...variables, ...type.binders.map(({ name }) => [name, unknown()] as const)]));
    case "Qualified":
      return type.context.reduceRight((body, { left, right, role }) => {
        const equality = { head: role ? "~R#" : "~", args: [inner(left), inner(right)] };
        return { head: arrowName, args: [equality, body] };
      }, inner(type.body));
    case "Star":
      return { head: "*", args: [] };
    default:
      return unknown();
  }
}

/** A newtype or data family, one step on. `con` is the written name of its constructor, if it has one. */
export interface Unwrapped {
  readonly con: string | undefined;
  readonly inner: Shape;
}

export class Types {
  private fuel = fuel;

  constructor(private readonly declarations: Declarations) {}

  /** With the synonyms and families at its head reduced. */
  outermost(shape: Shape): Shape {
    return this.withFuel(() => this.reduce(shape)) ?? unknown();
  }

  /** Whether a top-level name is to be performed, and not printed. */
  isAction(term: string): boolean {
    const { head } = this.outermost(shapeOf(this.declarations.typeOf(term)));
    return typeof head === "string" && this.declarations.abstractName(head) === "IO";
  }

  /** Whether an action gives `()`, so that what it writes is all there is to it. */
  givesUnit(action: string): boolean {
    const [result] = this.outermost(shapeOf(this.declarations.typeOf(action))).args;
    return result !== undefined && this.outermost(result).head === tupleName(0);
  }

  /** The parameters and then the result of a function. */
  arrows(shape: Shape): Shape[] {
    const parts: Shape[] = [];
    let rest = this.outermost(shape);
    for (; rest.head === arrowName && rest.args.length === 2; rest = this.outermost(rest.args[1]))
      parts.push(rest.args[0]);
    return [...parts, rest];
  }

  /** The equalities and fields of a constructor, and then its result. */
  ofConstructor({ data, con }: DeclaredConstructor): Shape[] {
    if (con.tag === "Signature") return this.arrows(shapeOf(signatureOfConstructor(data, con)));
    const names = parametersOf(data);
    const args = names.map(unknown);
    const variables = new Map(names.map((name, i) => [name, args[i]]));
    return [...con.fields.map((field) => shapeOf(field, variables)), { head: data.name, args }];
  }

  /** The types of the fields of a value of type `whole`. Its constructor's equalities tell more about the unknowns. */
  fields(con: DeclaredConstructor, whole: Shape): Shape[] {
    const parts = this.ofConstructor(con);
    const result = parts.pop() as Shape;
    this.withFuel(() => {
      this.unify(result, whole);
      for (const { head, args } of parts) if (head === "~") this.unify(args[0], args[1]);
    });
    return parts.filter(({ head }) => !equalityHeads.includes(head));
  }

  unwrap({ head, args }: Shape): Unwrapped | undefined {
    const declaration = typeof head === "string" ? this.declarations.types.get(head) : undefined;
    if (declaration?.tag !== "Newtype" && declaration?.tag !== "DataFamily") return undefined;
    const [con] = declaration.tag === "Newtype" ? declaration.constructors : [];
    if (con)
      return {
        con: this.declarations.writtenName("constructors", con.name),
        inner: instantiate(declaration, con.fields[0], args),
      };
    const found = this.withFuel(() => this.rewrite(declaration.name, args, false));
    if (!found) return undefined;
    const { equation, result } = found;
    return {
      con: equation.tag === "Axiom" ? this.declarations.newtypeInstances.get(equation.name) : undefined,
      inner: result,
    };
  }

  private withFuel<Result>(work: () => Result): Result | undefined {
    this.fuel = fuel;
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof OutOfFuel || isStackOverflow(thrown)) return undefined;
      throw thrown;
    }
  }

  private reduce(shape: Shape): Shape {
    let current = shape.reduced ?? shape;
    for (let next = this.step(current); next; next = this.step(current)) current = next.reduced ?? next;
    if (current !== shape) shape.reduced = current;
    return current;
  }

  private step({ head, args }: Shape): Shape | undefined {
    if (this.fuel-- < 0) throw new OutOfFuel();
    if (head instanceof Unknown) return head.solution && applied(head.solution, args);
    const declaration = this.declarations.types.get(head);
    if (declaration?.tag === "Synonym") return instantiate(declaration, declaration.type, args);
    return declaration?.tag === "Family"
      ? this.rewrite(head, args, declaration.equations !== undefined)?.result
      : undefined;
  }

  private rewrite(
    name: string,
    args: readonly Shape[],
    isOrdered: boolean,
  ): { equation: Equation; result: Shape } | undefined {
    for (const equation of this.declarations.axioms.get(name) ?? []) {
      const { left, right } = equation;
      const variables: Variables = new Map();
      const patterns = shapeOf(left, variables).args;
      const holes = new Set([...variables.values()].map(({ head }) => head));
      const match = this.matchAll(patterns, args, holes);
      if (match === "yes") return { equation, result: applied(shapeOf(right, variables), args.slice(patterns.length)) };
      if (match === "maybe" && isOrdered) return undefined;
    }
    return undefined;
  }

  private matchAll(patterns: readonly Shape[], subjects: readonly Shape[], holes: ReadonlySet<unknown>): Match {
    let result: Match = "yes";
    for (let i = 0; i < patterns.length && result !== "no"; i++) {
      const match = this.match(patterns[i], subjects[i], holes);
      if (match !== "yes") result = match;
    }
    return result;
  }

  /** Solves the unknowns in `holes`, which are the equation's variables. */
  private match(written: Shape, given: Shape, holes: ReadonlySet<unknown>): Match {
    const pattern = this.reduce(written);
    const hole = holes.has(pattern.head) ? (pattern.head as Unknown) : undefined;
    if (hole && pattern.args.length === 0) {
      hole.solution = given;
      return "yes";
    }
    const subject = this.reduce(given);
    if (pattern === subject) return "yes";
    if (!this.isRigid(subject) || (!hole && !this.isRigid(pattern))) return "maybe";
    const extra = subject.args.length - pattern.args.length;
    if (hole ? extra < 0 : extra !== 0 || pattern.head !== subject.head) return "no";
    if (hole) hole.solution = { head: subject.head, args: subject.args.slice(0, extra) };
    const skipped = subject.head === `'${consName}` || subject.head === `'${listName}` ? 1 - extra : 0;
    // The kind of a promoted list may be unknown here, and follows from the other arguments.
    const args = pattern.args.slice(Math.max(0, skipped));
    return this.matchAll(args, subject.args.slice(subject.args.length - args.length), holes);
  }

  private isRigid({ head }: Shape): boolean {
    return typeof head === "string" && this.declarations.types.get(head)?.tag !== "Family";
  }

  /** The two are known to be equal. */
  private unify(first: Shape, second: Shape): void {
    const [a, b] = [this.reduce(first), this.reduce(second)];
    if (a.head === b.head && !this.isRigid(a)) return;
    if (a.head instanceof Unknown && a.args.length === 0) a.head.solution = b;
    else if (b.head instanceof Unknown && b.args.length === 0) b.head.solution = a;
    else if (a.head === b.head && a !== b) for (const [i, arg] of a.args.entries()) this.unify(arg, b.args[i] ?? arg);
  }
}

function instantiate(head: TypeHead, body: Type, args: readonly Shape[]): Shape {
  const names = parametersOf(head);
  return applied(
    shapeOf(body, new Map(names.map((name, i) => [name, args[i] ?? unknown()]))),
    args.slice(names.length),
  );
}
