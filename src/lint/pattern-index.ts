import type { LintType } from "./types.js";

type Step = LintType | "application" | "variable";

interface Trie<Value> {
  readonly next: Map<Step, Trie<Value>>;
  readonly values: Value[];
}

/** Patterns are told apart by this many symbols at most, since one behind synonyms can be exponentially long. */
const longestKey = 200;

/** The symbols of a pattern in prefix order. Whatever is past `longestKey` counts as a variable. */
function keyOf(pattern: LintType): Step[] {
  const key: Step[] = [];
  const pending = [pattern];
  for (let type = pending.pop(); type; type = pending.pop()) {
    if (type.tag === "Variable" || key.length >= longestKey) key.push("variable");
    else if (type.tag !== "App") key.push(type);
    else {
      key.push("application");
      pending.push(type.arg, type.fun);
    }
  }
  return key;
}

/** A discrimination tree: it finds every pattern that may unify with another, without looking at all of them. */
export class PatternIndex<Value> {
  private readonly root: Trie<Value> = { next: new Map(), values: [] };

  add(pattern: LintType, value: Value): void {
    let node = this.root;
    for (const step of keyOf(pattern)) {
      const child = node.next.get(step) ?? { next: new Map(), values: [] };
      node.next.set(step, child);
      node = child;
    }
    node.values.push(value);
  }

  candidates(pattern: LintType): Value[] {
    const found: Value[] = [];
    /** `pending` is a linked list of the parts still to match; `undefined` in it matches anything. */
    type Pending = { readonly type: LintType | undefined; readonly rest: Pending } | undefined;
    const visit = (node: Trie<Value> | undefined, pending: Pending): void => {
      if (!node) return;
      if (!pending) {
        for (const value of node.values) found.push(value);
        return;
      }
      const { type, rest } = pending;
      if (!type || type.tag === "Variable") {
        const twoMore = { type: undefined, rest: { type: undefined, rest } };
        for (const [step, child] of node.next) visit(child, step === "application" ? twoMore : rest);
        return;
      }
      visit(node.next.get("variable"), rest);
      if (type.tag !== "App") visit(node.next.get(type), rest);
      else visit(node.next.get("application"), { type: type.fun, rest: { type: type.arg, rest } });
    };
    visit(this.root, { type: pattern, rest: undefined });
    return found;
  }
}
