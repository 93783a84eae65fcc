/** The parameters of a function or constructor: types, coercions and terms. */
import type { Kind } from "../core/tree.js";
import type { Scope } from "./scope.js";
import { instantiator } from "./substitution.js";
import { type App, type Equation, type LintType, Variable } from "./types.js";

type FunctionType = App & { readonly fun: App };

/**
 * Takes a type apart, one parameter at a time. The type arguments are filled in only to the parts that are asked for, so
 * the arrows between those are never rebuilt. Each `take` gives nothing if the next parameter is of another sort.
 */
export class Parameters {
  /** What the binders that `body` refers to stand for. */
  private types: LintType[] = [];
  private filledIn = instantiator(this.types);

  constructor(
    private readonly scope: Scope,
    private body: LintType,
  ) {}

  /** The type of a value that has been given the parameters so far. */
  rest(): LintType {
    if (this.types.length > 0) {
      this.body = this.filledIn(this.body);
      this.types = [];
      this.filledIn = instantiator(this.types);
    }
    return this.body;
  }

  /** The binder of the next parameter, if that is a type. */
  nextBinder(): { readonly name: string; readonly binderKind: Kind } | undefined {
    const next = this.body.tag === "Bound" ? this.rest() : this.body;
    return next.tag === "Forall" ? next : undefined;
  }

  /** The caller has checked the kind against `nextBinder`. */
  giveType(type: LintType): void {
    if (this.body.tag !== "Forall") throw new Error("Lint gave a type to what takes none");
    this.body = this.body.body;
    this.types.push(type);
    this.filledIn = instantiator(this.types);
  }

  /** Gives a new variable as the type. */
  takeVariable(): Variable | undefined {
    const binder = this.nextBinder();
    const variable = binder && new Variable(binder.name, binder.binderKind);
    if (variable) this.giveType(variable);
    return variable;
  }

  takeCoercion(): Equation | undefined {
    const next = this.body.tag === "Bound" ? this.rest() : this.body;
    if (next.tag !== "Qualified") return undefined;
    this.body = next.body;
    return { left: this.filledIn(next.left), right: this.filledIn(next.right) };
  }

  takeTerm(): LintType | undefined {
    const next = this.asFunction(this.body) ?? this.asFunction(this.rest());
    if (!next) return undefined;
    this.body = next.arg;
    return this.filledIn(next.fun.arg);
  }

  /** For messages. */
  describeNext(): string {
    const next = this.rest();
    if (next.tag === "Forall") return "a type (`@t`)";
    if (next.tag === "Qualified") return "a coercion (`@~g`)";
    return this.asFunction(next) ? "a term" : "nothing more";
  }

  private asFunction(type: LintType): FunctionType | undefined {
    const isFunction = type.tag === "App" && type.fun.tag === "App" && type.fun.fun === this.scope.run.arrow;
    return isFunction ? (type as FunctionType) : undefined;
  }
}
