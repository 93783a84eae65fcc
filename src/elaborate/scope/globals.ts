/** The top-level names of all the modules elaborated so far. */

import { tupleName, tupleSize } from "../../core/names.js";
import type { Span } from "../../core/span.js";
import { Axioms } from "../../types/axioms.js";
import type { Axiom } from "../../types/evidence.js";
import { boundLevel, Con, funs, Rigid, star } from "../../types/types.js";
import { ClassInstances } from "./class-instances.js";
import { type DataConstructor, ordinaryConstructor, type TypeEntity, type Variable } from "./entities.js";
import { Namespace } from "./namespace.js";

export class Globals {
  readonly types = new Namespace<TypeEntity>("type", "type");
  readonly constructors = new Namespace<DataConstructor>("constructor", "constructor");
  readonly terms = new Namespace<Variable>("term", "variable");
  readonly axiomNames = new Namespace<Axiom>("coercion", "coercion");
  readonly queries = new Namespace<never>("query", "query");
  readonly axioms = new Axioms();
  /** The dictionary constructor of each class. */
  readonly classes = new Map<Con, DataConstructor>();
  /** The function through which each constructor with strict fields is used. */
  readonly makers = new Map<DataConstructor, Variable>();
  readonly instances = new ClassInstances();
  readonly constructorsOf = new Map<Con, DataConstructor[]>();
  /** Classes with an instance that had an error. What cannot be proved about them is not reported. */
  readonly incomplete = new Set<Con>();
  /** The built-in types, which syntax refers to even where their names are shadowed. */
  readonly builtins = new Map<string, Con>();
  private readonly tuples = new Map<number, DataConstructor>();

  get namespaces(): Namespace<unknown>[] {
    return [this.types, this.constructors, this.terms, this.axiomNames, this.queries];
  }

  builtin(name: string): Con {
    return this.builtins.get(name) as Con;
  }

  typeEntity(name: string, span: Span): TypeEntity {
    const size = tupleSize(name);
    return size === undefined ? this.types.get(name, span) : this.tuple(size).data;
  }

  dataConstructor(name: string, span: Span): DataConstructor {
    const size = tupleSize(name);
    return size === undefined ? this.constructors.get(name, span) : this.tuple(size);
  }

  tuple(size: number): DataConstructor {
    const known = this.tuples.get(size);
    if (known) return known;
    const name = tupleName(size);
    const items = Array.from({ length: size }, () => new Rigid("a", star, boundLevel));
    const kinds = items.map(({ kind }) => kind);
    const data = new Con(name, funs(kinds, star));
    data.roles = items.map(() => "representational");
    const tuple = ordinaryConstructor(name, data, items, items);
    this.tuples.set(size, tuple);
    return tuple;
  }
}
