/** GHC's ambiguity check: a type is usable only if a term of that type can be checked against that same type. */
import type { Span } from "../core/span.js";
import { zonk } from "../solve/substitution.js";
import { has, resolve, type Ty } from "../solve/types.js";
import { Spine } from "./application.js";
import type { Inference } from "./inference.js";
import { isPolytype, skolemise } from "./quantifiers.js";

export function checkAmbiguity(cx: Inference, unzonked: Ty, span: Span): void {
  if (!cx.session.options.dialect.checkAmbiguity) return;
  const type = zonk(unzonked);
  if (!mayBeAmbiguous(type)) return;
  const scope = cx.enter("other", span);
  scope.ambiguityOf = type;
  let rho = type;
  while (isPolytype(rho)) rho = skolemise(cx, rho, span, false);
  new Spine(cx, { type, build: () => ({ tag: "Var", name: "", span }) }, span).finishAt(rho);
  cx.leave();
}

/** Unification alone finds every variable that occurs outside families and contexts. */
function mayBeAmbiguous(type: Ty): boolean {
  if (!(type.flags & has.polytype)) return false;
  const binders: Ty[] = [];
  let body = type;
  for (; body.tag === "Forall" || body.tag === "Qualified"; body = resolve(body.body)) {
    if (body.tag === "Forall") binders.push(...body.binders);
  }
  if (body.flags & has.polytype) return true;
  const determined = new Set<Ty>([body]);
  for (const part of determined)
    if (part.tag === "App" && part.flags & has.bound) determined.add(part.fun).add(part.arg);
  return binders.some((binder) => !determined.has(binder));
}
