/** The parameters of a function or constructor: types, coercions and terms. */
import { instantiator } from "./substitution.js";
import { asFunction, type Equation, type LintType, Variable } from "./types.js";

export interface AllParameters {
  readonly variables: readonly Variable[];
  readonly context: readonly Equation[];
  readonly fields: readonly LintType[];
  readonly result: LintType;
}

/**
 * Takes a type apart, one parameter at a time. The type arguments are filled in only to the parts that are asked for, so
 * the arrows between those are never rebuilt. Each `take` gives nothing if the next parameter is of another sort.
 */
export class Parameters {
  /** What the binders that `body` refers to stand for. */
  private types: LintType[] = [];
  /** Remembers the parts that it has filled in, until `types` changes. */
  private fillIn: ((part: LintType) => LintType) | undefined;

  constructor(private body: LintType) {}

  /** The type of a value that has been given the parameters so far. */
  rest(): LintType {
    this.body = this.filledIn(this.body);
    this.types = [];
    this.fillIn = undefined;
    return this.body;
  }

  /** The binder of the next parameter, if that is a type. */
  nextBinder(): { readonly name: string; readonly kind: LintType } | undefined {
    const next = this.next();
    return next.tag === "Forall" ? { name: next.name, kind: this.filledIn(next.binderKind) } : undefined;
  }

  /** The caller has checked the kind against `nextBinder`. */
  giveType(type: LintType): void {
    if (this.body.tag !== "Forall") throw new Error("Lint gave a type to what takes none");
    this.body = this.body.body;
    this.types.push(type);
    this.fillIn = undefined;
  }

  /** Gives a new variable as the type. */
  takeVariable(): Variable | undefined {
    const binder = this.nextBinder();
    const variable = binder && new Variable(binder.name, binder.kind);
    if (variable) this.giveType(variable);
    return variable;
  }

  takeCoercion(): Equation | undefined {
    const next = this.next();
    if (next.tag !== "Qualified") return undefined;
    this.body = next.body;
    return { left: this.filledIn(next.left), right: this.filledIn(next.right), role: next.role };
  }

  takeTerm(): LintType | undefined {
    const next = asFunction(this.body) ?? asFunction(this.rest());
    if (!next) return undefined;
    this.body = next.to;
    return this.filledIn(next.from);
  }

  /** The types, then the coercions, then the terms. */
  takeAll(): AllParameters {
    return {
      variables: allOf(() => this.takeVariable()),
      context: allOf(() => this.takeCoercion()),
      fields: allOf(() => this.takeTerm()),
      result: this.rest(),
    };
  }

  /** For messages. */
  describeNext(): string {
    const next = this.rest();
    if (next.tag === "Forall") return "a type (`@t`)";
    if (next.tag === "Qualified") return "a coercion (`@~g`)";
    return asFunction(next) ? "a term" : "nothing more";
  }

  /** A bound variable may stand for a polymorphic type. */
  private next(): LintType {
    return this.body.tag === "Bound" ? this.rest() : this.body;
  }

  private filledIn(part: LintType): LintType {
    if (part.loose === 0) return part;
    this.fillIn ??= instantiator(this.types);
    return this.fillIn(part);
  }
}

function allOf<Item>(take: () => Item | undefined): Item[] {
  const items: Item[] = [];
  for (let item = take(); item; item = take()) items.push(item);
  return items;
}
