import { kindOf } from "./kinds.js";
import { allArguments, children, type LintType, mapChildren, sameShape, saturated } from "./types.js";

/** What may turn out to be any type of its kind. Equal applications of a family are one node, and so one unknown. */
export function isUnknown(type: LintType): boolean {
  return type.tag === "Variable" || saturated("family", type) !== undefined;
}

/**
 * Decides whether types might be the same. It has no occurs check: `F x x` and `F [y] y` do meet, at the infinite type
 * `y = [y]`, which a family that loops can name.
 */
export class Unifier {
  private readonly parent = new Map<LintType, LintType>();
  /** The pairs met under a `forall`. They are never joined, since their bound variables mean something else elsewhere. */
  private readonly openPairs = new Set<string>();

  /** The two have the same head. Where two unknowns meet, the one in `pattern` stands for the other. */
  unifyArguments(type: LintType, pattern: LintType): boolean {
    const [args, patterns] = [allArguments(type), allArguments(pattern)];
    return args.length === patterns.length && args.every((arg, i) => this.unify(arg, patterns[i]));
  }

  /** Whether the types are equal by what has been unified. Two unfoldings of one cycle count as different. */
  equal(first: LintType, second: LintType, visiting: Set<LintType> = new Set()): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    if (a === b) return true;
    if (!sameShape(a, b) || visiting.has(a)) return false;
    visiting.add(a);
    const same = pairwise(a, b, (x, y) => this.equal(x, y, visiting));
    visiting.delete(a);
    if (same && this.find(a) !== this.find(b)) this.parent.set(this.find(a), this.find(b));
    return same;
  }

  /** For messages: the type with its unknowns filled in, and each cycle unfolded once. */
  resolved(type: LintType, done: Map<LintType, LintType> = new Map()): LintType {
    if (!done.has(type)) {
      done.set(type, type);
      const root = isUnknown(type) ? this.find(type) : type;
      done.set(type, isUnknown(root) ? root : mapChildren(root, (child) => this.resolved(child, done), 0));
    }
    return done.get(type) as LintType;
  }

  private find(type: LintType): LintType {
    let root = type;
    for (let next = this.parent.get(root); next; next = this.parent.get(root)) root = next;
    return root;
  }

  private unify(first: LintType, second: LintType): boolean {
    const [a, b] = [this.find(first), this.find(second)];
    if (a === b) return true;
    if (a.loose > 0 || b.loose > 0) return this.unifyOpen(a, b);
    // Joining them before their parts is what makes this stop on cyclic types.
    if (isUnknown(b)) this.parent.set(b, a);
    else this.parent.set(a, b);
    if (isUnknown(a) || isUnknown(b)) return this.unify(kindOf(a), kindOf(b));
    return this.unifyParts(a, b);
  }

  /** An unknown is apart from nothing here, except that one from outside the `forall` cannot become its variable. */
  private unifyOpen(a: LintType, b: LintType): boolean {
    if (isUnknown(a)) return a.loose > 0 || b.tag !== "Bound";
    if (isUnknown(b)) return this.unifyOpen(b, a);
    const pair = `${a.id} ${b.id}`;
    if (this.openPairs.has(pair)) return true;
    this.openPairs.add(pair);
    return this.unifyParts(a, b);
  }

  private unifyParts(a: LintType, b: LintType): boolean {
    return sameShape(a, b) && pairwise(a, b, (x, y) => this.unify(x, y));
  }
}

function pairwise(a: LintType, b: LintType, relate: (x: LintType, y: LintType) => boolean): boolean {
  const others = children(b);
  return children(a).every((child, i) => relate(child, others[i]));
}
