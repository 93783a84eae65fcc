/**
 * The role at which each rule proves its equality, after "Safe Zero-cost Coercions for Haskell". Nominal implies
 * representational, which implies phantom. A coercion has the finest role that its parts allow, and serves wherever a
 * coarser one is needed, so there is no rule Sub.
 */
import { count } from "../../core/problem.js";
import type { Coercion, Role, Type } from "../../core/tree.js";
import type { Display } from "../display.js";
import { badCoercion, LintError } from "../errors.js";
import { broken } from "../globals.js";
import { type Judgement, judge, type Rule } from "../judgement.js";
import { describeParameter, reasonsFor } from "../role-reasons.js";
import type { Scope } from "../scope.js";
import type { Con, Equation } from "../types.js";
import { lintEquality } from "./kinds.js";
import { requireFcRules } from "./rule-sets.js";

const coarseness: Readonly<Record<Role, number>> = { nominal: 0, representational: 1, phantom: 2 };

export function isCoarser(role: Role, than: Role): boolean {
  return coarseness[role] > coarseness[than];
}

/**  γ₁ : t₁ ~ρ₁ t₂    γ₂ : t₂ ~ρ₂ t₃
 *   ──────────────────────────────── Trans
 *     γ₁ ; γ₂ : t₁ ~max(ρ₁, ρ₂) t₃       */
export function coarsest(premises: readonly Equation[]): Role {
  return premises.reduce<Role>((most, { role }) => (isCoarser(role, most) ? role : most), "nominal");
}

/** A rule at work, for its errors. */
export interface Step {
  readonly rule: Rule;
  readonly coercion: Coercion;
  readonly premises: readonly Judgement[];
}

/** `place` says in words what needs the role. */
export function requireRole(step: Step, proof: Judgement, role: Role, place: string, notes: string[] = []): void {
  if (!isCoarser(proof.role, role)) return;
  const describe = (show: Display): string =>
    `${place} needs a ${role} coercion, but this proves only \`${show.equation(proof)}\`, which is ${proof.role}`;
  throw new LintError("bad-coercion", proof.coercion.span, describe, { ...step, notes: [...notes, origin(proof)] });
}

/** The axiom, given or rule that first made a proof as coarse as it is. */
function origin(proof: Judgement): string {
  const inner = [proof.assumption?.proof, ...proof.premises].find((each) => each && !isCoarser(proof.role, each.role));
  if (inner) return origin(inner);
  if (proof.rule === "DecompT") return "that parameter is phantom, so its arguments need not be related at all";
  if (!proof.assumption) return "`phantom` relates any two types, and serves only for a phantom parameter";
  return `\`${proof.assumption.name}\` says that two types have one representation, not that they are the same type`;
}

/**     γᵢ : sᵢ ~N tᵢ                   γᵢ : sᵢ ~ρᵢ tᵢ    ρ̄ are the roles of T
 *   ────────────────── CompN         ─────────────────────────────────────── CompR
 *   H γ̄ : H s̄ ~N H t̄                           T γ̄ : T s̄ ~R T t̄
 *
 * H is any head, and T a data type or newtype. */
export function liftedRole(scope: Scope, head: Con, step: Step): Role {
  if (coarsest(step.premises) === "nominal") return "nominal";
  for (const [i, premise] of step.premises.entries()) {
    const parameter = scope.run.roles.parameter(head, i);
    if (!parameter) requireRole(step, premise, "nominal", `an argument of the ${head.sort} \`${head.name}\``);
    else if (isCoarser(premise.role, parameter.role)) {
      if (parameter.isReported) broken();
      requireRole(step, premise, parameter.role, describeParameter(parameter), reasonsFor(parameter));
    }
  }
  return "representational";
}

/**  γ : H s̄ ~N H t̄                   γ : T s̄ ~R T t̄    ρ̄ are the roles of T
 *   ───────────────────── DecompN    ─────────────────────────────────────── DecompR
 *   decomp i γ : sᵢ ~N tᵢ                     decomp i γ : sᵢ ~ρᵢ tᵢ
 *
 * H is injective by name, and T has no other representation: it is no newtype or data family. */
export function argumentRole(scope: Scope, head: Con, index: number, step: Step): Role {
  const [premise] = step.premises;
  if (head.sort === "newtype" || head.sort === "data family") {
    const why = `\`${head.name}\` may have one representation at two different arguments`;
    requireRole(step, premise, "nominal", `taking the ${head.sort} \`${head.name}\` apart`, [why]);
  }
  return partRole(step, scope.run.roles.parameter(head, index)?.role ?? "nominal");
}

/** The role of a part that is at `role` in an injective whole. Any two wholes are equal at phantom, which says nothing. */
export function partRole(step: Step, role: Role): Role {
  const [premise] = step.premises;
  requireRole(step, premise, "representational", "`decomp`");
  return premise.role === "nominal" ? "nominal" : role;
}

/**  `=>` is like a data type whose roles are ρ, ρ and R, where ρ is that of its equality. */
export function contextRoles(equality: Role): readonly Role[] {
  return [equality, equality, "representational"];
}

/**       s : κ    t : κ
 *   ───────────────────────── Phantom
 *   phantom @s @t : s ~P t              */
export function lintPhantom(scope: Scope, co: Coercion, written: readonly Type[]): Judgement {
  requireFcRules(scope, "Phantom", co);
  if (written.length !== 2)
    throw badCoercion("Phantom", co, [], () => `\`phantom\` takes two types, but has ${count(written.length, "type")}`);
  const [left, right] = written;
  return judge("Phantom", co, { ...lintEquality(scope, { left, right, span: co.span }), role: "phantom" }, []);
}
