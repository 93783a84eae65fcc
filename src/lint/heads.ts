/** What the declaration of a type says of it. */
import { requireDistinct } from "../core/distinct.js";
import type { Declaration, Tagged } from "../core/tree.js";
import type { Synonym } from "./globals.js";
import { lintType } from "./kinding.js";
import { kindOfConstructor } from "./kinds.js";
import type { Scope } from "./scope.js";
import { abstract } from "./substitution.js";
import { Con } from "./types.js";

export function lintHead({ tag, name, binders, kind }: Tagged<Declaration, "Data" | "Family">): Con {
  requireDistinct(binders);
  const whole = kindOfConstructor(binders, kind);
  return tag === "Data" ? new Con(name, whole, "data") : new Con(name, whole, "family", binders.length);
}

export function lintSynonym(scope: Scope, { binders, type }: Tagged<Declaration, "Synonym">): Synonym {
  requireDistinct(binders);
  const variables = scope.bindVariables(binders);
  const body = abstract(scope.run.bound, variables, lintType(scope, type));
  return { tag: "Synonym", parameters: variables.map((variable) => variable.kind), body };
}
