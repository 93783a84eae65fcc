/** The kinds of types that are known to have one. `rules/kinds.ts` checks written types. */
import { instantiate } from "./substitution.js";
import { asFunction, type LintType, star, Variable } from "./types.js";

/** The type is closed: a bound variable has a kind only once its binder is opened. */
export function kindOf(type: LintType): LintType {
  type.kind ??= kindFromParts(type);
  return type.kind;
}

function kindFromParts(type: LintType): LintType {
  if (type.tag === "Forall" || type.tag === "Qualified") return star;
  const result = type.tag === "App" && asFunction(kindOf(type.fun))?.to;
  if (result) return result;
  const scheme = type.tag === "KindApp" && kindOf(type.fun);
  if (scheme && scheme.tag === "Forall") return instantiate(scheme.body, [type.arg]);
  throw new Error("Lint asked for the kind of a type that has none");
}

/** `k₁ -> … -> kₙ -> result`, where the result is no function. */
export function splitKind(kind: LintType): { readonly parameters: LintType[]; readonly result: LintType } {
  const parameters: LintType[] = [];
  let result = kind;
  for (let next = asFunction(result); next; next = asFunction(result)) {
    parameters.push(next.from);
    result = next.to;
  }
  return { parameters, result };
}

/** New variables for the arguments that a type can still take. */
export function missingArguments(type: LintType): Variable[] {
  return splitKind(kindOf(type)).parameters.map((kind, i) => new Variable(`x${i + 1}`, kind));
}
