/** The form in which the build hands on the standard prelude. It is JSON text, so that a run parses only what it needs. */
import { nowhere } from "../../core/span.js";
import type { Declaration } from "../../core/tree.js";

export const globalSorts = ["term", "constructor", "type"] as const;
export type GlobalSort = (typeof globalSorts)[number];

export const namespaceOf = { term: "terms", constructor: "constructors", type: "types" } as const;

export interface PackedDefinitions {
  /** For each top-level name: its sort, how it is written, and what the explicit form calls it. */
  readonly names: string;
  /** For each declaration, the keys of the names that it `defines` and `uses`. */
  readonly index: string;
  readonly declarations: readonly string[];
}

export function keyOf(sort: GlobalSort, name: string): string {
  return `${sort} ${name}`;
}

/** A role annotation counts as a part of its type's declaration. */
export function declaredBy(declaration: Declaration): [GlobalSort, string][] {
  if (!("name" in declaration) || declaration.tag === "Axiom" || declaration.tag === "Query") return [];
  if (["Binding", "Signature", "Extern"].includes(declaration.tag)) return [["term", declaration.name]];
  const constructors = "constructors" in declaration ? declaration.constructors : [];
  return [["type", declaration.name], ...constructors.map(({ name }): [GlobalSort, string] => ["constructor", name])];
}

export function packDeclaration(declaration: object): string {
  return JSON.stringify(declaration, (key, value) => (key === "span" ? 0 : value));
}

export function unpackDeclaration<Unpacked>(packed: string): Unpacked {
  return JSON.parse(packed, (key, value) => (key === "span" ? nowhere : value));
}
