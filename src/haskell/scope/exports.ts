/** What a module declares, which is all that desugaring needs to know of it. It is plain JSON. */
import type { Fixity } from "../../core/fixity.js";
import type { Type } from "../../core/sugar.js";
import type { Kind } from "../../core/tree.js";

export interface ValueInfo {
  /** Those of a record field's declaration. */
  readonly constructors?: readonly string[];
  /** A field whose type mentions an existential has no selector. */
  readonly hasNoSelector?: boolean;
}

export interface FieldInfo {
  /** `null` for a field without a name. */
  readonly name: string | null;
  readonly isStrict: boolean;
  readonly isPolymorphic: boolean;
  readonly isUpdatable: boolean;
}

export interface ConstructorInfo {
  /** Its type, or for an instance its family. */
  readonly data: string;
  /** Those of its declaration, itself included. */
  readonly siblings: readonly string[];
  readonly fields: readonly FieldInfo[];
  /** How it is declared, if not before its fields. */
  readonly notation?: "infix" | "signature" | undefined;
  /** For each parameter of its type: whether a context or a refinement mentions it, and which fields do. */
  readonly parameters: readonly { readonly isConstrained: boolean; readonly fields: readonly number[] }[];
  readonly hasExistentials: boolean;
  /** By a refined result, or by a `~` in its context. */
  readonly hasEqualities?: boolean;
  /** Whether a match on it brings neither types nor evidence into scope. */
  readonly isOrdinary: boolean;
}

export interface AssociatedType {
  readonly name: string;
  readonly isData: boolean;
  readonly parameters: readonly string[];
  default?: { readonly parameters: readonly string[]; readonly kinds: readonly (Kind | null)[]; readonly right: Type };
}

export interface DataInfo {
  readonly sort: "data";
  readonly members: readonly string[];
  readonly constructors: readonly string[];
  readonly isNewtype?: boolean;
}

export interface FamilyInfo {
  readonly sort: "family" | "closed family" | "data family";
  /** The class, if it is associated. */
  readonly parent?: string;
  /** The constructors and fields of a data family's instances in the same module. */
  readonly members: string[];
}

export type TypeInfo =
  | DataInfo
  | FamilyInfo
  | ClassInfo
  | { readonly sort: "synonym" }
  /** What the standard library exports, but no Haskell could declare. */
  | { readonly sort: "built-in" }
  | { readonly sort: "unreadable" };

export interface ClassInfo {
  readonly sort: "class";
  readonly members: readonly string[];
  readonly parameters: readonly string[];
  readonly methods: readonly { readonly name: string; readonly hasDefault: boolean }[];
  readonly families: readonly AssociatedType[];
}

export type Namespace = "values" | "constructors" | "types";

export interface Exports {
  readonly values: Map<string, ValueInfo>;
  readonly constructors: Map<string, ConstructorInfo | "unreadable">;
  readonly types: Map<string, TypeInfo>;
  readonly fixities: Map<string, Fixity>;
}

/** Names that desugaring makes up have a space, so that no written name can clash with them. */
export const generated = {
  dictionaryConstructor: (className: string): string => `Mk ${className}`,
  strictConstructor: (name: string): string => `make ${name}`,
  defaultMethod: (method: string): string => `default ${method}`,
};
