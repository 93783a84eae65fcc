import { sameKind } from "./inspect.js";
import { asWritten, type View } from "./pattern-index.js";
import { Con, type Rigid, type Ty } from "./types.js";

/** What matching needs to know of the terms that it matches against. */
export interface Terms<Term> {
  readonly view: View<Term>;
  typeOf(term: Term): Ty;
  /** Asked when a pattern repeats a variable. */
  equal(first: Term, second: Term): boolean;
}

export const writtenTypes: Terms<Ty> = { view: asWritten, typeOf: (type) => type, equal: (a, b) => a === b };

/** The types for `parameters` that make `patterns` equal to `subjects`, if there are any. */
export function match<Term>(
  parameters: readonly Rigid[],
  patterns: readonly Ty[],
  subjects: readonly Term[],
  terms: Terms<Term>,
): Ty[] | undefined {
  const matched = new Map<Ty, Term>();
  if (!patterns.every((pattern, i) => matches(pattern, subjects[i], terms, matched))) return undefined;
  return parameters.map((parameter) => {
    const subject = matched.get(parameter);
    return subject === undefined ? parameter : terms.typeOf(subject);
  });
}

/** Parts of patterns are remembered like variables, so a pattern with much sharing is matched quickly. */
function matches<Term>(pattern: Ty, subject: Term, terms: Terms<Term>, matched: Map<Ty, Term>): boolean {
  if (pattern.tag === "Con") return terms.view(subject) === pattern;
  const earlier = matched.get(pattern);
  if (earlier !== undefined && (pattern.tag !== "App" || earlier === subject)) return terms.equal(earlier, subject);
  matched.set(pattern, subject);
  if (pattern.tag !== "App") return sameKind(pattern, terms.typeOf(subject));
  const seen = terms.view(subject);
  if (typeof seen === "string" || seen instanceof Con) return false;
  return matches(pattern.fun, seen.fun, terms, matched) && matches(pattern.arg, seen.arg, terms, matched);
}
