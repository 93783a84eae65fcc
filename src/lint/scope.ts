import { tupleName, tupleSize } from "../core/names.js";
import { Problem } from "../core/problem.js";
import { ScopedMap } from "../core/scoped-map.js";
import { nowhere, type Span } from "../core/span.js";
import type { Tagged, Type } from "../core/tree.js";
import { unbound } from "./errors.js";
import { type DataConstructor, Globals } from "./globals.js";
import type { Assumption, Judgement } from "./judgement.js";
import { Equations } from "./overlap.js";
import { Roles } from "./role-inference.js";
import { forall } from "./substitution.js";
import { apps, BoundVariables, Con, functionType, type LintType, star, Variable } from "./types.js";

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
  readonly roles = new Roles();
  readonly equations: Equations;
  coercionsVerified = 0;

  constructor(readonly options: LintOptions) {
    this.equations = new Equations(options.refuseAllOverlap);
  }

  /** Syntax such as `if` and literals means the built-in type, even where the program shadows its name. */
  builtin(name: string): Con {
    return this.builtins.types.get(name) as Con;
  }

  promotedBuiltin(name: string): Con {
    return this.builtins.constructors.get(name)?.promoted as Con;
  }

  tuple(size: number): Con {
    const name = tupleName(size);
    if (!this.builtins.types.declares(name)) {
      const items = Array.from({ length: size }, (_, i) => new Variable(`a${i + 1}`, star));
      const kind = items.reduce<LintType>((to) => functionType(star, to), star);
      const data = new Con(name, kind, "data type");
      const build = items.reduceRight((to, from) => functionType(from, to), apps(data, items));
      const type = forall(this.bound, items, build);
      const promoted = new Con(name, type, "promoted constructor", { kindArity: size });
      this.builtins.types.declare(name, nowhere, () => data);
      this.builtins.constructors.declare(name, nowhere, () => ({ data, type, promoted }));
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
  /** The variables of a `type instance` so far, while its left side is read. */
  private implicit: Map<string, Variable> | undefined;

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

  /** Reads the left side of an equation that has no binders: each variable is bound by its first use. */
  bindingOnFirstUse(read: () => LintType): { variables: Variable[]; left: LintType } {
    this.implicit = new Map();
    const left = read();
    const variables = [...this.implicit.values()];
    this.implicit = undefined;
    for (const variable of variables) this.types.bind(variable.name, variable);
    return { variables, left };
  }

  /** One that is bound by this use gets `kind`, unless that might mention the variable of a `forall` around it. */
  typeVariable(name: string, span: Span, kind: LintType): LintType {
    const found = this.types.get(name) ?? this.implicit?.get(name);
    if (found) return found;
    if (!this.implicit) throw unbound(span, "type variable", name);
    const variable = new Variable(name, this.types.mark === 0 ? kind : star);
    this.implicit.set(name, variable);
    return variable;
  }

  head({ tag, name, span }: Tagged<Type, "Con" | "Promoted">): Con {
    if (tag === "Con") return this.typeConstructor(name, span);
    const { promoted } = this.dataConstructor(name, span);
    if (!promoted) throw new Problem("kind", span, `the constructor \`${name}\` has a context, so it is not promoted`);
    return promoted;
  }

  typeConstructor(name: string, span: Span): Con {
    const found = this.globals.types.get(name);
    if (found) return found;
    const size = tupleSize(name);
    if (size !== undefined) return this.run.tuple(size);
    const isConstructor = this.globals.constructors.declares(name);
    throw unbound(span, "type", name, isConstructor ? [`as a type, the constructor is written \`'${name}\``] : []);
  }

  dataConstructor(name: string, span: Span): DataConstructor {
    const size = tupleSize(name);
    if (size !== undefined) this.run.tuple(size);
    const found = this.globals.constructors.get(name);
    if (!found) throw unbound(span, "constructor", name);
    return found;
  }
}
