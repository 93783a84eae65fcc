/** What proves a predicate, as data: solving fills it in, and emitting reads it. */
import type { Evidence } from "../../types/evidence.js";
import type { Ty } from "../../types/types.js";
import type { Variable } from "./entities.js";

export type Witness = Evidence | DictionarySlot;

export interface DictionarySlot {
  readonly tag: "Dictionary";

  /** With the evidence that casts it to the constraint, if it is for another that is only equal. */
  solution: { readonly dictionary: Variable | InstanceApplication; readonly cast: Evidence | undefined } | undefined;
}

export interface InstanceApplication {
  readonly instance: Variable;
  readonly types: readonly Ty[];
  readonly context: readonly Witness[];
  /** Stands for the dictionary, should its own context come to need it. */
  readonly self: Variable;
}
