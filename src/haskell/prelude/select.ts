/** The standard prelude is desugared when fclint is built. A run unpacks only the declarations that it can reach. */
import { nowhere } from "../../core/span.js";
import type { Declaration, Module } from "../../elaborate/sugar.js";
import { packedDeclarations } from "../../generated/prelude-declarations.js";
import { packedExports } from "../../generated/prelude-exports.js";
import type { Exports } from "../exports.js";
import { standardPrefix } from "../names.js";

export interface PackedPrelude {
  /** The JSON of each map of `Exports`, as entries. */
  readonly exports: string;
  /** The JSON of the `PackedDeclaration`s. */
  readonly declarations: string;
}

export interface PackedDeclaration {
  /** It is needed when any of these is; an instance, which has none, when all of `wakeOn` are. */
  readonly defines: readonly string[];
  readonly wakeOn: readonly string[];
  readonly uses: readonly string[];
  /** With 0 for every span. */
  readonly json: string;
}

let unpacked: Exports | undefined;
let index: readonly PackedDeclaration[] | undefined;

export function standardExports(): Exports {
  if (!unpacked) {
    const [values, constructors, types, fixities] = JSON.parse(packedExports);
    unpacked = {
      values: new Map(values),
      constructors: new Map(constructors),
      types: new Map(types),
      fixities: new Map(fixities),
    };
  }
  return unpacked;
}

export function standardPrelude(used: Iterable<string>): Module {
  const needed = new Set(used);
  if (needed.size > 0) index ??= JSON.parse(packedDeclarations());
  const all = index ?? [];
  const chosen = new Set<PackedDeclaration>();
  for (let before = -1; needed.size > 0 && before !== chosen.size; ) {
    before = chosen.size;
    for (const each of all) {
      const isNeeded =
        each.defines.length > 0
          ? each.defines.some((name) => needed.has(name))
          : each.wakeOn.every((name) => needed.has(name));
      if (!isNeeded || chosen.has(each)) continue;
      chosen.add(each);
      for (const name of [...each.uses, ...each.defines]) needed.add(name);
    }
  }
  const declarations = all
    .filter((each) => chosen.has(each))
    .map(({ json }): Declaration => JSON.parse(json, (key, value) => (key === "span" ? nowhere : value)));
  return { declarations, qualifier: standardPrefix, keepsOnlyUsed: true };
}
