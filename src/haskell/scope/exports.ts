/** What a module declares, which is all that desugaring needs to know of it. It is plain JSON. */
import type { Fixity } from "../../core/fixity.js";
import type { Type } from "../../core/sugar.js";

export interface ValueInfo {
  /** The type of a record field, or the class of a method. */
  readonly parent?: string;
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
  readonly data: string;
  readonly fields: readonly FieldInfo[];
  /** How it is declared, if not before its fields. */
  readonly notation?: "infix" | "signature" | undefined;
  /** For each parameter of its type: whether a context or a refinement mentions it, and which fields do. */
  readonly parameters: readonly { readonly isConstrained: boolean; readonly fields: readonly number[] }[];
  readonly hasExistentials: boolean;
  /** Whether a match on it brings neither types nor evidence into scope. */
  readonly isOrdinary: boolean;
}

export interface AssociatedType {
  readonly name: string;
  readonly parameters: readonly string[];
  default?: { readonly parameters: readonly string[]; readonly right: Type };
}

export type TypeInfo =
  | { readonly sort: "data"; readonly members: readonly string[]; readonly constructors: readonly string[] }
  | { readonly sort: "synonym" | "unreadable" }
  | { readonly sort: "family"; readonly parent?: string }
  | ClassInfo;

export interface ClassInfo {
  readonly sort: "class";
  readonly members: readonly string[];
  readonly parameters: readonly string[];
  readonly methods: readonly { readonly name: string; readonly hasDefault: boolean }[];
  readonly families: readonly AssociatedType[];
}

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
