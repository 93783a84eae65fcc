/** The top-level equations. */

import type { Axiom, Evidence, Representation } from "./evidence.js";
import { headOf } from "./inspect.js";
import { match, writtenTypes } from "./matching.js";
import { asWritten, PatternIndex, type View } from "./pattern-index.js";
import { Substitution } from "./substitution.js";
import type { Con, Family, FamilyApp, Ty } from "./types.js";

export function applyAxiom(axiom: Axiom<Ty>, args: readonly Ty[]): Evidence {
  if (args.length === 0) return { tag: "Axiom", left: axiom.left, right: axiom.right, axiom, args };
  const substitution = new Substitution(axiom.parameters, args);
  return { tag: "Axiom", left: substitution.apply(axiom.left), right: substitution.apply(axiom.right), axiom, args };
}

export class Axioms {
  /** The families with an axiom outside the Relaxed Condition, whose reduction may not end. */
  readonly unbounded = new Set<Family>();
  /** The families with an axiom that had an error, and so is missing here. */
  readonly incomplete = new Set<Family>();
  /** Those whose missing axiom overlaps another, so that even what is refuted may be what the author meant. */
  readonly contested = new Set<Family>();
  private readonly byFamily = new Map<Family, { all: Axiom[]; index: PatternIndex<Axiom> }>();
  private readonly representations = new Map<Ty, Representation[]>();

  addRepresentation(axiom: Representation): void {
    const head = headOf(axiom.left);
    const known = this.representations.get(head);
    if (known) known.push(axiom);
    else this.representations.set(head, [axiom]);
  }

  /** None for an abstract newtype, and one for each instance of a data family. */
  representationsOf(head: Con): readonly Representation[] {
    return this.representations.get(head) ?? [];
  }

  add(axiom: Axiom): void {
    const { family, args } = axiom.left;
    const entry = this.byFamily.get(family) ?? { all: [], index: new PatternIndex<Axiom>() };
    if (entry.all.length === 0) this.byFamily.set(family, entry);
    entry.all.push(axiom);
    entry.index.add(args, axiom);
  }

  /** In the order of their declaration. */
  of(family: Family): readonly Axiom[] {
    return this.byFamily.get(family)?.all ?? [];
  }

  /** Evidence that the type equals the right side of an axiom that matches it as it is written. */
  reduce({ family, args }: FamilyApp): Evidence | undefined {
    for (const axiom of this.candidates(family, args, asWritten)) {
      const matched = match(axiom.parameters, axiom.left.args, args, writtenTypes);
      if (matched) return applyAxiom(axiom, matched);
    }
    return undefined;
  }

  candidates<Term>(family: Family, args: readonly Term[], view: View<Term>): Axiom[] {
    return this.byFamily.get(family)?.index.candidates(args, view) ?? [];
  }
}
