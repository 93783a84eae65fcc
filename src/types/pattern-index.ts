import { append } from "../core/lists.js";
import { Con, type Ty } from "./types.js";

/** How the index sees a term: its constructor, its two halves, or that it could be anything or matches no constructor. */
export type View<Term> = (term: Term) => Con | { readonly fun: Term; readonly arg: Term } | "anything" | "opaque";

/** Patterns are told apart by this many symbols at most, since one behind synonyms can be exponentially long. */
const longestKey = 200;

/** The parts still to match. `undefined` matches anything. */
type Pending<Term> = { readonly term: Term | undefined; readonly rest: Pending<Term> } | undefined;

function pendingOf<Term>(terms: readonly Term[]): Pending<Term> {
  return terms.reduceRight<Pending<Term>>((rest, term) => ({ term, rest }), undefined);
}

/** A discrimination tree over lists of patterns. It finds the few that may match without looking at the rest. */
export class PatternIndex<Value> {
  private readonly children = new Map<Con | "application" | "variable", PatternIndex<Value>>();
  private readonly values: Value[] = [];

  add(patterns: readonly Ty[], value: Value): void {
    let node: PatternIndex<Value> = this;
    for (let length = 0, pending = pendingOf(patterns); pending; length++) {
      const type = length < longestKey ? pending.term : undefined;
      pending = pending.rest;
      if (type?.tag === "App") pending = { term: type.fun, rest: { term: type.arg, rest: pending } };
      node = node.childFor(type);
    }
    node.values.push(value);
  }

  /** `view` is asked only about the parts that some pattern looks into. */
  candidates<Term>(terms: readonly Term[], view: View<Term>): Value[] {
    const found: Value[] = [];
    this.collect(pendingOf(terms), view, found);
    return found;
  }

  private childFor(type: Ty | undefined): PatternIndex<Value> {
    const key = type?.tag === "Con" ? type : type?.tag === "App" ? "application" : "variable";
    const child = this.children.get(key) ?? new PatternIndex();
    this.children.set(key, child);
    return child;
  }

  private collect<Term>(pending: Pending<Term>, view: View<Term>, found: Value[]): void {
    const { values, children } = this;
    if (!pending) {
      append(found, values);
      return;
    }
    const { term, rest } = pending;
    const variable = children.get("variable");
    variable?.collect(rest, view, found);
    if (children.size === (variable ? 1 : 0)) return;
    const application = children.get("application");
    const seen = term === undefined ? "anything" : view(term);
    if (seen instanceof Con) children.get(seen)?.collect(rest, view, found);
    else if (seen === "anything") {
      for (const [key, child] of children) if (key instanceof Con) child.collect(rest, view, found);
      application?.collect({ term: undefined, rest: { term: undefined, rest } }, view, found);
    } else if (seen !== "opaque") application?.collect({ term: seen.fun, rest: { term: seen.arg, rest } }, view, found);
  }
}

/** Sees a type as it is written: only a variable of the pattern matches its variables and families. */
export const asWritten: View<Ty> = (type) => (type.tag === "App" || type.tag === "Con" ? type : "opaque");

/** Sees every variable and family of a type as something that could yet be anything. */
export const asUnifiable: View<Ty> = (type) => (type.tag === "App" || type.tag === "Con" ? type : "anything");
