/** Opening a polymorphic type with rigid variables and givens, and closing a type over such variables. */

import type { Span } from "../../core/span.js";
import { resolve } from "../../types/inspect.js";
import { applyForall, copyVariables } from "../../types/kinds.js";
import { substitute, zonk } from "../../types/substitution.js";
import { forall, type Rigid, type Ty } from "../../types/types.js";
import { assumePredicate } from "../constraints/predicates.js";
import type { Inference } from "./inference.js";

export function isPolytype(type: Ty): boolean {
  const { tag } = type.tag === "Meta" ? resolve(type) : type;
  return tag === "Forall" || tag === "Qualified";
}

/** Opens the outermost `forall` and the context after it in the current scope, and returns what remains. */
export function skolemise(cx: Inference, sigma: Ty, span: Span, bindNames: boolean): Ty {
  const scope = cx.current;
  let type = resolve(sigma);
  if (type.tag === "Forall") {
    scope.variables = copyVariables(type.binders, scope.level);
    if (bindNames) bindNamesOf(cx, scope.variables);
    type = resolve(applyForall(type, scope.variables));
  }
  for (; type.tag === "Qualified"; type = resolve(type.body)) assumePredicate(cx, scope, type.predicate, span);
  return type;
}

export function bindNamesOf(cx: Inference, variables: readonly Rigid[]): void {
  for (const variable of variables) if (!variable.isInferred) cx.types.bind(variable.name, variable);
}

/** Closes a type over rigid variables. */
export function quantify(variables: readonly Rigid[], body: Ty): Ty {
  const binders = copyVariables(variables);
  return forall(binders, substitute(zonk(body), variables, binders));
}
