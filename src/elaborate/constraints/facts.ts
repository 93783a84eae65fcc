/** What inference tells an observer as it goes. The types may have unknowns, which are solved later or never. */
import type { Span } from "../../core/span.js";
import type { Expr } from "../../core/sugar.js";
import type { Coercion } from "../../core/tree.js";
import type { Equation, Ty } from "../../types/types.js";

export type Fact = Readonly<
  /** The type that a term has by itself, and the one that its place needs. */
  | { sort: "found" | "expected"; expr: Expr; type: Ty }
  /** A binder, or the constructor of a pattern. Generalisation changes the entity's type. */
  | { sort: "named"; name: string; span: Span; entity: { readonly type: Ty } }
  /** What a name in a type stands for, or a `_`. */
  | { sort: "type"; name: string; span: Span; type: Ty }
  | { sort: "coercion"; coercion: Coercion; equation: Equation }
  /** Only says which givens hold at the span. */
  | { sort: "scope"; span: Span }
>;
