import type { LintType } from "./types.js";

/** Patterns are told apart by this many symbols at most, since one behind synonyms can be exponentially long. */
const longestKey = 200;

/** A list of the parts of a pattern that are still to come. `undefined` stands for a variable. */
type Pending = { readonly type: LintType | undefined; readonly rest: Pending } | undefined;

type Key = LintType | "variable" | "application";

/**
 * A discrimination tree: it finds every pattern that may unify with another, without looking at all of them. The way to
 * a pattern is its symbols in prefix order.
 */
export class PatternIndex<Value> {
  private readonly branches = new Map<Key, PatternIndex<Value>>();
  private readonly values: Value[] = [];

  add(pattern: LintType, value: Value): void {
    let node: PatternIndex<Value> = this;
    let pending: Pending = { type: pattern, rest: undefined };
    for (let length = 0; pending; length++) {
      const type: LintType | undefined = length < longestKey ? pending.type : undefined;
      const branch = node.branches.get(keyOf(type)) ?? new PatternIndex();
      node.branches.set(keyOf(type), branch);
      node = branch;
      pending = after(type, pending.rest);
    }
    node.values.push(value);
  }

  candidates(pattern: LintType): Value[] {
    const found: Value[] = [];
    this.collect({ type: pattern, rest: undefined }, found);
    return found;
  }

  private collect(pending: Pending, found: Value[]): void {
    for (const value of this.values) found.push(value);
    if (!pending) return;
    const { type, rest } = pending;
    if (keyOf(type) === "variable") {
      const twoMore: Pending = { type: undefined, rest: { type: undefined, rest } };
      for (const [key, branch] of this.branches) branch.collect(key === "application" ? twoMore : rest, found);
    } else {
      this.branches.get("variable")?.collect(rest, found);
      this.branches.get(keyOf(type))?.collect(after(type, rest), found);
    }
  }
}

function keyOf(type: LintType | undefined): Key {
  if (!type || type.tag === "Variable") return "variable";
  return type.tag === "App" ? "application" : type;
}

/** What follows the first symbol of `type`. */
function after(type: LintType | undefined, rest: Pending): Pending {
  return type?.tag === "App" ? { type: type.fun, rest: { type: type.arg, rest } } : rest;
}
