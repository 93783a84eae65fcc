/** The declarations that a program has, as the erasure check counts them. */
import { axiomReader } from "../../core/axioms.js";
import { type Aliases, headName, instanceNamer } from "../../core/names.js";
import type { Declaration as Written } from "../../core/sugar.js";
import type { Declaration, Program, Tagged } from "../../core/tree.js";

/** An instance is compared as the axiom that it stands for, as are the axioms inside other declarations. */
export type Compared = Extract<Declaration, { readonly name: string }>;
export type DataInstance = Tagged<Declaration, "DataInstance" | "NewtypeInstance">;

/** A declaration, or an axiom inside one, that both programs must have. */
export interface Due {
  readonly declaration: Pick<Compared, "tag" | "name" | "span">;
  /** The constructors of a data type or newtype, or the equations of a closed family, in order. */
  readonly members: readonly Name[];
  /** The instance of a data family that the axiom stands for. */
  readonly instance?: DataInstance;
}

export type Name = readonly [namespace: keyof Aliases, name: string];

export const namespaceOf: Readonly<Record<Compared["tag"], keyof Aliases>> = {
  Data: "types",
  Newtype: "types",
  DataFamily: "types",
  Roles: "types",
  Synonym: "types",
  Family: "types",
  Axiom: "axioms",
  Extern: "terms",
  Signature: "terms",
  Binding: "terms",
  Query: "queries",
};

export function dueFor(declarations: readonly Written[]): Due[] {
  const nameInstance = instanceNamer(declarations);
  const axiomsOf = axiomReader(declarations as Program, nameInstance);
  const alone = (declaration: Due["declaration"]): Due => ({ declaration, members: [] });
  const visit = (declaration: Written): Due[] => {
    const { span } = declaration;
    const axioms = axiomsOf(declaration as Declaration);
    switch (declaration.tag) {
      case "Axiom":
      case "Instance":
        return axioms.map(alone);
      case "Data":
      case "Newtype":
        return [
          { declaration, members: declaration.constructors.map(({ name }) => ["constructors", name]) },
          ...axioms.map(alone),
        ];
      case "Family":
        return [{ declaration, members: axioms.map(({ name }) => ["axioms", name]) }, ...axioms.map(alone)];
      case "Class": {
        const selectors = declaration.methods.map(({ name }) => alone({ tag: "Binding", name, span }));
        return [...[declaration.dictionary, ...declaration.families].flatMap(visit), ...selectors];
      }
      case "ClassInstance":
        return [alone({ tag: declaration.value ? "Binding" : "Extern", name: declaration.name, span })];
      case "StrictFields":
        return [alone({ tag: "Binding", name: declaration.name, span })];
      case "DataInstance":
      case "NewtypeInstance": {
        const instance = declaration as DataInstance;
        const name = nameInstance(headName(instance.left) ?? "");
        const constructors = instance.tag === "DataInstance" ? instance.constructors : [];
        return [
          {
            declaration: { tag: "Axiom", name, span },
            members: constructors.map(({ name }) => ["constructors", name]),
            instance,
          },
        ];
      }
      case "Unreadable":
        return [];
      default:
        return [alone(declaration)];
    }
  };
  return declarations.flatMap(visit);
}

/** The declarations of the explicit program that no written one has accounted for yet. */
export class Unclaimed {
  private readonly byTag = new Map<string, Map<string | undefined, Due>>();

  constructor(all: readonly Due[]) {
    for (const each of all) {
      const { tag, name } = each.declaration;
      this.byTag.set(tag, (this.byTag.get(tag) ?? new Map()).set(name, each));
    }
  }

  claim(tag: Compared["tag"], name: string | undefined): Due | undefined {
    const found = this.byTag.get(tag)?.get(name);
    this.byTag.get(tag)?.delete(name);
    return found;
  }

  rest(): Due[] {
    return [...this.byTag.values()].flatMap((byName) => [...byName.values()]);
  }
}
