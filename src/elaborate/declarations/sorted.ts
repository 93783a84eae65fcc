import type { Declaration } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";

type Those<Tag extends string> = Tagged<Declaration, Tag>[];

/** A module's declarations, by the stage that needs them. Each list is in the order of the source. */
export class SortedDeclarations {
  readonly types: Those<"Data" | "Synonym" | "Family" | "Class"> = [];
  /** Classes may have default equations, and what is unreadable may have been one. */
  readonly equations: Those<"Axiom" | "Instance" | "Class" | "Unreadable"> = [];
  readonly classes: Those<"Class"> = [];
  readonly instances: Those<"ClassInstance"> = [];
  readonly signatures: Those<"Signature" | "Extern"> = [];
  readonly bindings: Those<"Binding"> = [];
  readonly queries: Those<"Query"> = [];
  readonly unreadable: Those<"Unreadable"> = [];

  constructor(declarations: readonly Declaration[]) {
    declarations.forEach(this.add, this);
  }

  private add(declaration: Declaration): unknown {
    switch (declaration.tag) {
      case "Binding":
        return this.bindings.push(declaration);
      case "Signature":
      case "Extern":
        return this.signatures.push(declaration);
      case "Data":
      case "Synonym":
      case "Family":
        return this.types.push(declaration);
      case "Axiom":
      case "Instance":
        return this.equations.push(declaration);
      case "Class":
        this.types.push(declaration);
        this.equations.push(declaration);
        return this.classes.push(declaration);
      case "ClassInstance":
        return this.instances.push(declaration);
      case "Query":
        return this.queries.push(declaration);
      case "Unreadable":
        this.equations.push(declaration);
        return this.unreadable.push(declaration);
      default:
        throw new Error(`the pipeline let a ${declaration.tag} through to the elaborator`);
    }
  }
}
