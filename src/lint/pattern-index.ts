import { append, none } from "../core/lists.js";
import type { LintType } from "./types.js";

/** Patterns are told apart by this many symbols at most, since one behind synonyms can be exponentially long. */
const longestKey = 200;

/** A list of the parts of a pattern that are still to come. `undefined` stands for a variable. */
type Pending = { readonly type: LintType | undefined; readonly rest: Pending } | undefined;

/**
 * A discrimination tree: it finds every pattern that may unify with another, without looking at all of them. The way to
 * a pattern is its symbols in prefix order.
 */
export class PatternIndex<Value> {
  private variable: PatternIndex<Value> | undefined = undefined;
  private application: PatternIndex<Value> | undefined = undefined;
  private constants: Map<LintType, PatternIndex<Value>> | undefined = undefined;
  private values: Value[] | undefined = undefined;

  add(pattern: LintType, value: Value): void {
    let node: PatternIndex<Value> = this;
    let pending: Pending = { type: pattern, rest: undefined };
    for (let length = 0; pending; length++) {
      const type: LintType | undefined = length < longestKey ? pending.type : undefined;
      pending = type?.tag === "App" ? { type: type.fun, rest: { type: type.arg, rest: pending.rest } } : pending.rest;
      node = node.childFor(type);
    }
    if (node.values) node.values.push(value);
    else node.values = [value];
  }

  candidates(pattern: LintType): Value[] {
    const found: Value[] = [];
    this.collect({ type: pattern, rest: undefined }, found);
    return found;
  }

  private childFor(type: LintType | undefined): PatternIndex<Value> {
    if (!type || type.tag === "Variable") {
      this.variable ??= new PatternIndex();
      return this.variable;
    }
    if (type.tag === "App") {
      this.application ??= new PatternIndex();
      return this.application;
    }
    this.constants ??= new Map();
    const child = this.constants.get(type) ?? new PatternIndex();
    this.constants.set(type, child);
    return child;
  }

  private collect(pending: Pending, found: Value[]): void {
    if (!pending) {
      append(found, this.values ?? none);
      return;
    }
    const { type, rest } = pending;
    this.variable?.collect(rest, found);
    if (!type || type.tag === "Variable") {
      for (const child of this.constants?.values() ?? []) child.collect(rest, found);
      this.application?.collect({ type: undefined, rest: { type: undefined, rest } }, found);
    } else if (type.tag === "App") this.application?.collect({ type: type.fun, rest: { type: type.arg, rest } }, found);
    else this.constants?.get(type)?.collect(rest, found);
  }
}
