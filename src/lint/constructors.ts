/** A constructor has the form `forall universals existentials. (equalities) => fields -> T universals`. */
import { signatureOfConstructor } from "../core/build.js";
import type { Constructor, Declaration, Tagged } from "../core/tree.js";
import { LintError, notExplicit } from "./errors.js";
import type { DataConstructor } from "./globals.js";
import { Parameters } from "./parameters.js";
import type { Scope } from "./scope.js";
import { lintSignature } from "./signatures.js";
import { type Con, spine, type Variable } from "./types.js";

type Data = Tagged<Declaration, "Data">;

export function lintConstructor(scope: Scope, declaration: Data, data: Con, con: Constructor): DataConstructor {
  const type = lintSignature(scope, signatureOfConstructor(declaration, con), con.tag === "Signature");
  const parameters = new Parameters(scope, type);
  const variables: Variable[] = [];
  for (let next = parameters.takeVariable(); next; next = parameters.takeVariable()) variables.push(next);
  while (parameters.takeCoercion());
  while (parameters.takeTerm());
  const result = parameters.rest();
  const { head, args } = spine(result);
  if (head !== data) {
    throw new LintError("type-mismatch", con.span, (show) => {
      return `the constructor \`${con.name}\` must return \`${show.type(data)}\`, not \`${show.type(result)}\``;
    });
  }
  if (args.some((arg, i) => arg !== variables[i])) {
    const rule = `it must return \`${data.name}\` applied to its first type variables, in order`;
    throw notExplicit(con.span, `the constructor \`${con.name}\` is not in equality form: ${rule}`);
  }
  return { data, type };
}
