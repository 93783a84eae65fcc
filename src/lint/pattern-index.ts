import { isApplied, type LintType } from "./types.js";
import { isUnknown } from "./unifier.js";

/** Patterns are told apart by this many symbols at most, since one behind synonyms can be exponentially long. */
const longestKey = 2000;

/** The parts of some types that are still to come, in prefix order. */
type Pending = { readonly type: LintType; readonly rest: Pending } | undefined;

type Key = LintType | "variable" | "application";

/**
 * A discrimination tree: it finds every list of patterns that may unify with some types, without looking at all of them.
 * It grows only as far as it is searched.
 */
export class PatternIndex<Value> {
  private readonly entries: { readonly pending: Pending; readonly value: Value }[] = [];
  /** Whether the entries differ in their next part. */
  private isTelling = false;
  /** The first `sorted` entries, by their next symbol. Most nodes are leaves, which need no map. */
  private branches: Map<Key, PatternIndex<Value>> | undefined;
  private sorted = 0;
  /** The entries without their next part, so that an unknown need not try every branch. */
  private skipped: PatternIndex<Value> | undefined;

  add(patterns: readonly LintType[], value: Value): void {
    this.enter(listOf(patterns), value);
  }

  candidates(types: readonly LintType[]): Value[] {
    return this.search(listOf(types), longestKey);
  }

  private enter(pending: Pending, value: Value): void {
    this.entries.push({ pending, value });
    this.isTelling ||= pending?.type !== this.entries[0].pending?.type;
  }

  private search(pending: Pending, symbols: number): Value[] {
    if (!pending || symbols === 0 || this.entries.length < 2) return this.entries.map(({ value }) => value);
    if (!this.isTelling || isUnknown(pending.type)) return this.skip().search(pending.rest, symbols - 1);
    const general = this.branch("variable")?.search(pending.rest, symbols - 1) ?? [];
    return general.concat(this.branch(keyOf(pending))?.search(afterSymbol(pending), symbols - 1) ?? []);
  }

  private branch(key: Key): PatternIndex<Value> | undefined {
    this.branches ??= new Map();
    for (const { pending, value } of this.entries.slice(this.sorted)) {
      const branch = this.branches.get(keyOf(pending)) ?? new PatternIndex();
      branch.enter(afterSymbol(pending), value);
      this.branches.set(keyOf(pending), branch);
    }
    this.sorted = this.entries.length;
    return this.branches.get(key);
  }

  private skip(): PatternIndex<Value> {
    this.skipped ??= new PatternIndex();
    for (const { pending, value } of this.entries.slice(this.skipped.entries.length))
      this.skipped.enter(pending?.rest, value);
    return this.skipped;
  }
}

function listOf(types: readonly LintType[]): Pending {
  return types.reduceRight<Pending>((rest, type) => ({ type, rest }), undefined);
}

function keyOf(pending: Pending): Key {
  if (!pending || isUnknown(pending.type)) return "variable";
  return isApplied(pending.type) ? "application" : pending.type;
}

/** A pattern has no family, so each application in it has two parts. */
function afterSymbol(pending: Pending): Pending {
  if (!pending || !isApplied(pending.type)) return pending?.rest;
  return { type: pending.type.fun, rest: { type: pending.type.arg, rest: pending.rest } };
}
