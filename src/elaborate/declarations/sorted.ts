import type { Declaration } from "../../core/sugar.js";

export type SortedDeclarations = ReturnType<typeof sortDeclarations>;

/** A module's declarations, by the stage that needs them. Each list is in the order of the source. */
export function sortDeclarations(all: readonly Declaration[]) {
  const those = <Tag extends Declaration["tag"]>(...tags: Tag[]) =>
    all.filter((each): each is Extract<Declaration, { tag: Tag }> => tags.includes(each.tag as Tag));
  return {
    types: those("Data", "Synonym", "Family", "Class"),
    /** Classes may have default equations, and what is unreadable may have been one. */
    equations: those("Axiom", "Instance", "Class", "Unreadable"),
    classes: those("Class"),
    instances: those("ClassInstance"),
    signatures: those("Signature", "Extern"),
    bindings: those("Binding"),
    queries: those("Query"),
    unreadable: those("Unreadable"),
  };
}
