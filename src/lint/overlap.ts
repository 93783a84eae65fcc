/** Axioms are consistent when any two that apply to the same type agree on it. */

import { Display } from "./display.js";
import { LintError } from "./errors.js";
import type { Assumption } from "./judgement.js";
import { sameKind } from "./kinds.js";
import { PatternIndex } from "./pattern-index.js";
import type { LintType } from "./types.js";

export class OverlapCheck {
  private readonly earlier = new PatternIndex<Assumption>();

  constructor(private readonly refuseAllOverlap: boolean) {}

  /** The axiom is over free variables of its own. */
  add(axiom: Assumption): void {
    for (const other of this.earlier.candidates(axiom.left).sort((a, b) => a.span.start - b.span.start)) {
      const classes = new Unifier();
      if (!classes.unify(axiom.left, other.left)) continue;
      const agree = classes.equal(axiom.right, other.right);
      if (agree && !this.refuseAllOverlap) continue;
      const reason = agree ? "the Strong Condition allows no overlap" : "they disagree where both apply";
      throw new LintError("overlap", axiom.span, () => {
        const [mine, theirs] = [axiom, other].map((equation) => new Display().equation(equation));
        return `\`${mine}\` overlaps the earlier \`${theirs}\` (\`${other.name}\`), and ${reason}`;
      });
    }
    this.earlier.add(axiom.left, axiom);
  }
}

/**
 * Unification without an occurs check. `F x x` and `F [y] y` do overlap, at the infinite type `y = [y]`, which a family
 * that loops can name.
 */
class Unifier {
  private readonly parent = new Map<LintType, LintType>();

  private find(type: LintType): LintType {
    let root = type;
    for (let next = this.parent.get(root); next; next = this.parent.get(root)) root = next;
    return root;
  }

  unify(first: LintType, second: LintType): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    if (a === b) return true;
    if (!sameKind(a.kind, b.kind)) return false;
    if (b.tag === "Variable") {
      this.parent.set(b, a);
      return true;
    }
    // Joining them before their parts is what makes this stop on cyclic types.
    this.parent.set(a, b);
    if (a.tag === "App" && b.tag === "App") return this.unify(a.fun, b.fun) && this.unify(a.arg, b.arg);
    return a.tag === "Variable";
  }

  /** Whether the types are equal by what has been unified. Two unfoldings of one cycle count as different. */
  equal(first: LintType, second: LintType, visiting: Set<LintType> = new Set()): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    if (a === b) return true;
    if (a.tag !== "App" || b.tag !== "App" || visiting.has(a)) return false;
    visiting.add(a);
    const same = this.equal(a.fun, b.fun, visiting) && this.equal(a.arg, b.arg, visiting);
    visiting.delete(a);
    if (same && this.find(a) !== this.find(b)) this.parent.set(this.find(a), this.find(b));
    return same;
  }
}
