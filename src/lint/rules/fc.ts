/** The rules of System FC that Figure 3 leaves out: higher kinds, polymorphism and qualified types. */
import { star } from "../../core/build.js";
import type { Coercion, Tagged } from "../../core/tree.js";
import { lintCoercion } from "../coercions.js";
import { badCoercion } from "../errors.js";
import { type Judgement, judge } from "../judgement.js";
import { applyForall, applyType, requireKind } from "../kinding.js";
import { sameKind } from "../kinds.js";
import type { Scope } from "../scope.js";
import { forall } from "../substitution.js";
import { type App, appliedFamily, type LintType, qualified } from "../types.js";
import { requireFcRules } from "./rule-sets.js";

/**  γ₁ : s₁ ~ t₁    γ₂ : s₂ ~ t₂
 *   ──────────────────────────── App
 *      γ₁ γ₂ : s₁ s₂ ~ t₁ t₂            */
export function lintApp(scope: Scope, co: Tagged<Coercion, "App">): Judgement {
  requireFcRules(scope, "App", co);
  const [fun, arg] = [lintCoercion(scope, co.fun), lintCoercion(scope, co.arg)];
  const left = applyType(fun.left, [arg.left], [co.arg]);
  return judge("App", co, { left, right: applyType(fun.right, [arg.right], [co.arg]) }, [fun, arg]);
}

/**  γ : s₁ s₂ ~ t₁ t₂            γ : s₁ s₂ ~ t₁ t₂
 *   ───────────────── Left      ───────────────── Right
 *   left γ : s₁ ~ t₁            right γ : s₂ ~ t₂         where s₂ and t₂ have one kind */
export function lintHalf(scope: Scope, co: Tagged<Coercion, "Left" | "Right">): Judgement {
  requireFcRules(scope, co.tag, co);
  const premise = lintCoercion(scope, co.coercion);
  const refuse = (reason: string): never => {
    throw badCoercion(co.tag, co, [premise], (show) => `cannot take \`${show.equation(premise)}\` apart: ${reason}`);
  };
  const injectiveApplication = (type: LintType): App => {
    const family = appliedFamily(type);
    if (family) refuse(`\`${family.name}\` is a family, and families are not injective`);
    return type.tag === "App" ? type : refuse("both sides must be applications");
  };
  const [s, t] = [injectiveApplication(premise.left), injectiveApplication(premise.right)];
  if (!sameKind(s.arg.kind, t.arg.kind)) refuse("the last arguments have different kinds");
  return judge(co.tag, co, co.tag === "Left" ? { left: s.fun, right: t.fun } : { left: s.arg, right: t.arg }, [
    premise,
  ]);
}

/**     γ : s ~ t    a is new
 *   ─────────────────────────── Forall
 *   ∀a. γ : (∀a. s) ~ (∀a. t)           */
export function lintForall(scope: Scope, co: Tagged<Coercion, "Forall">): Judgement {
  requireFcRules(scope, "Forall", co);
  const mark = scope.mark();
  const variables = scope.bindVariables(co.binders);
  const body = lintCoercion(scope, co.body);
  scope.restore(mark);
  requireKind(body.left, star, co.body.span);
  const { bound } = scope.run;
  const equation = { left: forall(bound, variables, body.left), right: forall(bound, variables, body.right) };
  return judge("Forall", co, equation, [body]);
}

/**  γ : (∀a. s) ~ (∀a. t)
 *   ────────────────────── Inst
 *   γ @u : [u/a]s ~ [u/a]t              */
export function lintInst(scope: Scope, co: Tagged<Coercion, "Inst">): Judgement {
  const premise = lintCoercion(scope, co.coercion);
  let { left, right } = premise;
  for (let rest = co.types; rest.length > 0; ) {
    const [s, t] = [applyForall(scope, left, rest), applyForall(scope, right, rest)];
    const used = Math.min(s.used, t.used);
    if (used === 0) {
      const reached = { left, right };
      throw badCoercion("Inst", co, [premise], (show) => {
        return `a type argument needs \`forall\` on both sides, but this proves \`${show.equation(reached)}\``;
      });
    }
    [left, right] = [left, right].map((side) => applyForall(scope, side, rest.slice(0, used)).type);
    rest = rest.slice(used);
  }
  requireFcRules(scope, "Inst", co);
  return judge("Inst", co, { left, right }, [premise]);
}

/**  γ₁ : s₁ ~ t₁    γ₂ : s₂ ~ t₂    γ₃ : s₃ ~ t₃
 *   ─────────────────────────────────────────────────────── Qualified
 *   (γ₁ ~ γ₂) ⇒ γ₃ : ((s₁ ~ s₂) ⇒ s₃) ~ ((t₁ ~ t₂) ⇒ t₃)    */
export function lintQualified(scope: Scope, co: Tagged<Coercion, "Qualified">): Judgement {
  requireFcRules(scope, "Qualified", co);
  const [first, second, body] = [co.left, co.right, co.body].map((part) => lintCoercion(scope, part));
  requireKind(second.left, first.left.kind, co.right.span);
  requireKind(body.left, star, co.body.span);
  const left = qualified({ left: first.left, right: second.left }, body.left);
  const right = qualified({ left: first.right, right: second.right }, body.right);
  return judge("Qualified", co, { left, right }, [first, second, body]);
}
