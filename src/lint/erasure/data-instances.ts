/**
 * `data instance D p̄ = …` is a data type `R x̄` with those constructors, and the axiom `g x̄ : D p̄ ~R# R x̄`.
 * `newtype instance D p̄ = K t` is the axiom `g x̄ : D p̄ ~R# t`.
 */
import { functionType } from "../../core/build.js";
import { freeTypeVariables } from "../../core/free-variables.js";
import { sameItems } from "../../core/lists.js";
import type { Constructor, Type } from "../../core/tree.js";
import type { Axiom } from "../globals.js";
import { instantiate } from "../substitution.js";
import { allArguments, apps, spine, Variable } from "../types.js";
import type { DataInstance } from "./due.js";
import { type Patterns, unwritten, variablesFor } from "./types.js";

/** The axiom may have the arguments that the instance leaves out, as variables. */
export function keepsInstanceAxiom(patterns: Patterns, written: DataInstance, axiom: Axiom): boolean {
  const variables = variablesFor(axiom.parameters);
  const [left, right] = [instantiate(axiom.left, variables), instantiate(axiom.right, variables)];
  patterns.bind(freeTypeVariables([written.left]));
  const stated = patterns.withWildcards("a variable", () => patterns.read(written.left));
  const missing = spine(left).args.slice(spine(stated).args.length);
  const whole = apps(
    stated,
    missing.map(() => new Variable("_", unwritten)),
  );
  if (axiom.role !== "representational" || !patterns.fits(whole, left)) return false;
  if (written.tag === "DataInstance") return sameItems(allArguments(right), variables);
  return patterns.fits(patterns.read(written.constructors[0].fields[0]), right);
}

export function signatureInInstance({ left }: DataInstance, con: Constructor): Type {
  return con.tag === "Signature" ? con.type : functionType(con.fields, left, con.span);
}
