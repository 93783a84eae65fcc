/** The standard prelude is desugared and checked when fclint is built. A check unpacks only the types that it can reach. */
import type { Declaration, Module } from "../../core/sugar.js";
import { packedDeclarations } from "../../generated/prelude-declarations.js";
import { packedExports } from "../../generated/prelude-exports.js";
import type { Exports } from "../scope/exports.js";
import { standardPrefix } from "../scope/names.js";
import { unpackDeclaration } from "./packing.js";

export interface PackedPrelude {
  /** The JSON of each map of `Exports`, as entries. */
  readonly exports: string;
  /** The JSON of an `IndexEntry` for each declaration. */
  readonly index: string;
  /** The JSON of each, with 0 for every span. */
  readonly declarations: readonly string[];
}

export interface IndexEntry {
  /** It is needed when any of these is; an instance, which has none, when all of `wakeOn` are. */
  readonly defines: readonly string[];
  readonly wakeOn: readonly string[];
  readonly uses: readonly string[];
}

let unpacked: Exports | undefined;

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

/** The packed declarations, by the names that may make them needed. */
class Library {
  private readonly packed = packedDeclarations();
  private readonly all: readonly IndexEntry[] = JSON.parse(this.packed.index);
  private readonly byName = new Map<string, number[]>();
  private readonly unpacked = new Map<number, Declaration>();

  constructor() {
    this.all.forEach(({ defines, wakeOn }, i) => {
      for (const name of [...defines, ...wakeOn]) this.byName.set(name, [...(this.byName.get(name) ?? []), i]);
    });
  }

  /** `needed` grows to all that they use in turn. */
  declarationsFor(needed: Set<string>): Declaration[] {
    const chosen = new Set<number>();
    for (const name of needed) {
      for (const i of this.byName.get(name) ?? []) {
        const { defines, wakeOn, uses } = this.all[i];
        if (chosen.has(i) || !wakeOn.every((each) => needed.has(each))) continue;
        chosen.add(i);
        for (const each of [...uses, ...defines]) needed.add(each);
      }
    }
    return [...chosen].sort((a, b) => a - b).map((i) => this.unpack(i));
  }

  private unpack(i: number): Declaration {
    const declaration = this.unpacked.get(i) ?? unpackDeclaration<Declaration>(this.packed.declarations[i]);
    this.unpacked.set(i, declaration);
    return declaration;
  }
}

let library: Library | undefined;

export function standardPrelude(used: Iterable<string>): Module {
  const needed = new Set(used);
  if (needed.size > 0) library ??= new Library();
  return {
    declarations: library?.declarationsFor(needed) ?? [],
    qualifier: standardPrefix,
    isLibrary: true,
    generalisesKinds: true,
  };
}
