import { freeTypeVariables } from "../core/free-variables.js";
import type { Type, TypeBinder } from "../core/tree.js";
import { notExplicit } from "./errors.js";
import { lintValueType } from "./rules/kinds.js";
import type { Scope } from "./scope.js";
import type { LintType } from "./types.js";

/** Where the language would bind a free variable implicitly, it is not unbound but it is not explicit either. */
export function requireNoImplicitVariables(binders: readonly TypeBinder[], types: readonly Type[]): void {
  const [free] = freeTypeVariables(types, binders);
  if (free) throw notExplicit(free.span, `the type variable \`${free.name}\` has no \`forall\``);
}

export function lintSignature(scope: Scope, type: Type, bindsImplicitly = true): LintType {
  try {
    return lintValueType(scope, type);
  } catch (thrown) {
    // Nothing is in scope here, so a free variable always fails. This gives it the better error.
    if (bindsImplicitly) requireNoImplicitVariables([], [type]);
    throw thrown;
  }
}
