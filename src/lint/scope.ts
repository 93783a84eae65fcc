import { tupleDeclaration } from "../core/builtins.js";
import { arrowName, tupleName, tupleSize } from "../core/names.js";
import { ScopedMap } from "../core/scoped-map.js";
import type { Span } from "../core/span.js";
import type { TypeBinder } from "../core/tree.js";
import { unbound } from "./errors.js";
import { type DataConstructor, Globals, type Synonym } from "./globals.js";
import type { Assumption, Judgement } from "./judgement.js";
import { kindOfBinder, kindOfConstructor } from "./kinds.js";
import { forall } from "./substitution.js";
import { apps, BoundVariables, Con, type LintType, Variable } from "./types.js";

export interface LintOptions {
  readonly rules: "fig3" | "fc";
  /** Whether axioms that overlap are refused even where they agree. */
  readonly refuseAllOverlap: boolean;
  /** Told of each whole coercion that Lint accepts. */
  readonly onJudgement?: ((judgement: Judgement) => void) | undefined;
}

/** What all the declarations of one run share. */
export class Run {
  readonly bound = new BoundVariables();
  readonly builtins = new Globals();
  coercionsVerified = 0;

  constructor(readonly options: LintOptions) {}

  get arrow(): Con {
    return this.builtin(arrowName);
  }

  /** Syntax such as `if` and literals means the built-in type, even where the program shadows its name. */
  builtin(name: string): Con {
    return this.builtins.types.get(name) as Con;
  }

  tuple(size: number): Con {
    const name = tupleName(size);
    if (!this.builtins.types.declares(name)) {
      const { binders, span } = tupleDeclaration(size);
      const data = new Con(name, kindOfConstructor(binders), "data");
      this.builtins.types.declare(name, span, () => data);
      const items = binders.map((binder) => new Variable(binder.name, kindOfBinder(binder)));
      const build = items.reduceRight((to, from) => apps(this.arrow, [from, to]), apps(data, items));
      const type = forall(this.bound, items, build);
      this.builtins.constructors.declare(name, span, () => ({ data, type }));
    }
    return this.builtin(name);
  }
}

export interface Mark {
  readonly types: number;
  readonly coercions: number;
  readonly terms: number;
}

/** The names in scope at one place. Each declaration starts with a scope of its own. */
export class Scope {
  /** A variable, or the type that a `let` named. */
  readonly types = new ScopedMap<LintType>();
  readonly coercions = new ScopedMap<Assumption>();
  readonly terms = new ScopedMap<LintType>();

  constructor(
    readonly run: Run,
    readonly globals: Globals,
  ) {}

  mark(): Mark {
    return { types: this.types.mark, coercions: this.coercions.mark, terms: this.terms.mark };
  }

  restore(mark: Mark): void {
    this.types.restore(mark.types);
    this.coercions.restore(mark.coercions);
    this.terms.restore(mark.terms);
  }

  bindVariable(binder: TypeBinder): Variable {
    const variable = new Variable(binder.name, kindOfBinder(binder));
    this.types.bind(binder.name, variable);
    return variable;
  }

  bindVariables(binders: readonly TypeBinder[]): Variable[] {
    return binders.map((binder) => this.bindVariable(binder));
  }

  typeConstructor(name: string, span: Span): Con | Synonym {
    const found = this.globals.types.get(name);
    if (found) return found;
    const size = tupleSize(name);
    if (size === undefined) throw unbound(span, "type", name);
    return this.run.tuple(size);
  }

  dataConstructor(name: string, span: Span): DataConstructor {
    const size = tupleSize(name);
    if (size !== undefined) this.run.tuple(size);
    const found = this.globals.constructors.get(name);
    if (!found) throw unbound(span, "constructor", name);
    return found;
  }
}
