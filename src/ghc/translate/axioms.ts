/** One of GHC's branches is one axiom. */
import { freeTypeVariables } from "../../core/free-variables.js";
import type { Axiom as FcAxiom } from "../../core/tree.js";
import { isFamily } from "../core/known.js";
import type { Axiom, Branch, CoreType, TyVar, Variable } from "../core/tree.js";
import { applied, contains, freshVariable, substitute, telescopeOf, tyConApp } from "../core/types.js";
import type { Scope } from "./scope.js";
import { translateBinder, translateType } from "./types.js";
import { unsupported } from "./unsupported.js";

export interface Equation {
  readonly variables: readonly Variable[];
  readonly patterns: readonly CoreType[];
  readonly right: CoreType;
}

const expansions = new WeakMap<Branch, Equation>();

/** GHC may drop an axiom's last arguments, but FC always writes those that are `@`. */
export function etaExpanded({ tyCon }: Axiom, branch: Branch): Equation {
  const { parameters, dependentUpTo } = telescopeOf(tyCon.kind);
  if (branch.patterns.length >= dependentUpTo) return branch;
  let expanded = expansions.get(branch);
  if (expanded) return expanded;
  const known = new Map<string, CoreType>();
  const added: TyVar[] = [];
  for (const [i, { binder, kind }] of parameters.slice(0, dependentUpTo).entries()) {
    if (i >= branch.patterns.length) {
      if (isFamily(tyCon) && !binder) unsupported("polymorphicKind");
      added.push(freshVariable(binder?.name ?? "a", substitute(known, kind)));
    }
    if (binder) known.set(binder.unique, branch.patterns[i] ?? added[added.length - 1]);
  }
  expanded = {
    variables: [...branch.variables, ...added],
    patterns: [...branch.patterns, ...added],
    right: added.reduce(applied, branch.right),
  };
  expansions.set(branch, expanded);
  return expanded;
}

export interface TranslatedBranch extends Pick<FcAxiom, "binders" | "left" | "right" | "role"> {
  readonly keeps: readonly boolean[];
}

export function translateBranch(scope: Scope, axiom: Axiom, branch: Branch): TranslatedBranch {
  const { variables, patterns, right: result } = etaExpanded(axiom, branch);
  if (variables.some(({ tag }) => tag !== "TyVar")) unsupported("kindCoercion");
  const binders = variables.map((variable) => translateBinder(scope, variable));
  const [left, right] = [tyConApp(axiom.tyCon, patterns), result].map((side) => translateType(scope, side));
  if ([...patterns, ...variables.map(({ type }) => type)].some((type) => contains(type, isNoPattern)))
    unsupported("familyPattern");
  const matched = new Set(freeTypeVariables([left]).map(({ name }) => name));
  for (const { name, kind } of binders.toReversed())
    if (kind && matched.has(name)) for (const inKind of freeTypeVariables([kind])) matched.add(inKind.name);
  if (freeTypeVariables([right]).some(({ name }) => !matched.has(name))) unsupported("forgotten");
  return {
    binders: binders.filter(({ name }) => matched.has(name)),
    left,
    right,
    ...(axiom.role === "representational" && { role: axiom.role }),
    keeps: binders.map(({ name }) => matched.has(name)),
  };
}

export function isNoPattern(type: CoreType): boolean {
  return type.tag === "ForAllTy" || (type.tag === "TyConApp" && isFamily(type.head));
}
