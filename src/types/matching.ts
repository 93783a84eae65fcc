import { kindOf, sameKind, unifyKinds } from "./kinds.js";
import { asWritten, type View } from "./pattern-index.js";
import { zonk } from "./substitution.js";
import type { Kind } from "./types.js";
import { Con, Has, type Rigid, type Ty } from "./types.js";

/** What matching needs to know of the terms that it matches against. */
export interface Terms<Term> {
  readonly view: View<Term>;
  typeOf(term: Term): Ty;
  /** Asked when a pattern repeats a variable. */
  equal(first: Term, second: Term): boolean;
  /** Asked when a variable has matched both a term and a kind. */
  termOf(kind: Kind): Term;
}

export const writtenTypes: Terms<Ty> = {
  view: asWritten,
  typeOf: (type) => type,
  termOf: (kind) => kind,
  equal: (a, b) => a === b,
};

/** The types for `parameters` that make `patterns` equal to `subjects`, if there are any. */
export function match<Term>(
  parameters: readonly Rigid[],
  patterns: readonly Ty[],
  subjects: readonly Term[],
  terms: Terms<Term>,
): Ty[] | undefined {
  const matched = new Map<Ty, Term>();
  if (!patterns.every((pattern, i) => matches(pattern, subjects[i], terms, matched))) return undefined;
  const types = parameters.map((parameter) => {
    const subject = matched.get(parameter);
    return subject === undefined ? parameter : terms.typeOf(subject);
  });
  if (!parameters.some(hasDependentKind)) return types;
  return withKindsMatched(parameters, types, (variable, kind) =>
    terms.equal(matched.get(variable) as Term, terms.termOf(kind)),
  );
}

const hasDependentKind = ({ kind }: Rigid): boolean => (kind.flags & Has.bound) !== 0;

/**
 * Matching a variable matches its kind too, which may be all that determines a kind variable. No coercion changes a kind,
 * so it takes the place of an equal type that the variable has matched.
 */
function withKindsMatched(
  parameters: readonly Rigid[],
  types: Ty[],
  hasMatchedEqual: (variable: Ty, kind: Kind) => boolean,
): Ty[] | undefined {
  const fixed: boolean[] = [];
  const matchesKind = (pattern: Kind, kind: Kind): boolean => {
    if (!(pattern.flags & Has.bound)) return unifyKinds(pattern, kind);
    const index = parameters.indexOf(pattern as Rigid);
    if (index >= 0) {
      const isSame = types[index] === kind || zonk(types[index]) === kind;
      if (!isSame && (fixed[index] || (types[index] !== pattern && !hasMatchedEqual(pattern, kind)))) return false;
      if (!isSame) types[index] = kind;
      fixed[index] = true;
      return true;
    }
    if (pattern.tag !== "App") return pattern === kind;
    return kind.tag === "App" && matchesKind(pattern.fun, kind.fun) && matchesKind(pattern.arg, kind.arg);
  };
  // A variable comes after those that its kind mentions.
  for (let i = parameters.length - 1; i >= 0; i--)
    if (types[i] !== parameters[i] && !matchesKind(parameters[i].kind, zonk(kindOf(types[i])))) return undefined;
  return types;
}

/** Parts of patterns are remembered like variables, so a pattern with much sharing is matched quickly. */
function matches<Term>(pattern: Ty, subject: Term, terms: Terms<Term>, matched: Map<Ty, Term>): boolean {
  if (pattern.tag === "Con") return terms.view(subject) === pattern;
  const earlier = matched.get(pattern);
  if (earlier !== undefined && (pattern.tag !== "App" || earlier === subject)) return terms.equal(earlier, subject);
  matched.set(pattern, subject);
  if (pattern.tag !== "App") {
    const type = terms.typeOf(subject);
    return (pattern.tag === "Rigid" && hasDependentKind(pattern)) || sameKind(pattern, type);
  }
  const seen = terms.view(subject);
  if (typeof seen === "string" || seen instanceof Con) return false;
  return matches(pattern.fun, seen.fun, terms, matched) && matches(pattern.arg, seen.arg, terms, matched);
}
