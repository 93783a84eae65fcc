import type { Span } from "../core/span.js";
import type { Coercion } from "../core/tree.js";
import type { Equation } from "./types.js";

export type Figure3Rule = "VarT" | "VarL" | "Refl" | "Sym" | "Trans" | "CompF" | "CompT" | "DecompT";
export type FcRule = "App" | "Left" | "Right" | "Forall" | "Inst" | "Qualified" | "DecompQualified" | "Phantom";
export type Rule = Figure3Rule | FcRule | "Let" | "Annotation";

/** `coercion : left ~ right`, with the derivation that shows it. */
export interface Judgement extends Equation {
  readonly rule: Rule;
  readonly coercion: Coercion;
  readonly premises: readonly Judgement[];
  /** What VarL or VarT refers to. */
  readonly assumption: Assumption | undefined;
}

/** An axiom, a given, or a coercion named by `let`. */
export interface Assumption extends Equation {
  readonly name: string;
  readonly span: Span;
  /** The derivation of a coercion named by `let`. */
  readonly proof?: Judgement;
}

export function judge(
  rule: Rule,
  coercion: Coercion,
  { left, right, role }: Equation,
  premises: readonly Judgement[],
  assumption?: Assumption,
): Judgement {
  return { rule, coercion, left, right, role, premises, assumption };
}
