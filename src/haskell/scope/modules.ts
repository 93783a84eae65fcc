/** The standard library is desugared as one module. This says which of its names are not the Prelude's. */
import type { Namespace } from "./exports.js";

const libraries: Readonly<Record<string, Partial<Record<Namespace, readonly string[]>>>> = {
  "Data.Coerce": { types: ["Coercible"], values: ["coerce"] },
  "Data.Kind": { types: ["Type", "Constraint", "FUN"] },
  "Data.Proxy": { types: ["Proxy", "KProxy"], constructors: ["Proxy", "KProxy"], values: ["asProxyTypeOf"] },
  "Data.Type.Equality": {
    types: [":~:", ":~~:", "~~", "==", "TestEquality"],
    constructors: ["Refl", "HRefl"],
    values: ["sym", "trans", "castWith", "gcastWith", "apply", "inner", "outer", "testEquality"],
  },
  "Data.Void": { types: ["Void"], values: ["absurd", "vacuous"] },
};

const homes = new Map(
  Object.entries(libraries).flatMap(([module, exported]) =>
    Object.entries(exported).flatMap(([namespace, names]) =>
      names.map((name) => [`${namespace} ${name}`, module] as const),
    ),
  ),
);

/** The library has no source for these. Of them only `Type`, `Coercible` and `==` are supported. */
export const builtInTypes = ["Type", "Coercible", "==", "Constraint", "FUN", "~~", ":~~:"];
export const unsupportedConstructors = ["HRefl"];

export function isStandardModule(name: string): boolean {
  return name === "Prelude" || Object.hasOwn(libraries, name);
}

/** The module that exports a name of the standard library. */
export function homeOf(namespace: Namespace, name: string): string {
  return homes.get(`${namespace} ${name}`) ?? "Prelude";
}
