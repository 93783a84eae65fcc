import type { Span } from "./span.js";

/** Any node of a tree. */
export interface AnyNode {
  readonly tag: string;
  readonly span: Span;
  readonly name?: unknown;
}

/** Visits every node below `root`, parents first, without recursion. */
export function forEachNode(root: object, visit: (node: AnyNode) => void): void {
  const pending = [root];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    const isList = Array.isArray(value);
    const node = isList ? undefined : (value as AnyNode);
    if (node?.tag !== undefined) visit(node);
    const span = node?.span;
    const parts: readonly unknown[] = isList ? (value as unknown[]) : Object.values(value);
    for (let i = parts.length - 1; i >= 0; i--) {
      const part = parts[i];
      if (typeof part === "object" && part !== null && part !== span) pending.push(part);
    }
  }
}

/** The names of the nodes below `root` that have one of `tags`. */
export function namesIn(root: object, ...tags: readonly string[]): Set<string> {
  const names = new Set<string>();
  forEachNode(root, ({ tag, name }) => {
    if (typeof name === "string" && tags.includes(tag)) names.add(name);
  });
  return names;
}

/** The variables in the kinds of the binders and annotations below `root`. */
export function kindVariablesIn(root: object): Set<string> {
  const kinds: object[] = [];
  forEachNode(root, (node) => {
    if ("kind" in node && node.kind) kinds.push(node.kind);
  });
  return namesIn(kinds, "Var");
}

export function hasNode(root: object, tag: string): boolean {
  let isFound = false;
  forEachNode(root, (node) => {
    isFound ||= node.tag === tag;
  });
  return isFound;
}

/** `root` with another node in the place of `target`. Only the nodes on the way there are copied. */
export function replacing<Root extends object>(root: Root, target: object, replacement: object): Root {
  const visit = (value: unknown): unknown => {
    if (value === target) return replacement;
    if (typeof value !== "object" || value === null) return value;
    for (const [key, part] of Object.entries(value)) {
      const changed = key === "span" ? part : visit(part);
      if (changed !== part)
        return Array.isArray(value) ? value.with(Number(key), changed) : { ...value, [key]: changed };
    }
    return value;
  };
  return visit(root) as Root;
}
