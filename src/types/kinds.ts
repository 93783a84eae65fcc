/** Kinds, with the unknowns that kind inference needs. */
import { star as starTree } from "../core/build.js";
import { nowhere } from "../core/span.js";
import type { Kind as KindTree } from "../core/tree.js";

export type Kind =
  | { readonly tag: "Star" }
  | { readonly tag: "Arrow"; readonly from: Kind; readonly to: Kind }
  | { readonly tag: "Unknown"; solution: Kind | undefined };

export const star: Kind = { tag: "Star" };

export function unknownKind(): Kind {
  return { tag: "Unknown", solution: undefined };
}

export function arrowKind(parameters: readonly Kind[], result: Kind): Kind {
  return parameters.reduceRight((to, from) => ({ tag: "Arrow", from, to }), result);
}

export function resolveKind(kind: Kind): Kind {
  let resolved = kind;
  while (resolved.tag === "Unknown" && resolved.solution) resolved = resolved.solution;
  return resolved;
}

/** Whether the kinds are equal, solving unknowns if that makes them so. */
export function unifyKinds(first: Kind, second: Kind): boolean {
  if (first === second) return true;
  const a = resolveKind(first);
  const b = resolveKind(second);
  if (a === b) return true;
  if (a.tag === "Unknown") {
    if (occursIn(a, b)) return false;
    a.solution = b;
    return true;
  }
  if (b.tag === "Unknown") return unifyKinds(b, a);
  return a.tag === "Arrow" && b.tag === "Arrow" && unifyKinds(a.from, b.from) && unifyKinds(a.to, b.to);
}

function occursIn(unknown: Kind, kind: Kind): boolean {
  const resolved = resolveKind(kind);
  return (
    resolved === unknown ||
    (resolved.tag === "Arrow" && (occursIn(unknown, resolved.from) || occursIn(unknown, resolved.to)))
  );
}

/** What nothing has determined is `*`. */
export function defaultKind(kind: Kind): void {
  const resolved = resolveKind(kind);
  if (resolved.tag === "Unknown") resolved.solution = star;
  else if (resolved.tag === "Arrow") {
    defaultKind(resolved.from);
    defaultKind(resolved.to);
  }
}

export function parameterKinds(kind: Kind): Kind[] {
  const parameters: Kind[] = [];
  for (let rest = resolveKind(kind); rest.tag === "Arrow"; rest = resolveKind(rest.to)) parameters.push(rest.from);
  return parameters;
}

export function kindFromTree(kind: KindTree): Kind {
  return kind.tag === "Fun" ? { tag: "Arrow", from: kindFromTree(kind.from), to: kindFromTree(kind.to) } : star;
}

export function kindToTree(kind: Kind): KindTree {
  const resolved = resolveKind(kind);
  if (resolved.tag !== "Arrow") return starTree;
  return { tag: "Fun", from: kindToTree(resolved.from), to: kindToTree(resolved.to), span: nowhere };
}
