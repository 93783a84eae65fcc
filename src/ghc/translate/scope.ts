/** What the translation of one declaration can ask for. */
import type { Type } from "../../core/tree.js";
import type { Axiom, Constructor, CoreType, Lit, TyCon, Variable } from "../core/tree.js";
import type { LocalNames } from "./names.js";

export interface DeclaredBranch {
  readonly name: string;
  /** For each of GHC's variables, whether the axiom has it. One that only stood in what is forgotten is gone. */
  readonly keeps: readonly boolean[];
}

/** Each method declares the thing if that has not been done, and gives its name. It throws if FC cannot express it. */
export interface Declarer {
  type(tyCon: TyCon): string;
  dataConstructor(con: Constructor): string;
  /** A constructor of the literal's type. */
  literal(literal: Pick<Lit, "text">, tyCon: TyCon): string;
  branch(axiom: Axiom, index: number): DeclaredBranch;
  /** An import, or a binding of the module. */
  value(variable: Variable): string;
}

export interface Scope {
  readonly declare: Declarer;
  readonly names: LocalNames;
  readonly translated: Map<CoreType, Type>;
}
