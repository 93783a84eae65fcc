/** The explicit form of the standard prelude, which only `elab` and `run` need. */
import type { Declaration, Program } from "../../core/tree.js";
import { packedDefinitions } from "../../generated/prelude-definitions.js";
import { type GlobalSort, keyOf, type PackedDefinitions, unpackDeclaration } from "./packing.js";

export interface Definitions {
  /** The name in the prelude's source of what its explicit form calls `name`. */
  writtenName(sort: GlobalSort, name: string): string | undefined;
  /** The declarations with these written names, and all that they use. */
  reachableFrom(roots: readonly (readonly [GlobalSort, string])[]): Program;
}

let unpacked: Definitions | undefined;

export function standardDefinitions(): Definitions {
  unpacked ??= unpack(packedDefinitions());
  return unpacked;
}

function unpack(packed: PackedDefinitions): Definitions {
  const names: [GlobalSort, string, string][] = JSON.parse(packed.names);
  const written = new Map(names.map(([sort, name, core]) => [keyOf(sort, core), name]));
  const keys = new Map(names.map(([sort, name, core]) => [keyOf(sort, name), keyOf(sort, core)]));
  const index: { defines: string[]; uses: string[] }[] = JSON.parse(packed.index);
  const positions = new Map<string, number[]>();
  for (const [i, { defines }] of index.entries())
    for (const key of defines) positions.set(key, [...(positions.get(key) ?? []), i]);
  return {
    writtenName: (sort, name) => written.get(keyOf(sort, name)),
    reachableFrom(roots) {
      const chosen = new Set(roots.flatMap(([sort, name]) => positions.get(keys.get(keyOf(sort, name)) ?? "") ?? []));
      for (const i of chosen)
        for (const key of [...index[i].uses, ...index[i].defines])
          for (const next of positions.get(key) ?? []) chosen.add(next);
      return [...chosen].sort((a, b) => a - b).map((i) => unpackDeclaration<Declaration>(packed.declarations[i]));
    },
  };
}
