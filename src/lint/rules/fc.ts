/** The rules of System FC that Figure 3 leaves out: higher kinds, polymorphism and qualified types. */
import type { Coercion, Tagged } from "../../core/tree.js";
import { lintCoercion } from "../coercions.js";
import { badCoercion } from "../errors.js";
import { type Judgement, judge } from "../judgement.js";
import { kindOf } from "../kinds.js";
import type { Scope } from "../scope.js";
import { forall, instantiate } from "../substitution.js";
import { type App, children, type LintType, type Qualified, qualified, saturated, star } from "../types.js";
import { apply, applyForall, bindVariables, requireKind } from "./kinds.js";
import { coarsest, contextRoles, partRole, requireRole } from "./roles.js";
import { requireFcRules } from "./rule-sets.js";

/**  γ₁ : s₁ ~ρ t₁    γ₂ : s₂ ~N t₂
 *   ────────────────────────────── App
 *      γ₁ γ₂ : s₁ s₂ ~ρ t₁ t₂           */
export function lintApp(scope: Scope, co: Tagged<Coercion, "App">): Judgement {
  requireFcRules(scope, "App", co);
  const [fun, arg] = [lintCoercion(scope, co.fun), lintCoercion(scope, co.arg)];
  const [left, right] = [apply(fun.left, arg.left, co.arg.span), apply(fun.right, arg.right, co.arg.span)];
  const why = "only a type's own name, as in `T g`, says what roles its parameters have";
  requireRole({ rule: "App", coercion: co, premises: [fun, arg] }, arg, "nominal", "the argument of a coercion", [why]);
  return judge("App", co, { left, right, role: fun.role }, [fun, arg]);
}

/**  γ : s₁ s₂ ~N t₁ t₂           γ : s₁ s₂ ~N t₁ t₂
 *   ────────────────── Left     ────────────────── Right
 *   left γ : s₁ ~N t₁           right γ : s₂ ~N t₂        where s₂ and t₂ have one kind */
export function lintHalf(scope: Scope, co: Tagged<Coercion, "Left" | "Right">): Judgement {
  requireFcRules(scope, co.tag, co);
  const premise = lintCoercion(scope, co.coercion);
  const refuse = (reason: string): never => {
    throw badCoercion(co.tag, co, [premise], (show) => `cannot take \`${show.equation(premise)}\` apart: ${reason}`);
  };
  const injectiveApplication = (type: LintType): App => {
    const family = saturated("family", type);
    if (family) refuse(`\`${family.name}\` is a family, and families are not injective`);
    return type.tag === "App" ? type : refuse("both sides must be applications");
  };
  const [s, t] = [injectiveApplication(premise.left), injectiveApplication(premise.right)];
  if (kindOf(s.arg) !== kindOf(t.arg)) refuse("the last arguments have different kinds");
  const why = "a newtype may be an application too, of quite another function to quite another argument";
  requireRole({ rule: co.tag, coercion: co, premises: [premise] }, premise, "nominal", `\`${co.tag.toLowerCase()}\``, [
    why,
  ]);
  const [left, right] = co.tag === "Left" ? [s.fun, t.fun] : [s.arg, t.arg];
  return judge(co.tag, co, { left, right, role: "nominal" }, [premise]);
}

/**     γ : s ~ρ t    a is new
 *   ─────────────────────────── Forall
 *   ∀a. γ : (∀a. s) ~ρ (∀a. t)          */
export function lintForall(scope: Scope, co: Tagged<Coercion, "Forall">): Judgement {
  requireFcRules(scope, "Forall", co);
  const mark = scope.mark();
  const variables = bindVariables(scope, co.binders);
  const body = lintCoercion(scope, co.body);
  scope.restore(mark);
  requireKind(body.left, star, co.body.span);
  const [left, right] = [body.left, body.right].map((side) => forall(scope.run.bound, variables, side));
  return judge("Forall", co, { left, right, role: body.role }, [body]);
}

/**  γ : (∀a. s) ~ρ (∀a. t)
 *   ─────────────────────── Inst
 *   γ @u : [u/a]s ~ρ [u/a]t             */
export function lintInst(scope: Scope, co: Tagged<Coercion, "Inst">): Judgement {
  const premise = lintCoercion(scope, co.coercion);
  let { left, right, role } = premise;
  for (let rest = co.types; rest.length > 0; ) {
    const [s, t] = [applyForall(scope, left, rest), applyForall(scope, right, rest)];
    const used = Math.min(s.args.length, t.args.length);
    if (used === 0) {
      const reached = { left, right, role };
      throw badCoercion("Inst", co, [premise], (show) => {
        return `a type argument needs \`forall\` on both sides, but this proves \`${show.equation(reached)}\``;
      });
    }
    [left, right] = [left, right].map((side) => {
      const { body, args } = applyForall(scope, side, rest.slice(0, used));
      return instantiate(body, args);
    });
    rest = rest.slice(used);
  }
  requireFcRules(scope, "Inst", co);
  return judge("Inst", co, { left, right, role }, [premise]);
}

/**  γ₁ : s₁ ~ t₁    γ₂ : s₂ ~ t₂    γ₃ : s₃ ~ t₃
 *   ─────────────────────────────────────────────────────── Qualified
 *   (γ₁ ~ γ₂) ⇒ γ₃ : ((s₁ ~ s₂) ⇒ s₃) ~ ((t₁ ~ t₂) ⇒ t₃)    */
export function lintQualified(scope: Scope, co: Tagged<Coercion, "Qualified">): Judgement {
  requireFcRules(scope, "Qualified", co);
  const premises = [co.left, co.right, co.body].map((part) => lintCoercion(scope, part));
  const [first, second, body] = premises;
  requireKind(second.left, kindOf(first.left), co.right.span);
  requireKind(body.left, star, co.body.span);
  const { role = "nominal" } = co;
  for (const [i, needed] of contextRoles(role).entries())
    requireRole({ rule: "Qualified", coercion: co, premises }, premises[i], needed, "this part of a qualified type");
  const left = qualified({ left: first.left, right: second.left, role }, body.left);
  const right = qualified({ left: first.right, right: second.right, role }, body.right);
  return judge("Qualified", co, { left, right, role: coarsest(premises) }, premises);
}

/**  γ : ((s₁ ~ s₂) ⇒ s₃) ~ ((t₁ ~ t₂) ⇒ t₃)
 *   ─────────────────────────────────────── DecompQualified (i ∈ 1..3)
 *            decomp i γ : sᵢ ~ tᵢ                where s₁ and t₁ have one kind */
export function lintDecompQualified(
  scope: Scope,
  co: Tagged<Coercion, "Decomp">,
  premise: Judgement,
  [s, t]: readonly Qualified[],
): Judgement {
  const rule = "DecompQualified";
  requireFcRules(scope, rule, co);
  const refuse = (reason: string): never => {
    throw badCoercion(rule, co, [premise], (show) => `cannot take \`${show.equation(premise)}\` apart: ${reason}`);
  };
  if (s.role !== t.role) refuse("one side has `~` and the other `~R#`");
  if (kindOf(s.left) !== kindOf(t.left)) refuse("the two equalities are at different kinds");
  const [i, roles] = [co.index - 1, contextRoles(s.role)];
  if (!(i in roles)) refuse("`=>` has 3 parts, counted from 1: the sides of its equality, and its body");
  const role = partRole({ rule, coercion: co, premises: [premise] }, roles[i]);
  return judge(rule, co, { left: children(s)[i], right: children(t)[i], role }, [premise]);
}
