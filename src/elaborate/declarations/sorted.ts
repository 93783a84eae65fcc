import type { Declaration } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";

type Those<Tag extends string> = readonly Tagged<Declaration, Tag>[];

/** A module's declarations, by the stage that needs them. Each list is in the order of the source. */
export interface SortedDeclarations {
  readonly types: Those<"Data" | "Synonym" | "Family" | "Class">;
  /** Classes may have default equations, and what is unreadable may have been one. */
  readonly equations: Those<"Axiom" | "Instance" | "Class" | "Unreadable">;
  readonly classes: Those<"Class">;
  readonly instances: Those<"ClassInstance">;
  readonly strictFields: Those<"StrictFields">;
  readonly signatures: Those<"Signature" | "Extern">;
  readonly bindings: Those<"Binding">;
  readonly queries: Those<"Query">;
  readonly unreadable: Those<"Unreadable">;
}

export function sortDeclarations(all: readonly Declaration[]): SortedDeclarations {
  const those = <Tag extends Declaration["tag"]>(...tags: Tag[]) =>
    all.filter((each): each is Extract<Declaration, { tag: Tag }> => tags.includes(each.tag as Tag));
  return {
    types: those("Data", "Synonym", "Family", "Class"),
    equations: those("Axiom", "Instance", "Class", "Unreadable"),
    classes: those("Class"),
    instances: those("ClassInstance"),
    strictFields: those("StrictFields"),
    signatures: those("Signature", "Extern"),
    bindings: those("Binding"),
    queries: those("Query"),
    unreadable: those("Unreadable"),
  };
}
