/** What becomes of the kinds that nothing has determined: they are `*`, or new variables. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { Display } from "../../types/display.js";
import { resolve } from "../../types/inspect.js";
import { defaultKind } from "../../types/kinds.js";
import { metasOf, zonk } from "../../types/substitution.js";
import { boundLevel, forall, Has, type Meta, Rigid, star, type Ty } from "../../types/types.js";
import { freeVariablesOf, inDependencyOrder, kindUnknownsOf, unknownsBehind } from "../../types/variables.js";
import type { TypeContext } from "./context.js";

/** Makes `*` of the kinds that were left open since `cx.unkinded` had `from` entries. */
export function defaultKinds(cx: TypeContext, from = 0): void {
  for (const open of cx.unkinded.splice(from)) {
    if (open.tag === "Rigid") open.kind = defaultKind(open.kind);
    else defaultKind(open);
  }
}

/** Solves each unknown with a bound variable that nobody wrote. */
export function generaliseKinds(unknowns: readonly Meta[]): Rigid[] {
  return inDependencyOrder(unknowns).map((meta) => {
    const variable = new Rigid(meta.name, zonk(meta.kind), boundLevel, true);
    meta.solution = variable;
    return variable;
  });
}

/** Settles the kinds of a signature, but for those that it shares with a `_` or a variable of its surroundings. */
export function closeKinds(cx: TypeContext, unzonked: Ty, from: number): Ty {
  const type = zonk(unzonked);
  if (!(type.flags & Has.meta)) {
    defaultKinds(cx, from);
    return type;
  }
  const outside = freeVariablesOf([type]).filter((each) => each.tag === "Rigid");
  const shared = new Set(unknownsBehind([...outside, ...wildcardsOf(unzonked)]));
  const own = kindUnknownsOf([type]).filter((meta) => !shared.has(meta));
  const inferred = cx.policies.generalisesKinds ? generaliseKinds(own) : [];
  own.forEach(defaultKind);
  if (shared.size === 0) defaultKinds(cx, from);
  return quantifyFirst(inferred, zonk(type));
}

/** The unknowns that are neither kinds nor `@` arguments, in a type as it was read. */
export function wildcardsOf(type: Ty): Meta[] {
  if (!(type.flags & Has.meta)) return [];
  return metasOf([type]).filter((meta) => !meta.isKind);
}

export function quantifyFirst(variables: readonly Rigid[], type: Ty): Ty {
  if (variables.length === 0) return type;
  return type.tag === "Forall" ? forall([...variables, ...type.binders], type.body) : forall(variables, type);
}

/** The inferred kind of a binder may mention only the binders before it, and variables older than them all. */
export function requireWellScoped(binders: readonly Rigid[], span: Span): void {
  if (binders.every(({ kind }) => kind.flags === 0 || resolve(kind) === star)) return;
  const oldest = binders.reduce((least, { id }) => Math.min(least, id), Number.POSITIVE_INFINITY);
  const earlier = new Set<Ty>();
  for (const binder of binders) {
    const escapee = freeVariablesOf([binder.kind]).find(
      (each) => each.tag === "Rigid" && each.id >= oldest && !earlier.has(each),
    );
    if (escapee) {
      const show = new Display();
      const message = `\`${show.show(binder)}\` would have kind \`${show.showKind(binder.kind)}\`, but \`${show.show(escapee)}\` is bound after it`;
      throw new Problem("kind", span, message);
    }
    earlier.add(binder);
  }
}
