/** The top-level names of all the modules elaborated so far. */
import { tupleName, tupleSize } from "../core/names.js";
import { AlreadyReported, Problem } from "../core/problem.js";
import { nowhere, type Span } from "../core/span.js";
import { type Axiom, Axioms } from "../solve/axioms.js";
import { arrowKind, star } from "../solve/kinds.js";
import { apps, boundLevel, Con, type Family, forall, funs, Rigid } from "../solve/types.js";
import { ClassInstances } from "./class-instances.js";
import { CoreNames, type NameSort } from "./core-names.js";
import type { DataConstructor, TypeEntity, Variable } from "./entities.js";

export type ModuleRole = "builtins" | "prelude" | "main";

export class Namespace<Entity> {
  private readonly entities = new Map<string, Entity | "broken">();
  readonly coreNames: CoreNames;
  private readonly declaredHere = new Set<string>();
  /** Core names set aside for the main module, so that its declarations keep the names that the user gave them. */
  private readonly setAside = new Map<string, string>();
  /** The core name of each name that a prelude or the main module has left in scope. */
  readonly aliases = new Map<string, string>();
  private role: ModuleRole = "builtins";

  constructor(
    sort: NameSort,
    private readonly description: string,
  ) {
    this.coreNames = new CoreNames(sort);
  }

  /** The names that can stay as they are go first, so that no respelt one takes their place. */
  setAsideFor(names: readonly string[]): void {
    const changed: string[] = [];
    for (const name of new Set(names)) {
      if (this.coreNames.isFree(name)) this.setAside.set(name, this.coreNames.reserve(name));
      else changed.push(name);
    }
    for (const name of changed) this.setAside.set(name, this.coreNames.fresh(name));
  }

  /** Whether the name means the same in the source and in the explicit program, if only by meaning nothing. */
  keeps(name: string): boolean {
    const alias = this.aliases.get(name);
    return alias === undefined ? this.entities.has(name) || !this.coreNames.has(name) : alias === name;
  }

  startModule(role: ModuleRole): void {
    this.declaredHere.clear();
    this.role = role;
  }

  /** Declares a name, broken until `define` gives it a meaning, and returns its core name. */
  declare(name: string, span: Span): string {
    if (this.declaredHere.has(name)) throw new Problem("duplicate", span, `\`${name}\` is declared twice`);
    this.declaredHere.add(name);
    this.entities.set(name, "broken");
    if (this.role === "builtins") return name;
    const coreName = (this.role === "main" ? this.setAside.get(name) : undefined) ?? this.coreNames.fresh(name);
    this.aliases.set(name, coreName);
    return coreName;
  }

  has(name: string): boolean {
    return this.entities.has(name);
  }

  declaresHere(name: string): boolean {
    return this.declaredHere.has(name);
  }

  define(name: string, entity: Entity | "broken"): void {
    this.entities.set(name, entity);
  }

  qualifyAll(qualifier: string): void {
    for (const [name, entity] of [...this.entities]) this.entities.set(qualifier + name, entity);
  }

  find(name: string): Entity | undefined {
    const entity = this.entities.get(name);
    if (entity === "broken") throw new AlreadyReported();
    return entity;
  }

  get(name: string, span: Span): Entity {
    const entity = this.find(name);
    if (!entity) throw new Problem("unbound", span, `the ${this.description} \`${name}\` is not in scope`);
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
  /** Families and classes with an instance that had an error. What cannot be proved about them is not reported. */
  readonly incomplete = new Set<Family | Con>();
  /** Families whose instances overlap, so that even what is refuted about them may be what the author meant. */
  readonly contested = new Set<Family | Con>();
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
    const type = forall(items, funs(items, apps(data, items)));
    const parts = { universals: items, existentials: [], equalities: [], classes: [], fields: items, written: items };
    const tuple = { name, coreName: name, span: nowhere, data, type, ...parts };
    this.tuples.set(size, tuple);
    return tuple;
  }
}
