/** Walks any tree, written, desugared or explicit, and says which binders each part of it can see. */
import type { NameSort } from "../core/rename.js";
import type { Span } from "../core/span.js";

/** A node, or something like an alternative, which has no tag. */
export interface Part {
  readonly tag?: string;
  readonly name?: string | undefined;
  readonly span: Span;
}

type Level = "term" | "type" | "coercion";

/** A part, and the way to it. */
export interface Site {
  readonly part: Part;
  /** Tags such as `Var` mean something else at each level. */
  readonly level: Level;
  readonly parent: Site | undefined;
  /** The parent's field that holds it, and its index if that is a list. */
  readonly field: string;
  readonly index: number;
}

export interface Bound {
  readonly sort: NameSort;
  readonly binder: Part;
  /** The lambda, alternative, `let` or declaration that it belongs to. */
  readonly owner: Site;
}

const levels: Readonly<Record<string, Level | undefined>> = {
  value: "term",
  coercion: "coercion",
  by: "coercion",
  type: "type",
  types: "type",
  kind: "type",
  kindArgs: "type",
  equality: "type",
};

const binderSorts: Readonly<Record<string, NameSort | undefined>> = {
  TermBinder: "term",
  TermBind: "term",
  Alias: "term",
  TypeBinder: "typeVariable",
  TypeBind: "typeVariable",
  CoercionBinder: "coercion",
  CoercionBind: "coercion",
};

const isPart = (value: unknown): value is Part => typeof value === "object" && value !== null && "span" in value;

export function partsIn(part: Part, field: string): Part[] {
  return [(part as unknown as Record<string, unknown>)[field]].flat().filter(isPart);
}

/** Every part of a declaration or a type, parents first. */
export function sitesIn(root: Part): Site[] {
  return sitesFrom({ part: root, level: "type", parent: undefined, field: "", index: 0 });
}

export function sitesFrom(root: Site): Site[] {
  const [sites, pending]: Site[][] = [[], [root]];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    sites.push(parent);
    for (const field of Object.keys(parent.part).reverse()) {
      const [parts, level] = [partsIn(parent.part, field), levels[field] ?? parent.level];
      for (let index = parts.length - 1; index >= 0; index--)
        pending.push({ part: parts[index], level, parent, field, index });
    }
  }
  return sites;
}

/** The sort of name that a part refers to. */
export function sortUsed({ part: { tag }, level }: Site): NameSort | undefined {
  if (tag === "Var") return level === "type" ? "typeVariable" : level;
  if (tag === "Con") return level === "term" ? "constructor" : "type";
  return tag === "Promoted" || tag === "ConPattern" ? "constructor" : undefined;
}

/** The sort of name that a part binds. */
export function sortBound({ part, field }: Site): NameSort | undefined {
  return field === "givens" ? "coercion" : binderSorts[part.tag ?? ""];
}

export function* ancestorsOf(site: Site): Generator<Site> {
  for (let each = site.parent; each; each = each.parent) yield each;
}

/** The binder of the name that a site uses, unless that is top-level or implicit. */
export function binderOf(site: Site): Bound | undefined {
  const sort = sortUsed(site);
  for (let child = site; sort && child.parent; child = child.parent) {
    const owner = child.parent;
    const binder = visibleFrom(child, owner.part).findLast(
      // Only the given of a query has no tag.
      ({ tag = "CoercionBinder", name }) => name === site.part.name && binderSorts[tag] === sort,
    );
    if (binder) return { sort, binder, owner };
  }
  return undefined;
}

/** What a node binds in one of its children, outermost first. */
function visibleFrom({ part, field, index }: Site, owner: Part): Part[] {
  // A constructor's signature has variables of its own.
  if (field === "constructors" && part.tag === "Signature") return [];
  if (field === "equations") return [];
  const visible = owner.tag === "Alias" ? [owner] : [];
  const patterns = field === "body" ? partsIn(owner, "pattern") : [];
  const lists = patterns.map((pattern) => (pattern.tag === "ConPattern" ? partsIn(pattern, "binders") : [pattern]));
  for (const list of ["kindBinders", "binders", "givens", "binds"]) {
    const isInOrder = list === field && owner.tag !== "LetRec";
    lists.push(partsIn(owner, list).slice(0, isInOrder ? index : undefined));
    if (isInOrder) break;
  }
  return visible.concat(lists.flat());
}
