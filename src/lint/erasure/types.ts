/** Whether a type of the explicit program is a written one, with what was left out filled in. */
import type { Equality, Kind, Type, TypeBinder } from "../../core/tree.js";
import { functionType } from "../kinding.js";
import { sameKind, unwritten } from "../kinds.js";
import type { Scope } from "../scope.js";
import { forall, instantiate } from "../substitution.js";
import { apps, children, type Equation, type LintType, qualified, Variable } from "../types.js";

/** Reads the types of one declaration as patterns, and matches them against explicit ones. */
export class Patterns {
  /** What `_` and `?d` are read as. They stand for any type; another variable stands for one variable alone. */
  private readonly blanks = new Set<LintType>();
  private readonly unknowns = new Map<string, LintType>();
  private readonly images = new Map<LintType, LintType>();
  private readonly taken = new Set<LintType>();
  /** Behind synonyms, a type may be exponentially larger than its graph. */
  private readonly compared = new Set<string>();

  /** `scope` is an empty one of the explicit program, where `resolve` gives the names of the written types. */
  constructor(
    private readonly scope: Scope,
    private readonly resolve: (name: string) => string,
  ) {}

  get hasBlanks(): boolean {
    return this.blanks.size > 0;
  }

  bind(binders: readonly TypeBinder[]): Variable[] {
    return this.scope.bindVariables(binders.map((binder) => ({ ...binder, kind: binder.kind ?? unwritten })));
  }

  read(type: Type, args: readonly LintType[] = []): LintType {
    const { scope } = this;
    if (type.tag === "App") return this.read(type.head, [...type.args.map((arg) => this.read(arg)), ...args]);
    if (type.tag !== "Con") return apps(this.readHead(type), args);
    const head = scope.typeConstructor(this.resolve(type.name), type.span);
    if (head.tag === "Con") return apps(head, args);
    const arity = head.parameters.length;
    return apps(instantiate(head.body, args.slice(0, arity)), args.slice(arity));
  }

  readEquality({ left, right }: Equality): Equation {
    return { left: this.read(left), right: this.read(right) };
  }

  /** Keeps every variable of the patterns from standing for this one. */
  reserve(variable: LintType): void {
    this.taken.add(variable);
  }

  fits(pattern: LintType, actual: LintType): boolean {
    const pair = `${pattern.id} ${actual.id}`;
    if (pattern === actual || this.compared.has(pair)) return true;
    this.compared.add(pair);
    if (pattern.tag === "Variable") return this.assign(pattern, actual);
    if (pattern.tag === "Con" || pattern.tag !== actual.tag) return false;
    if (pattern.tag === "Bound" && actual.tag === "Bound") return pattern.index === actual.index;
    if (pattern.tag === "Forall" && actual.tag === "Forall" && !kindFits(pattern.binderKind, actual.binderKind))
      return false;
    return this.allFit(children(pattern), children(actual));
  }

  allFit(patterns: readonly LintType[], actuals: readonly LintType[]): boolean {
    return patterns.length === actuals.length && patterns.every((pattern, i) => this.fits(pattern, actuals[i]));
  }

  private assign(variable: Variable, actual: LintType): boolean {
    if (this.images.has(variable)) return false;
    this.images.set(variable, actual);
    if (this.blanks.has(variable)) return actual.loose === 0;
    if (actual.tag !== "Variable" || this.taken.has(actual)) return false;
    this.taken.add(actual);
    return kindFits(variable.kind, actual.kind);
  }

  private readHead(type: Exclude<Type, { tag: "App" | "Con" }>): LintType {
    const { scope } = this;
    switch (type.tag) {
      case "Var":
        return scope.types.get(type.name) as LintType;
      case "Fun":
        return functionType(scope, this.read(type.from), this.read(type.to));
      case "Forall": {
        const { mark } = scope.types;
        const [variables, body] = [this.bind(type.binders), this.read(type.body)];
        scope.types.restore(mark);
        return forall(scope.run.bound, variables, body);
      }
      case "Qualified":
        return type.context.reduceRight((body, each) => qualified(this.readEquality(each), body), this.read(type.body));
      case "Wildcard":
        return this.newBlank();
      case "Unknown":
        if (!this.unknowns.has(type.name)) this.unknowns.set(type.name, this.newBlank());
        return this.unknowns.get(type.name) as LintType;
    }
  }

  private newBlank(): LintType {
    const blank = new Variable("_", unwritten);
    this.blanks.add(blank);
    return blank;
  }
}

function kindFits(written: Kind, actual: Kind): boolean {
  return written === unwritten || sameKind(written, actual);
}
