/** Cuts that know nothing of types. Most spoil the program, and the checker says which do not. */
import { tupleType, variable } from "../core/build.js";
import { printType } from "../core/print-type.js";
import type { Program, Type } from "../core/tree.js";
import { replacing } from "../core/walk.js";
import { withoutStretches } from "./search.js";
import { likeParts, type Site, siteOf, sitesIn } from "./sites.js";
import type { Cuts } from "./subject.js";

type Sorts = readonly Site["sort"][];

const allSites = (program: Program): Site[] => sitesIn(program.map((each) => siteOf(each)));

/** The lists that may lose items, and the fewest that each must keep. */
const fewest: Readonly<Record<string, number>> = {
  constructors: 0,
  equations: 0,
  givens: 0,
  fields: 0,
  wanteds: 1,
  alternatives: 1,
  binds: 1,
  binders: 1,
  context: 1,
  args: 1,
  items: 1,
  steps: 2,
};

export const shortenLists =
  (sorts: Sorts): Cuts =>
  ({ program }) =>
    allSites(program)
      .filter(({ sort }) => sorts.includes(sort))
      .flatMap(({ node }) =>
        Object.entries(node as object).flatMap(([field, list]) => {
          const least = node.tag === "Tuple" ? 2 : fewest[field];
          if (!Array.isArray(list) || !(list.length > least)) return [];
          return withoutStretches(list).map((cut) => () => {
            const shorter = cut();
            return shorter.length < least ? undefined : replacing(program, list, shorter);
          });
        }),
      );

/** A term, type or coercion gives way to one of its parts, and a term to `undefined`. */
export const hoistParts =
  (sorts: Sorts): Cuts =>
  ({ program }) =>
    allSites(program).flatMap((site) => {
      if (!sorts.includes(site.sort)) return [];
      const parts = likeParts(site).map(({ node }) => node);
      const others = site.sort === "term" ? [variable("undefined", site.node.span), ...parts] : parts;
      return others.map((other) => () => replacing(program, site.node, other));
    });

/** A type becomes `()` wherever it is written, so that its occurrences still agree. */
export const blankTypes: Cuts = ({ program }) => {
  const occurrences = new Map<string, Site[]>();
  for (const site of allSites(program).filter(({ sort, node }) => sort === "type" && node.tag !== "Star")) {
    const text = printType(site.node as Type);
    occurrences.set(text, [...(occurrences.get(text) ?? []), site]);
  }
  return [...occurrences.values()].map(
    (sites) => () => sites.reduce((changed, { node }) => replacing(changed, node, tupleType([])), program),
  );
};
