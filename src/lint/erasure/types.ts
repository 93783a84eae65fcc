/** Whether a type of the explicit program is a written one, with what was left out filled in. */
import { consName, listName } from "../../core/names.js";
import type { Equality, Type, TypeBinder } from "../../core/tree.js";
import { kindOf } from "../kinds.js";
import type { Named } from "../rules/kinds.js";
import type { Scope } from "../scope.js";
import { forall, instantiate, type Telescope } from "../substitution.js";
import {
  apps,
  type Con,
  children,
  type Equation,
  functionType,
  kindApp,
  type LintType,
  qualified,
  sameShape,
  star,
  Variable,
} from "../types.js";
import type { Names } from "./names.js";

/** A kind or `@` argument that was not written. Each occurrence stands for any type at all. */
export const unwritten: LintType = new Variable("_", star);

export function variablesFor(kinds: Telescope): Variable[] {
  const variables: Variable[] = [];
  for (const kind of kinds) variables.push(new Variable("a", instantiate(kind, variables)));
  return variables;
}

/** What a `_` outside a kind stands for. Where it is `nothing`, a type that has one fits no other. */
type Wildcards = "any type" | "a variable" | "nothing";

/** Reads the types of one declaration as patterns, which need not be well-kinded, and matches them with explicit ones. */
export class Patterns {
  /** What `_` and `?d` are read as. They stand for any type; another variable stands for one variable alone. */
  private readonly blanks = new Set<LintType>();
  private readonly unknowns = new Map<string, LintType>();
  private readonly assigned = new Set<LintType>();
  private readonly taken = new Set<LintType>();
  /** Behind synonyms, a type may be exponentially larger than its graph. */
  private readonly compared = new Set<string>();

  private wildcards: Wildcards = "nothing";
  private isInKind = false;

  /** `scope` is an empty one of the explicit program. */
  constructor(
    private readonly scope: Scope,
    private readonly names: Names,
  ) {}

  get hasBlanks(): boolean {
    return this.blanks.size > 0;
  }

  bind(binders: readonly TypeBinder[]): Variable[] {
    return binders.map(({ name, kind }) => {
      const variable = new Variable(name, kind ? this.readKind(kind) : unwritten);
      this.scope.types.bind(name, variable);
      return variable;
    });
  }

  read(type: Type, args: readonly LintType[] = []): LintType {
    if (type.tag === "App") return this.read(type.head, [...type.args.map((arg) => this.read(arg)), ...args]);
    if (type.tag !== "Con" && type.tag !== "Promoted") return apps(this.readHead(type), args);
    const head = this.head(type);
    const kinds = (type.kindArgs ?? []).map((kind) => (kind.tag === "Wildcard" ? unwritten : this.readKind(kind)));
    while (kinds.length < head.kindArity) kinds.push(unwritten);
    if (!head.body) return apps(kinds.reduce(kindApp, head), args);
    return apps(instantiate(head.body, [...kinds, ...args.slice(0, head.arity)]), args.slice(head.arity));
  }

  readKind(kind: Type): LintType {
    const { isInKind } = this;
    this.isInKind = true;
    const read = this.read(kind);
    this.isInKind = isInKind;
    return read;
  }

  withWildcards<Result>(wildcards: Wildcards, read: () => Result): Result {
    this.wildcards = wildcards;
    const result = read();
    this.wildcards = "nothing";
    return result;
  }

  readEquality({ left, right, role }: Equality): Equation {
    return { left: this.read(left), right: this.read(right), role: role ?? "nominal" };
  }

  /** Keeps every variable of the patterns from standing for this one. */
  reserve(variable: LintType): void {
    this.taken.add(variable);
  }

  fits(pattern: LintType, actual: LintType): boolean {
    if (pattern === actual || pattern === unwritten) return true;
    const pair = `${pattern.id} ${actual.id}`;
    if (this.compared.has(pair)) return true;
    this.compared.add(pair);
    if (pattern.tag === "Variable") return this.assign(pattern, actual);
    return sameShape(pattern, actual) && this.allFit(children(pattern), children(actual));
  }

  allFit(patterns: readonly LintType[], actuals: readonly LintType[]): boolean {
    return patterns.length === actuals.length && patterns.every((pattern, i) => this.fits(pattern, actuals[i]));
  }

  equationsFit(patterns: readonly Equation[], actuals: readonly Equation[]): boolean {
    const sides = (equations: readonly Equation[]): LintType[] => equations.flatMap(({ left, right }) => [left, right]);
    return this.allFit(sides(patterns), sides(actuals)) && patterns.every(({ role }, i) => role === actuals[i].role);
  }

  private assign(variable: Variable, actual: LintType): boolean {
    if (this.assigned.has(variable)) return false;
    this.assigned.add(variable);
    if (this.blanks.has(variable)) return actual.loose === 0;
    if (actual.tag !== "Variable" || this.taken.has(actual)) return false;
    this.taken.add(actual);
    return this.fits(variable.kind, kindOf(actual));
  }

  /** `K` is taken for `'K` if no type has that name. */
  private head({ tag, name, span }: Named): Con {
    if (tag === "Con" && this.names.isType(name))
      return this.scope.typeConstructor(this.names.resolve("types", name), span);
    return this.scope.head({ tag: "Promoted", name: this.names.resolve("constructors", name), span });
  }

  private readHead(type: Exclude<Type, Named | { tag: "App" }>): LintType {
    const { scope } = this;
    switch (type.tag) {
      case "Var":
        return scope.typeVariable(type.name, type.span, unwritten);
      case "Star":
        return star;
      case "PromotedList": {
        const [nil, cons] = [listName, consName].map((name) => kindApp(scope.run.promotedBuiltin(name), unwritten));
        return type.items.reduceRight((tail, item) => apps(cons, [this.read(item), tail]), nil);
      }
      case "Fun":
        return functionType(this.read(type.from), this.read(type.to));
      case "Forall": {
        const { mark } = scope.types;
        const [variables, body] = [this.bind(type.binders), this.read(type.body)];
        scope.types.restore(mark);
        return forall(scope.run.bound, variables, body);
      }
      case "Qualified":
        return type.context.reduceRight((body, each) => qualified(this.readEquality(each), body), this.read(type.body));
      case "Wildcard": {
        const wildcard = this.newWildcard();
        return this.isInKind ? unwritten : wildcard;
      }
      case "Unknown":
        if (!this.unknowns.has(type.name)) this.unknowns.set(type.name, this.newWildcard());
        return this.unknowns.get(type.name) as LintType;
    }
  }

  private newWildcard(): LintType {
    const wildcard = new Variable("_", unwritten);
    if (this.wildcards === "any type") this.blanks.add(wildcard);
    if (this.wildcards === "nothing") this.assigned.add(wildcard);
    return wildcard;
  }
}
