import { isApplied, type LintType } from "./types.js";
import { isUnknown } from "./unifier.js";

/** Patterns are told apart by this many symbols at most, since one behind synonyms can be exponentially long. */
const longestKey = 200;

/** A list of the parts of a pattern that are still to come. `undefined` stands for a variable. */
type Pending = { readonly type: LintType | undefined; readonly rest: Pending } | undefined;

type Key = LintType | "variable" | "application";

/**
 * A discrimination tree: it finds every list of patterns that may unify with some types, without looking at all of them.
 * The way to a list is its symbols in prefix order.
 */
export class PatternIndex<Value> {
  private readonly branches = new Map<Key, PatternIndex<Value>>();
  private readonly values: Value[] = [];

  add(patterns: readonly LintType[], value: Value): void {
    let node: PatternIndex<Value> = this;
    let pending = listOf(patterns);
    for (let length = 0; pending; length++) {
      const type: LintType | undefined = length < longestKey ? pending.type : undefined;
      const branch = node.branches.get(keyOf(type)) ?? new PatternIndex();
      node.branches.set(keyOf(type), branch);
      node = branch;
      pending = after(type, pending.rest);
    }
    node.values.push(value);
  }

  candidates(types: readonly LintType[]): Value[] {
    const found: Value[] = [];
    this.collect(listOf(types), found);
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

function listOf(types: readonly LintType[]): Pending {
  return types.reduceRight<Pending>((rest, type) => ({ type, rest }), undefined);
}

function keyOf(type: LintType | undefined): Key {
  if (!type || isUnknown(type)) return "variable";
  return isApplied(type) ? "application" : type;
}

/** What follows the first symbol of `type`. */
function after(type: LintType | undefined, rest: Pending): Pending {
  return type && isApplied(type) ? { type: type.fun, rest: { type: type.arg, rest } } : rest;
}
