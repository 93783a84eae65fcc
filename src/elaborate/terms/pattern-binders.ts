/** What one pattern binds. */
import { requireDistinct } from "../../core/distinct.js";
import { count, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Binder, Pattern } from "../../core/sugar.js";
import type { CoercionBinder, TermBinder as CoreTermBinder, Expr, Tagged, TypeBinder } from "../../core/tree.js";
import type { Evidence } from "../../types/evidence.js";
import type { Ty } from "../../types/types.js";
import type { Build, Emitter } from "../emit/emitter.js";
import { castBy } from "../emit/represented.js";
import { readValueType } from "../kinding/read-type.js";
import { type DataConstructor, Variable } from "../scope/entities.js";
import type { Inference } from "./inference.js";
import { rebind } from "./matches.js";

type TermBinder = Tagged<Binder, "TermBinder">;

interface SortedBinders {
  readonly types: readonly TypeBinder[];
  readonly coercions: readonly CoercionBinder[];
  readonly terms: readonly TermBinder[];
}

const isTerm = (binder: Binder): binder is TermBinder => binder.tag === "TermBinder";

export function sortBinders(
  { name, binders, span }: Tagged<Pattern, "ConPattern">,
  con: DataConstructor,
): SortedBinders {
  if (binders.length === con.fields.length && binders.every(isTerm)) {
    requireDistinct(binders);
    return { types: [], coercions: [], terms: binders };
  }
  const types = binders.filter((binder) => binder.tag === "TypeBinder");
  const coercions = binders.filter((binder) => binder.tag === "CoercionBinder");
  const terms = binders.filter(isTerm);
  const refuse = (has: string, bound: number): never => {
    throw new Problem("type-mismatch", span, `\`${con.name}\` has ${has}, but this pattern binds ${bound}`);
  };
  if (terms.length !== con.fields.length) refuse(count(con.fields.length, "field"), terms.length);
  if (types.length > con.existentials.length) refuse(count(con.existentials.length, "existential"), types.length);
  if (coercions.length > con.equalities.length) refuse(count(con.equalities.length, "coercion"), coercions.length);
  const misplaced = [...types, ...coercions, ...terms].findIndex((binder, i) => binder !== binders[i]);
  if (misplaced >= 0) {
    throw new Problem(
      "type-mismatch",
      binders[misplaced].span,
      `a pattern for \`${name}\` binds the existentials, then the coercions, then the fields`,
    );
  }
  for (const group of [types, coercions, terms]) requireDistinct(group);
  return { types, coercions, terms };
}

/** A pattern's term variables. One with a type of its own is bound again, at that type. */
export class Fields {
  private readonly variables: readonly Variable[];

  constructor(
    private readonly cx: Inference,
    private readonly binders: readonly TermBinder[],
    types: readonly Ty[],
  ) {
    this.variables = binders.map((binder, i) =>
      binder.type ? new Variable(binder.name ?? "x", types[i]) : cx.bindTerm(binder, types[i]),
    );
  }

  around(checkBody: () => Build, from = 0): Build {
    const { cx, binders } = this;
    for (let i = from; i < binders.length; i++) {
      const { name, type, span } = binders[i];
      if (!type) continue;
      const rest = (): Build => this.around(checkBody, i + 1);
      return rebind(cx, name ?? "", this.variables[i], readValueType(cx, type), span, rest, "inlinedIn");
    }
    return checkBody();
  }

  bind(out: Emitter): CoreTermBinder[] {
    return this.binders.map(({ name, type, span }, i) => ({
      tag: "TermBinder",
      name: name === undefined && !type ? undefined : out.bindTerm(this.variables[i]),
      type: undefined,
      span,
    }));
  }

  /** The variables are bound at a representation, and each use is cast back to the type that they were checked at. */
  castUses(out: Emitter, evidence: Evidence, span: Span): void {
    for (const variable of this.variables)
      variable.standsFor = castBy(out, out.reference(variable, span), evidence, span);
  }

  /** The one field of a newtype is the value itself. */
  letIn(out: Emitter, value: Expr, body: Build, span: Span): Expr {
    return out.letIn(this.variables[0], value, body, span);
  }

  unbind(out: Emitter): void {
    for (const variable of this.variables) out.unbindTerm(variable);
  }
}
