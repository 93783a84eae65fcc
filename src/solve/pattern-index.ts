import type { Con, Ty } from "./types.js";

/** How the index sees a term: its constructor, its two halves, or that it could be anything or matches no constructor. */
export type View<Term> = (term: Term) => Con | readonly [Term, Term] | "anything" | "opaque";

type Step = Con | "application";

interface Trie<Value> {
  next: Map<Step, Trie<Value>> | undefined;
  variable: Trie<Value> | undefined;
  values: Value[];
}

/** Patterns are told apart by this many symbols at most, since one behind synonyms can be exponentially long. */
const longestKey = 200;

function emptyTrie<Value>(): Trie<Value> {
  return { next: undefined, variable: undefined, values: [] };
}

/** The parts still to match. `undefined` matches anything. */
type Pending<Term> = { readonly term: Term | undefined; readonly rest: Pending<Term> } | undefined;

/** A discrimination tree over lists of patterns. It finds the few that may match without looking at the rest. */
export class PatternIndex<Value> {
  private readonly root = emptyTrie<Value>();

  add(patterns: readonly Ty[], value: Value): void {
    let node = this.root;
    const pending = patterns.toReversed();
    for (let length = 0, type = pending.pop(); type; length++, type = pending.pop()) {
      if (length < longestKey && (type.tag === "App" || type.tag === "Con")) {
        if (type.tag === "App") pending.push(type.arg, type.fun);
        const step = type.tag === "App" ? "application" : type;
        node.next ??= new Map();
        const child = node.next.get(step) ?? emptyTrie();
        node.next.set(step, child);
        node = child;
      } else {
        node.variable ??= emptyTrie();
        node = node.variable;
      }
    }
    node.values.push(value);
  }

  /** `view` is asked only about the parts that some pattern looks into. */
  candidates<Term>(terms: readonly Term[], view: View<Term>): Value[] {
    const found: Value[] = [];
    const visit = (node: Trie<Value> | undefined, pending: Pending<Term>): void => {
      if (!node) return;
      if (!pending) {
        for (const value of node.values) found.push(value);
        return;
      }
      const { term, rest } = pending;
      visit(node.variable, rest);
      if (!node.next) return;
      const seen = term === undefined ? "anything" : view(term);
      if (seen === "opaque") return;
      if (seen === "anything") {
        const twoMore = { term: undefined, rest: { term: undefined, rest } };
        for (const [step, child] of node.next) visit(child, step === "application" ? twoMore : rest);
      } else if ("tag" in seen) visit(node.next.get(seen), rest);
      else visit(node.next.get("application"), { term: seen[0], rest: { term: seen[1], rest } });
    };
    visit(
      this.root,
      terms.reduceRight<Pending<Term>>((rest, term) => ({ term, rest }), undefined),
    );
    return found;
  }
}

/** Sees a type as it is written: only a variable of the pattern matches its variables and families. */
export const asWritten: View<Ty> = (type) => {
  if (type.tag === "App") return [type.fun, type.arg];
  return type.tag === "Con" ? type : "opaque";
};

/** Sees every variable and family of a type as something that could yet be anything. */
export const asUnifiable: View<Ty> = (type) => {
  const seen = asWritten(type);
  return seen === "opaque" ? "anything" : seen;
};
