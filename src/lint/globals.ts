/** The top-level names of a program. Each layer (built-ins, preludes, the file) shadows those before it. */
import type { Aliases } from "../core/names.js";
import { AlreadyReported, Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Assumption } from "./judgement.js";
import type { Stated } from "./overlap.js";
import type { Telescope } from "./substitution.js";
import type { Con, LintType } from "./types.js";

/** `left` and `right` refer to the parameters as bound variables. */
export interface Axiom extends Assumption {
  readonly parameters: Telescope;
  readonly stated: Stated;
}

export interface DataConstructor {
  readonly data: Con;
  readonly type: LintType;
  /** One with a context is not promoted. */
  readonly promoted: Con | undefined;
}

/** A declaration is checked when it is first needed, which is why their order does not matter. */
export type Meaning<Value> = () => Value;

export function broken(): never {
  throw new AlreadyReported();
}

export class Namespace<Value> {
  private readonly entries = new Map<string, Meaning<Value>>();

  constructor(private readonly outer?: Namespace<Value>) {}

  /** Marks a name as declared by something unreadable, unless a readable declaration has it. */
  declareBroken(name: string): void {
    if (!this.entries.has(name)) this.entries.set(name, broken);
  }

  declare(name: string, span: Span, meaning: Meaning<Value>): void {
    if (this.entries.has(name)) throw new Problem("duplicate", span, `\`${name}\` is declared twice`);
    this.entries.set(name, meaning);
  }

  /** Declares each of `aliases` to mean what its target does in `hidden`. */
  alias(aliases: ReadonlyMap<string, string>, hidden: Namespace<Value>): void {
    for (const [name, target] of aliases) this.entries.set(name, () => hidden.get(target) ?? broken());
  }

  declares(name: string): boolean {
    return this.entries.has(name);
  }

  get(name: string): Value | undefined {
    return this.entries.get(name)?.() ?? this.outer?.get(name);
  }
}

export class Globals {
  readonly types: Namespace<Con>;
  readonly constructors: Namespace<DataConstructor>;
  readonly terms: Namespace<LintType>;
  readonly axioms: Namespace<Axiom>;

  constructor(outer?: Globals) {
    this.types = new Namespace(outer?.types);
    this.constructors = new Namespace(outer?.constructors);
    this.terms = new Namespace(outer?.terms);
    this.axioms = new Namespace(outer?.axioms);
  }

  /** These declarations under other names alone, on top of `outer`. */
  seenAs(aliases: Aliases, outer: Globals): Globals {
    const view = new Globals(outer);
    view.types.alias(aliases.types, this.types);
    view.constructors.alias(aliases.constructors, this.constructors);
    view.terms.alias(aliases.terms, this.terms);
    view.axioms.alias(aliases.axioms, this.axioms);
    return view;
  }
}
