/** A constructor has the form `forall universals existentials. (equalities) => fields -> T universals`. */
import { signatureOfConstructor } from "../core/build.js";
import type { Constructor, Declaration, Tagged } from "../core/tree.js";
import { LintError, notExplicit } from "./errors.js";
import type { DataConstructor } from "./globals.js";
import { Parameters } from "./parameters.js";
import type { Scope } from "./scope.js";
import { lintSignature } from "./signatures.js";
import { allArguments, Con, spine } from "./types.js";

type Data = Tagged<Declaration, "Data" | "Newtype">;

export function lintConstructor(scope: Scope, declaration: Data, data: Con, con: Constructor): DataConstructor {
  const type = lintSignature(scope, signatureOfConstructor(declaration, con), con.tag === "Signature");
  const { variables, context, fields, result } = new Parameters(type).takeAll();
  const { head, args: parameters } = spine(result);
  if (head !== data) {
    throw new LintError("type-mismatch", con.span, (show) => {
      return `the constructor \`${con.name}\` must return \`${show.type(data)}\`, not \`${show.type(result)}\``;
    });
  }
  const universals = allArguments(result);
  if (universals.some((arg, i) => arg !== variables[i])) {
    const rule = `it must return \`${data.name}\` applied to its first type variables, in order`;
    throw notExplicit(con.span, `the constructor \`${con.name}\` is not in equality form: ${rule}`);
  }
  const existentials = variables.slice(universals.length);
  const source = `the constructor \`${con.name}\``;
  scope.run.roles.addContents({ declaration, source, owner: data, parameters, existentials, context, fields });
  const promoted = new Con(con.name, type, "promoted constructor", { kindArity: variables.length });
  return { data, type, promoted: context.length === 0 ? promoted : undefined };
}
