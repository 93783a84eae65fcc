/** The nodes of a declaration, each with its sort, so that one cut serves terms, types and coercions alike. */
import { covers, type Span } from "../core/span.js";
import type { Expr } from "../core/tree.js";

export type Sort = "term" | "type" | "coercion";

export interface Site {
  readonly node: { readonly tag?: string; readonly span: Span };
  /** A binder, an alternative or a declaration has none. */
  readonly sort: Sort | undefined;
  readonly children: readonly Site[];
  /** How many nodes it has. */
  readonly size: number;
}

const each = (sort: Sort | undefined, fields: string): [string, Sort | undefined][] =>
  fields.split(" ").map((field) => [field, sort]);

/** A field that is not here has the sort of what it is in. */
const sortOfField = new Map([
  ...each("term", "value expr scrutinee condition consequent alternative"),
  ...each("type", "type types kind kindArgs from to fields left right"),
  ...each("coercion", "coercion by steps fun arg"),
  ...each(
    undefined,
    "binders kindBinders binds alternatives pattern context equality givens wanteds constructors equations",
  ),
]);

export function siteOf(node: Site["node"], sort?: Sort, within: Sort | undefined = sort): Site {
  const children = Object.entries(node as object).flatMap(([field, value]) => {
    const isSide = sort === "coercion" && (field === "left" || field === "right");
    const inner = sortOfField.has(field) && !isSide ? sortOfField.get(field) : within;
    return (field === "span" ? [] : [value].flat())
      .filter((child): child is Site["node"] => typeof child === "object")
      .map((child) => siteOf(child, child.tag?.endsWith("Argument") ? undefined : inner, inner ?? within));
  });
  return { node, sort, children, size: children.reduce((sum, { size }) => sum + size, 1) };
}

/** Outermost first. */
export function sitesIn(roots: readonly Site[]): Site[] {
  const found = [...roots];
  for (const site of found) for (const child of site.children) found.push(child);
  return found;
}

/** The nearest nodes below this one that have its sort. */
export function likeParts({ sort, children }: Site): Site[] {
  const nearest = (site: Site): Site[] =>
    site.sort === sort ? [site] : site.sort ? [] : site.children.flatMap(nearest);
  return children.flatMap(nearest);
}

/** The terms around a place, innermost first. */
export function termsAround(root: Site, place: Span): Expr[] {
  const found: Expr[] = [];
  for (let site: Site | undefined = root; site; site = site.children.find(({ node }) => covers(node.span, place)))
    if (site.sort === "term") found.push(site.node as Expr);
  return found.reverse();
}
