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
    if ("tag" in value) visit(value as AnyNode);
    const fields: unknown[] = Array.isArray(value) ? value : Object.values(value);
    const { span } = value as Partial<AnyNode>;
    for (let i = fields.length - 1; i >= 0; i--) {
      const field = fields[i];
      if (typeof field === "object" && field !== null && field !== span) pending.push(field);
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
