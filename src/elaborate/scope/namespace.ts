/** The top-level names of one sort: what each stands for, and what it is called in the explicit program. */
import { AlreadyReported, Problem } from "../../core/problem.js";
import { withoutQuotes } from "../../core/quoted-names.js";
import type { NameSort } from "../../core/rename.js";
import type { Span } from "../../core/span.js";
import { CoreNames } from "./core-names.js";

export type ModuleRole = "prelude" | "main";

/** What is known of one name. */
class Slot<Entity> {
  entity: Entity | "broken" | undefined = undefined;
  /** Its core name, if a prelude or the main module has declared it. */
  alias: string | undefined = undefined;
  /** The core name kept for the main module, so that its declarations keep the names that the user gave them. */
  setAside: string | undefined = undefined;
  claimed: string | undefined = undefined;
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

export class Namespace<Entity> {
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
    slot.alias = slot.claimed ?? (this.role === "main" ? slot.setAside : undefined) ?? this.coreNames.fresh(name);
    slot.claimed = undefined;
    this.declared.set(name, slot.alias);
    return slot.alias;
  }

  /** Whether `name` may have this very core name. If so, it will when it is declared. */
  claim(name: string, coreName: string): boolean {
    const slot = this.slotOf(name);
    const isOwn = this.role === "main" && slot.setAside === coreName;
    if (!isOwn && !this.coreNames.isFree(coreName)) return false;
    slot.claimed = isOwn ? coreName : this.coreNames.reserve(coreName);
    return true;
  }

  /** Gives a declared name another core name. It has no quotes, so that it can be the end of another name. */
  respell(name: string): string {
    const alias = this.coreNames.fresh(withoutQuotes(name));
    this.slotOf(name).alias = alias;
    this.declared.set(name, alias);
    return alias;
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
    for (const [name, { entity }] of [...this.slots]) if (entity) this.slotOf(qualifier + name).entity = entity;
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
