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
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (Array.isArray(value)) {
      for (let i = value.length - 1; i >= 0; i--) if (isObject(value[i])) pending.push(value[i]);
      continue;
    }
    const node = value as AnyNode & Record<string, unknown>;
    if (node.tag !== undefined) visit(node);
    const first = pending.length;
    for (const key in node) if (key !== "span" && isObject(node[key])) pending.push(node[key]);
    for (let i = first, j = pending.length - 1; i < j; i++, j--) {
      const earlier = pending[i];
      pending[i] = pending[j];
      pending[j] = earlier;
    }
  }
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** The names of the nodes below `root` that have one of `tags`. */
export function namesIn(root: object, ...tags: readonly string[]): Set<string> {
  const names = new Set<string>();
  forEachNode(root, ({ tag, name }) => {
    if (typeof name === "string" && tags.includes(tag)) names.add(name);
  });
  return names;
}
