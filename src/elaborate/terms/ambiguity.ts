/** GHC's ambiguity check: a type is usable only if a term of that type can be checked against that same type. */
import type { Span } from "../../core/span.js";
import { resolve } from "../../types/inspect.js";
import { partsWith, Substitution, worthRemembering, zonk } from "../../types/substitution.js";
import { Has, type Predicate, predicateTypes, qualified, type Rigid, type Ty } from "../../types/types.js";
import { closedUnderKinds } from "../../types/variables.js";
import { wantPredicate } from "../constraints/predicates.js";
import { Spine } from "./application.js";
import type { Inference } from "./inference.js";
import { isPolytype, quantify, skolemise } from "./quantifiers.js";

export function checkAmbiguity(cx: Inference, unzonked: Ty, span: Span): void {
  if (!cx.policies.checksAmbiguity) return;
  const type = zonk(unzonked);
  if (!mayBeAmbiguous(type)) return;
  const scope = cx.enter("other", span);
  scope.ambiguityOf = type;
  let rho = type;
  while (isPolytype(rho)) rho = skolemise(cx, rho, span, false);
  new Spine(cx, { type, build: () => ({ tag: "Var", name: "", span }) }, span).finishAt(rho);
  cx.leave();
}

/** A recursive group shares one context. The part that a member's type has no bearing on is left to defaulting. */
export function checkMemberAmbiguity(
  cx: Inference,
  variables: readonly Rigid[],
  context: readonly Predicate[],
  body: Ty,
  span: Span,
): void {
  if (!cx.policies.checksAmbiguity) return;
  const variablesOf = (types: readonly Ty[]): Rigid[] => {
    const parts = partsWith(Has.rigid, types.map(zonk));
    return variables.filter((variable) => parts.has(variable));
  };
  const reached = new Set(variablesOf([body]));
  const mentioned = context.map((predicate) => variablesOf(predicateTypes(predicate)));
  for (const variable of reached)
    for (const others of mentioned) if (others.includes(variable)) for (const other of others) reached.add(other);
  const own = context.filter((_, i) => mentioned[i].every((variable) => reached.has(variable)));
  checkAmbiguity(
    cx,
    quantify(
      closedUnderKinds([...reached]).filter((each): each is Rigid => variables.includes(each as Rigid)),
      qualified(own, body),
    ),
    span,
  );
  const unknowns = new Substitution(variables, cx.unknownsFor(variables));
  for (const predicate of context.filter((each) => !own.includes(each)))
    wantPredicate(cx, unknowns.applyToPredicate(predicate), span, undefined);
}

/** Unification alone finds every variable that occurs outside families and contexts. */
function mayBeAmbiguous(type: Ty): boolean {
  if (!(type.flags & Has.polytype)) return false;
  let body = type;
  while (body.tag === "Forall" || body.tag === "Qualified") body = resolve(body.body);
  if (body.flags & Has.polytype) return true;
  const determined = new Set<Ty>();
  addDetermined(body, determined);
  for (let outer = type; outer.tag === "Forall" || outer.tag === "Qualified"; outer = resolve(outer.body))
    if (outer.tag === "Forall" && !outer.binders.every((binder) => determined.has(binder))) return true;
  return false;
}

/** Large parts are added too, so that a shared one is walked once. */
function addDetermined(type: Ty, found: Set<Ty>): void {
  if (type.tag === "Rigid") found.add(type);
  if (type.tag !== "App" || !(type.flags & Has.bound)) return;
  if (type.size >= worthRemembering) {
    if (found.has(type)) return;
    found.add(type);
  }
  addDetermined(type.fun, found);
  addDetermined(type.arg, found);
}
