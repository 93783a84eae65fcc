/** The top-level names of all the modules elaborated so far. */

import type { NamedType } from "../../core/dependencies.js";
import { tupleName, tupleSize } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { Axioms } from "../../types/axioms.js";
import type { Axiom, Representation } from "../../types/evidence.js";
import { PatternIndex } from "../../types/pattern-index.js";
import { boundLevel, Con, funs, Rigid, star, type Ty } from "../../types/types.js";
import { ClassInstances } from "./class-instances.js";
import type { Dependency } from "./dependencies.js";
import {
  type DataConstructor,
  type DataFamilyInstance,
  ordinaryConstructor,
  type TypeEntity,
  type Variable,
} from "./entities.js";
import { Namespace } from "./namespace.js";

export class Globals {
  readonly types = new Namespace<TypeEntity>("type", "type");
  readonly constructors = new Namespace<DataConstructor>("constructor", "constructor");
  readonly terms = new Namespace<Variable>("term", "variable");
  readonly axiomNames = new Namespace<Axiom<Ty>>("coercion", "coercion");
  readonly queries = new Namespace<never>("query", "query");
  readonly axioms = new Axioms();
  /** The dictionary constructor of each class. */
  readonly classes = new Map<Con, DataConstructor>();
  /** The function through which each constructor with strict fields is used. */
  readonly makers = new Map<DataConstructor, Variable>();
  /** The written constructor of each `newtype instance`, by the core name of its axiom. */
  readonly newtypeInstances = new Map<string, string>();
  readonly dependencies = new Map<Con, readonly Dependency[]>();
  readonly instances = new ClassInstances();
  readonly constructorsOf = new Map<Con, DataConstructor[]>();
  readonly instancesOf = new Map<Con, DataFamilyInstance[]>();
  /** The representations by their left sides, each with all its arguments. */
  readonly statedRepresentations = new PatternIndex<Representation>();
  /** Classes, newtypes and data families with an instance that had an error. What cannot be proved about them is not reported. */
  readonly incomplete = new Set<Con>();
  /** The built-in types, which syntax refers to even where their names are shadowed. */
  readonly builtins = new Map<string, Con>();
  /** The built-in constructors, for the same reason. */
  readonly builtinConstructors = new Map<string, DataConstructor>();
  /** The constructors in scope that belong to instances of data families. They are declared before they are read. */
  readonly instanceConstructors = new Set<string>();
  private readonly promotions = new Map<DataConstructor, Con>();
  private readonly tuples = new Map<number, DataConstructor>();

  get namespaces(): Namespace<unknown>[] {
    return [this.types, this.constructors, this.terms, this.axiomNames, this.queries];
  }

  builtin(name: string): Con {
    return this.builtins.get(name) as Con;
  }

  /** `K` is taken for `'K` if no type has that name. */
  typeEntity({ tag, name, span }: Pick<NamedType, "tag" | "name" | "span">): TypeEntity {
    if (tag === "Con") {
      const size = tupleSize(name);
      const type = size === undefined ? this.types.find(name) : this.tuple(size).data;
      if (type || !this.constructors.has(name)) return type ?? this.types.get(name, span);
    }
    if (this.instanceConstructors.has(name)) throw notPromotable(name, span, "belongs to a data family");
    return this.promoted(this.dataConstructor(name, span), span);
  }

  promoted(con: DataConstructor, span: Span): Con {
    const { name, coreName, universals, existentials, written } = con;
    const known = this.promotions.get(con);
    if (known) return known;
    if (universals.some((universal) => !written.includes(universal)))
      throw notPromotable(name, span, "refines its type");
    if (con.equalities.length + con.classes.length > 0)
      throw new Problem("kind", span, `the constructor \`${name}\` has a context, so it is not promoted`);
    const promoted = new Con(name, con.type, coreName, "promoted constructor", universals.length + existentials.length);
    this.promotions.set(con, promoted);
    return promoted;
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

function notPromotable(name: string, span: Span, why: string): Problem {
  return new Problem("unsupported", span, `the constructor \`${name}\` ${why}, so promoting it needs a kind coercion`);
}
