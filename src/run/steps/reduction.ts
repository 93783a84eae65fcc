import type { Expr } from "../../core/tree.js";
import type { Rule } from "./trace.js";

export interface Reduction {
  readonly rule: Rule;
  readonly redex: Expr;
  readonly reduct: Expr;
  /** Puts a term in the place of the redex. */
  readonly plug: (part: Expr) => Expr;
  /** The name in whose value the redex is. */
  readonly binding?: string;
  readonly written?: string;
}

/** Nothing, if the term is as far evaluated as it has to be. */
export type Next = Reduction | undefined;

export interface Demands {
  /** A value has at most one cast around it. */
  value(expr: Expr): Next;
  /** A value of a data type, without a cast. */
  data(expr: Expr): Next;
}

export function reduction(rule: Rule, redex: Expr, reduct: Expr): Reduction {
  return { rule, redex, reduct, plug: (part) => part };
}

/** The same step, seen from the term that `frame` builds around its own. */
export function within(next: Next, frame: (part: Expr) => Expr): Next {
  return next && next.binding === undefined ? { ...next, plug: (part) => frame(next.plug(part)) } : next;
}
