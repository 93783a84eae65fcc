/** The top-level names of all the modules elaborated so far. */
import { tupleName, tupleSize } from "../../core/names.js";
import { AlreadyReported, Problem } from "../../core/problem.js";
import type { NameSort } from "../../core/rename.js";
import type { Span } from "../../core/span.js";
import { Axioms } from "../../types/axioms.js";
import type { Axiom } from "../../types/evidence.js";
import { arrowKind, star } from "../../types/kinds.js";
import { boundLevel, Con, Rigid } from "../../types/types.js";
import { ClassInstances } from "./class-instances.js";
import { CoreNames } from "./core-names.js";
import { type DataConstructor, ordinaryConstructor, type TypeEntity, type Variable } from "./entities.js";

export type ModuleRole = "prelude" | "main";

/** What is known of one name. */
class Slot<Entity> {
  entity: Entity | "broken" | undefined = undefined;
  /** Its core name, if a prelude or the main module has declared it. */
  alias: string | undefined = undefined;
  /** The core name kept for the main module, so that its declarations keep the names that the user gave them. */
  setAside: string | undefined = undefined;
}

export class Unbound extends Problem {
  constructor(
    readonly sort: NameSort,
    readonly name: string,
    span: Span,
    description: string,
  ) {
    super("unbound", span, `the ${description} \`${name}\` is not in scope`);
  }
}

class Namespace<Entity> {
  private readonly slots = new Map<string, Slot<Entity>>();
  readonly coreNames: CoreNames;
  /** The core name of each name that the current module declares. */
  declared = new Map<string, string>();
  private role: ModuleRole = "prelude";

  constructor(
    private readonly sort: NameSort,
    private readonly description: string,
  ) {
    this.coreNames = new CoreNames(sort);
  }

  /** The names that can stay as they are go first, so that no respelt one takes their place. */
  setAsideFor(declared: readonly { readonly name: string }[]): void {
    const changed = declared.filter(({ name }) => {
      if (!this.coreNames.isFree(name)) return true;
      this.slotOf(name).setAside = this.coreNames.reserve(name);
      return false;
    });
    for (const { name } of changed) this.slotOf(name).setAside ??= this.coreNames.fresh(name);
  }

  /** The core name of what is in scope under this name, unless it has an error. */
  usableName(name: string): string | undefined {
    const slot = this.slots.get(name);
    return slot?.entity === undefined || slot.entity === "broken" ? undefined : (slot.alias ?? name);
  }

  startModule(role: ModuleRole): void {
    this.role = role;
    this.declared = new Map();
  }

  /** Declares a name, broken until `define` gives it a meaning, and returns its core name. */
  declare(name: string, span: Span, entity: Entity | "broken" = "broken"): string {
    const slot = this.slotOf(name);
    if (this.declared.has(name)) throw new Problem("duplicate", span, `\`${name}\` is declared twice`);
    slot.entity = entity;
    slot.alias = (this.role === "main" ? slot.setAside : undefined) ?? this.coreNames.fresh(name);
    this.declared.set(name, slot.alias);
    return slot.alias;
  }

  has(name: string): boolean {
    return this.slots.get(name)?.entity !== undefined;
  }

  declaresHere(name: string): boolean {
    return this.declared.has(name);
  }

  define(name: string, entity: Entity | "broken"): void {
    this.slotOf(name).entity = entity;
  }

  qualifyAll(qualifier: string): void {
    const names: string[] = [];
    this.slots.forEach(({ entity }, name) => {
      if (entity) names.push(name);
    });
    for (let i = 0; i < names.length; i++) this.slotOf(qualifier + names[i]).entity = this.slotOf(names[i]).entity;
  }

  find(name: string): Entity | undefined {
    const entity = this.slots.get(name)?.entity;
    if (entity === "broken") throw new AlreadyReported();
    return entity;
  }

  private slotOf(name: string): Slot<Entity> {
    let slot = this.slots.get(name);
    if (slot === undefined) {
      slot = new Slot();
      this.slots.set(name, slot);
    }
    return slot;
  }

  get(name: string, span: Span): Entity {
    const entity = this.find(name);
    if (!entity) throw new Unbound(this.sort, name, span, this.description);
    return entity;
  }
}

export class Globals {
  readonly types = new Namespace<TypeEntity>("type", "type");
  readonly constructors = new Namespace<DataConstructor>("constructor", "constructor");
  readonly terms = new Namespace<Variable>("term", "variable");
  readonly axiomNames = new Namespace<Axiom>("coercion", "coercion");
  readonly queries = new Namespace<never>("term", "query");
  readonly axioms = new Axioms();
  /** The dictionary constructor of each class. */
  readonly classes = new Map<Con, DataConstructor>();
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
    const data = new Con(
      name,
      arrowKind(
        items.map(() => star),
        star,
      ),
    );
    const tuple = ordinaryConstructor(name, data, items, items);
    this.tuples.set(size, tuple);
    return tuple;
  }
}
