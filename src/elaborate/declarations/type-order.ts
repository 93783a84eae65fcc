/**
 * The order in which kinds are inferred. Declarations that use each other go together, unless one is needed in a kind
 * or has a constructor promoted: that must be finished first, so such a group is taken apart.
 */
import { type NamedType, namedTypesIn } from "../../core/dependencies.js";
import { components } from "../../core/graph.js";
import { none } from "../../core/lists.js";
import type { Declaration, Sugar, Type } from "../../core/sugar.js";
import type { Constructor, Tagged } from "../../core/tree.js";
import type { DataConstructor, TypeEntity } from "../scope/entities.js";
import { type Head, type HeadKinds, isComplete, writtenKindsOf } from "./heads.js";

/** A type's name, and what is known of it so far. Without `kinds` it is unread, or has an error. */
export interface Declared {
  readonly source: Declaration;
  readonly head: Head;
  readonly coreName: string;
  /** The associated types of a class. */
  readonly families: readonly Declared[];
  kinds: HeadKinds | undefined;
  entity: TypeEntity | undefined;
  readonly constructors: Map<Constructor<Sugar>, DataConstructor>;
}

/** The head of a declaration, or one of its constructors, or all the equations of a closed family. */
export interface Part {
  readonly of: Declared;
  readonly body: Constructor<Sugar> | "equations" | undefined;
}

export interface PartGroup {
  readonly parts: readonly Part[];
  /** The parts that need the kind of one of these, or its constructor as a type. With any, nothing can be inferred. */
  readonly knotted: readonly Part[];
}

export function constructorsOf(declaration: Declaration): readonly Constructor<Sugar>[] {
  return declaration.tag !== "Unreadable" && "constructors" in declaration ? declaration.constructors : none;
}

type Equations = NonNullable<Tagged<Declaration, "Family">["equations"]>;

/** Equations matter here only for the kinds that the head leaves out. */
export function informativeEquations(head: Head): Equations {
  return head.tag === "Family" && head.equations && !isComplete(head) ? head.equations : none;
}

function partsOf(of: Declared): Part[] {
  const bodies: Part["body"][] = [undefined, ...constructorsOf(of.head)];
  if (informativeEquations(of.head).length > 0) bodies.push("equations");
  return bodies.map((body) => ({ of, body }));
}

function typesOf({ of: { head, source }, body }: Part): readonly Type[] {
  if (body === "equations")
    return informativeEquations(head).flatMap((each) => [
      ...(each.tag === "Axiom" ? each.binders.flatMap(({ kind }) => kind ?? []) : none),
      each.left,
      each.right,
    ]);
  if (body) return body.tag === "Fields" ? body.fields : [body.type];
  if (source.tag === "Class") return source.defaults.flatMap(({ left, right }) => [left, right]);
  return head.tag === "Synonym" ? [head.type] : none;
}

export class TypeOrder {
  private readonly parts = new Map<Declared, readonly Part[]>();
  private readonly heads = new Map<string, Part>();
  private readonly constructors = new Map<string, Part>();
  private readonly uses = new Map<Part, readonly Part[]>();
  /** The uses that must be finished first. */
  private readonly needs = new Map<Part, readonly Part[]>();

  /** `isType` says whether a name means a type, and so no promoted constructor. */
  constructor(
    declared: readonly Declared[],
    private readonly isType: (name: string) => boolean,
  ) {
    for (const each of declared) {
      const parts = partsOf(each);
      this.parts.set(each, parts);
      for (const { head } of [each, ...each.families]) this.heads.set(head.name, parts[0]);
      for (const part of parts)
        if (typeof part.body === "object" && !this.constructors.has(part.body.name))
          this.constructors.set(part.body.name, part);
    }
    for (const parts of this.parts.values()) for (const part of parts) this.link(part);
  }

  /** The declarations that use each other, each group after those that it uses. */
  declarations(): Declared[][] {
    return components([...this.parts.keys()], (each) =>
      this.partsOf([each]).flatMap((part) => this.usesOf(part).map(({ of }) => of)),
    );
  }

  /** The steps in which to infer the kinds of one such group. */
  steps(group: readonly Declared[], isOneStep: boolean): PartGroup[] {
    return this.untangle(this.partsOf(group), isOneStep ? [] : [(head) => !isComplete(head), () => false]);
  }

  /** The synonyms among the parts, each after those that it uses. */
  synonyms(parts: readonly Part[]): { readonly of: Declared; readonly isRecursive: boolean }[] {
    const synonyms = new Set(parts.filter(({ of }) => of.head.tag === "Synonym"));
    if (synonyms.size === 0) return [];
    const used = (part: Part): Part[] => this.usesOf(part).filter((each) => synonyms.has(each));
    return components([...synonyms], used).map(([first, ...others]) => ({
      of: first.of,
      isRecursive: others.length > 0 || used(first).includes(first),
    }));
  }

  /** Each of `retreats` says which heads still wait for their bodies, and is tried if the one before leaves a knot. */
  private untangle(parts: readonly Part[], retreats: readonly ((head: Head) => boolean)[]): PartGroup[] {
    if (!parts.some((part) => this.needs.has(part))) return [{ parts, knotted: none }];
    const inside = new Set(parts);
    const knotted = parts.filter((part) => this.needs.get(part)?.some((needed) => inside.has(needed)));
    if (knotted.length === 0 || retreats.length === 0) return [{ parts, knotted }];
    const [waits, ...later] = retreats;
    const before = (part: Part): Part[] => {
      const own = this.partsOf([part.of]);
      const related = part.body ? own.slice(0, 1) : waits(part.of.head) ? own.slice(1) : none;
      return [...this.usesOf(part), ...related].filter((each) => inside.has(each));
    };
    return components(parts, before).flatMap((smaller) => this.untangle(smaller, later));
  }

  private partsOf(group: readonly Declared[]): readonly Part[] {
    const of = (each: Declared): readonly Part[] => this.parts.get(each) ?? none;
    return group.length === 1 ? of(group[0]) : group.flatMap(of);
  }

  private usesOf(part: Part): readonly Part[] {
    return this.uses.get(part) ?? none;
  }

  private link(part: Part): void {
    const kinds = part.body ? none : [part.of, ...part.of.families].flatMap(({ head }) => writtenKindsOf(head));
    const [inKinds, inTypes] = [this.partsNamedIn(kinds), this.partsNamedIn(typesOf(part))];
    const needs = inKinds.concat(inTypes.filter(({ body }) => body));
    this.uses.set(part, inKinds.concat(inTypes));
    if (needs.length > 0) this.needs.set(part, needs);
  }

  private partsNamedIn(types: readonly Type[]): Part[] {
    const find = ({ tag, name }: NamedType): Part | undefined =>
      (tag === "Con" && this.isType(name) ? this.heads : this.constructors).get(name);
    return namedTypesIn(types).flatMap((named) => find(named) ?? none);
  }
}
