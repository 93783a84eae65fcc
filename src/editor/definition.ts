/** Where a name is bound. It needs no types, so it works in a file with errors. */
import type { NameSort } from "../core/rename.js";
import type { Span } from "../core/span.js";
import type { SymbolSort } from "./protocol.js";
import type { Reading } from "./reading.js";
import { ancestorsOf, binderOf, type Part, partsIn, type Site, sitesIn, sortBound, sortUsed } from "./scopes.js";
import type { Declared } from "./symbols.js";
import { isNameOf, nameIn, narrowest, type Token } from "./tokens.js";

/** `check` takes a constructor for its promoted form, if no type has the name. */
const symbolSorts: Record<NameSort, readonly (readonly SymbolSort[])[]> = {
  term: [["term"]],
  constructor: [["constructor"]],
  type: [["data", "synonym", "family", "class"], ["constructor"]],
  coercion: [["axiom"]],
  typeVariable: [],
  query: [["query"]],
};

/** A top-level declaration, or just the name of a local binder. */
export type Definition = { readonly nameSpan: Span; readonly declared?: Declared };

export function definitionOf(reading: Reading, token: Token): Definition | undefined {
  const { file } = reading;
  const named = reading
    .sitesAt(token)
    .filter((site) => (sortUsed(site) ?? sortBound(site)) && isNameOf(file, token, site.part));
  const site = narrowest(named, ({ part }) => part.span);
  const own = symbolAt(reading.asWritten().symbols, token);
  if (own && !own.isSignature) return { nameSpan: own.nameSpan, declared: own };
  if (site && sortBound(site)) return { nameSpan: token };
  const sort = site && sortUsed(site);
  const binder =
    site && (binderOf(site)?.binder ?? (sort === "typeVariable" ? implicitBinder(reading, site) : undefined));
  if (binder) return { nameSpan: nameIn(file, binder.span, token.text) ?? binder.span };
  // A qualified name is the standard prelude's.
  if (site && site.part.name !== token.text) return undefined;
  // The tree lacks some names, such as those in a declaration with a syntax error.
  const sorts = sort ? symbolSorts[sort] : Object.values(symbolSorts).flat();
  const declared = sorts.map((each) => topLevel(reading, token.text, each)).find((each) => each);
  return declared && { nameSpan: declared.nameSpan, declared };
}

/** What an instance contains declares nothing. */
function flattened(symbols: readonly Declared[]): Declared[] {
  return symbols.flatMap((each) => (each.sort === "instance" ? [] : [each, ...flattened(each.children)]));
}

function symbolAt(symbols: readonly Declared[], { start, end }: Token): Declared | undefined {
  return flattened(symbols).find(({ nameSpan }) => nameSpan.start === start && nameSpan.end === end);
}

/** The document shadows its preludes, and each of them those before it. */
function topLevel(reading: Reading, name: string, sorts: readonly SymbolSort[]): Declared | undefined {
  for (const input of [reading.input, ...reading.preludes.toReversed()]) {
    const found = flattened(reading.asWritten(input).symbols).filter(
      (each) => each.name === name && sorts.includes(each.sort),
    );
    if (found.length > 0) return found.find(({ isSignature }) => !isSignature) ?? found[0];
  }
  return undefined;
}

/** A signature's variables scope over its definition. One that nothing binds is bound by its first use. */
function implicitBinder({ input }: Reading, site: Site): Part | undefined {
  const { name } = site.part;
  const ancestors = [...ancestorsOf(site)];
  const root = ancestors[ancestors.length - 1].part;
  const signatures =
    root.tag === "Binding"
      ? input.module.declarations.filter((each) => each.tag === "Signature" && each.name === root.name)
      : [];
  const annotated = ancestors
    .map(({ part }) => part)
    .filter(({ tag }) => ["TermBind", "Annotated", "Signature", "ClassInstance"].includes(tag ?? ""));
  const types = [...signatures, ...annotated.toReversed()].flatMap((part) => partsIn(part, "type"));
  const written = types
    .flatMap((type) => (type.tag === "Forall" ? partsIn(type, "binders") : []))
    .findLast((each) => each.name === name);
  const equation = ancestors.find(({ part }) => part.tag === "Instance")?.part ?? root;
  const isFreeUse = (each: Site): boolean =>
    each.part.name === name && sortUsed(each) === "typeVariable" && !binderOf(each);
  return written ?? [...types, equation].flatMap(sitesIn).find(isFreeUse)?.part;
}
