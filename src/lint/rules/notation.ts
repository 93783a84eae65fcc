/** Sharing and annotations, which prove nothing new. */
import type { Coercion, SharingBind, Tagged } from "../../core/tree.js";
import { lintCoercion, requireProves } from "../coercions.js";
import { type Judgement, judge } from "../judgement.js";
import type { Scope } from "../scope.js";
import { lintEquality, lintType } from "./kinds.js";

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
    const { left, right, role } = proof;
    scope.coercions.bind(bind.name, { name: bind.name, span: bind.span, left, right, role, proof });
  }
}

/**  γ : s ~ρ t    ρ is no coarser than ρ'
 *   ───────────────────────────────────── Annotation
 *         (γ :: s ~ρ' t) : s ~ρ t       */
export function lintAnnotation(scope: Scope, co: Tagged<Coercion, "Annotated">): Judgement {
  const premise = lintCoercion(scope, co.coercion);
  requireProves(premise, "its annotation", lintEquality(scope, co.equality), "Annotation");
  return judge("Annotation", co, premise, [premise]);
}
