/** Axioms are consistent when any two that apply to the same type agree on it, or stand in order in a closed family. */
import { Display } from "./display.js";
import { LintError } from "./errors.js";
import type { Assumption } from "./judgement.js";
import { PatternIndex } from "./pattern-index.js";
import { allArguments, type Con, type LintType } from "./types.js";
import { Unifier } from "./unifier.js";

/** An axiom over free variables of its own, with all its arguments. */
export interface Stated extends Assumption {
  readonly head: Con;
}

/** Whether two axioms of one head ever apply to the same type, and what they say of it then. */
export function compare(first: Stated, second: Stated): "apart" | "agree" | "disagree" {
  const unifier = new Unifier();
  if (!unifier.unifyArguments(first.left, second.left)) return "apart";
  return unifier.equal(first.right, second.right) ? "agree" : "disagree";
}

/** All the axioms that Lint has accepted so far. */
export class Equations {
  private readonly byHead = new Map<Con, PatternIndex<Stated>>();
  private readonly positions = new Map<Stated, number>();

  constructor(private readonly refuseAllOverlap: boolean) {}

  /** The equations of a closed family are added in their order. */
  add(axiom: Stated): void {
    if (!axiom.head.isClosed) for (const other of this.before(axiom, axiom.left)) this.requireAgreement(axiom, other);
    const index = this.byHead.get(axiom.head) ?? new PatternIndex();
    index.add(allArguments(axiom.left), axiom);
    this.byHead.set(axiom.head, index);
    this.positions.set(axiom, this.positions.size);
  }

  /** The axioms before this one that might apply to `type`, in order. */
  before(axiom: Stated, type: LintType): Stated[] {
    const position = (each: Stated): number => this.positions.get(each) ?? this.positions.size;
    const candidates = this.byHead.get(axiom.head)?.candidates(allArguments(type)) ?? [];
    return candidates.filter((other) => position(other) < position(axiom)).sort((a, b) => position(a) - position(b));
  }

  private requireAgreement(axiom: Stated, other: Stated): void {
    const outcome = compare(axiom, other);
    if (outcome === "apart" || (outcome === "agree" && !this.refuseAllOverlap)) return;
    const reason = outcome === "agree" ? "the Strong Condition allows no overlap" : "they disagree where both apply";
    throw new LintError("overlap", axiom.span, () => {
      const [mine, theirs] = [axiom, other].map((equation) => new Display().equation(equation));
      return `\`${mine}\` overlaps the earlier \`${theirs}\` (\`${other.name}\`), and ${reason}`;
    });
  }
}
