/** Sharing and annotations, which prove nothing new. */
import type { Coercion, SharingBind, Tagged } from "../../core/tree.js";
import { lintCoercion, requireProves } from "../coercions.js";
import { type Judgement, judge } from "../judgement.js";
import { lintEquality, lintType } from "../kinding.js";
import type { Scope } from "../scope.js";

/**  γ₁ : s₁ ~ t₁    E, g : s₁ ~ t₁ ⊢ γ₂ : s₂ ~ t₂
 *   ───────────────────────────────────────────── Let
 *          let @~g = γ₁ in γ₂ : s₂ ~ t₂           */
export function lintLet(scope: Scope, co: Tagged<Coercion, "Let">): Judgement {
  const mark = scope.mark();
  for (const bind of co.binds) bindShared(scope, bind);
  const body = lintCoercion(scope, co.body);
  scope.restore(mark);
  return judge("Let", co, body, [body]);
}

/** A name comes into scope only after what it names is checked, so evidence is never circular. */
export function bindShared(scope: Scope, bind: SharingBind): void {
  if (bind.tag === "TypeBind") {
    scope.types.bind(bind.name, lintType(scope, bind.type));
  } else {
    const proof = lintCoercion(scope, bind.coercion);
    scope.coercions.bind(bind.name, { name: bind.name, span: bind.span, left: proof.left, right: proof.right, proof });
  }
}

/**       γ : s ~ t
 *   ──────────────────── Annotation
 *   (γ :: s ~ t) : s ~ t                */
export function lintAnnotation(scope: Scope, co: Tagged<Coercion, "Annotated">): Judgement {
  const premise = lintCoercion(scope, co.coercion);
  requireProves(premise, "its annotation", lintEquality(scope, co.equality), "Annotation");
  return judge("Annotation", co, premise, [premise]);
}
