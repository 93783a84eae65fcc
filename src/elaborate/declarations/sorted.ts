import type { Declaration } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";

type Those<Tag extends string> = readonly Tagged<Declaration, Tag>[];

/** A module's declarations, by the stage that needs them. Each list is in the order of the source. */
export interface SortedDeclarations {
  readonly types: Those<"Data" | "Newtype" | "DataFamily" | "Synonym" | "Family" | "Class">;
  /** Closed families have equations, classes may have default ones, and what is unreadable may have been one. */
  readonly equations: Those<
    "Axiom" | "Instance" | "DataInstance" | "NewtypeInstance" | "Family" | "Class" | "Unreadable"
  >;
  readonly roles: Those<"Roles">;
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
    types: those("Data", "Newtype", "DataFamily", "Synonym", "Family", "Class"),
    equations: those("Axiom", "Instance", "DataInstance", "NewtypeInstance", "Family", "Class", "Unreadable"),
    roles: those("Roles"),
    classes: those("Class"),
    instances: those("ClassInstance"),
    strictFields: those("StrictFields"),
    signatures: those("Signature", "Extern"),
    bindings: those("Binding"),
    queries: those("Query"),
    unreadable: those("Unreadable"),
  };
}
