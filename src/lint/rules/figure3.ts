/** The eight rules of Figure 3 of "Type Checking with Open Type Functions". `roles.ts` says at which role each holds. */
import { count, type Problem } from "../../core/problem.js";
import { spanning } from "../../core/span.js";
import type { Coercion, Tagged, Type } from "../../core/tree.js";
import { lintCoercion } from "../coercions.js";
import { badCoercion, unbound } from "../errors.js";
import { type Judgement, judge } from "../judgement.js";
import type { Scope } from "../scope.js";
import { instantiate } from "../substitution.js";
import { type Con, spine } from "../types.js";
import { requireNoConflict } from "./closed-families.js";
import { apply, lintArguments, lintNamed, lintType } from "./kinds.js";
import { argumentRole, coarsest, liftedRole } from "./roles.js";
import { requireFcRules, requireFcRulesBehind } from "./rule-sets.js";

/**     g x̄ : s₁ ~ s₂ ∈ E
 *   ───────────────────────── VarT
 *   g t̄ : [t̄/x̄]s₁ ~ [t̄/x̄]s₂            */
export function lintVarT(scope: Scope, co: Coercion, g: Tagged<Coercion, "Var">, written: readonly Type[]): Judgement {
  const axiom = scope.globals.axioms.get(g.name);
  if (!axiom) throw unbound(g.span, "coercion", g.name);
  if (written.length !== axiom.parameters.length) {
    const needs = count(axiom.parameters.length, "type argument");
    throw badCoercion("VarT", co, [], () => `the axiom \`${g.name}\` takes ${needs}, but has ${written.length}`);
  }
  const args = lintArguments(scope, axiom.parameters, written);
  const [left, right] = [instantiate(axiom.left, args), instantiate(axiom.right, args)];
  requireNoConflict(scope, axiom.stated, left, co);
  return judge("VarT", co, { left, right, role: axiom.role }, [], axiom);
}

/**  γ : s₁ ~ s₂ ∈ E
 *   ─────────────── VarL
 *     γ : s₁ ~ s₂                       */
export function lintVarL(scope: Scope, co: Tagged<Coercion, "Var">): Judgement | undefined {
  const given = scope.coercions.get(co.name);
  return given && judge("VarL", co, given, [], given);
}

/**  ─────────── Refl
 *   <t> : t ~ t                         */
export function lintRefl(scope: Scope, co: Tagged<Coercion, "Refl">): Judgement {
  const type = lintType(scope, co.type);
  return judge("Refl", co, { left: type, right: type, role: "nominal" }, []);
}

/**    γ : s ~ t
 *   ───────────── Sym
 *   sym γ : t ~ s                       */
export function lintSym(scope: Scope, co: Tagged<Coercion, "Sym">): Judgement {
  const premise = lintCoercion(scope, co.coercion);
  return judge("Sym", co, { left: premise.right, right: premise.left, role: premise.role }, [premise]);
}

/**  γ₁ : t₁ ~ t₂    γ₂ : t₂ ~ t₃
 *   ──────────────────────────── Trans
 *        γ₁ ; γ₂ : t₁ ~ t₃              */
export function lintTrans(scope: Scope, co: Tagged<Coercion, "Trans">): Judgement {
  const steps = co.steps.map((step) => lintCoercion(scope, step));
  for (let i = 1; i < steps.length; i++) {
    if (steps[i - 1].right !== steps[i].left) throw brokenChain(steps[i - 1], steps[i]);
  }
  const equation = { left: steps[0].left, right: steps[steps.length - 1].right, role: coarsest(steps) };
  return judge("Trans", co, equation, steps);
}

function brokenChain(first: Judgement, second: Judgement): Problem {
  const span = spanning(first.coercion.span, second.coercion.span);
  return badCoercion(
    "Trans",
    { tag: "Trans", steps: [first.coercion, second.coercion], span },
    [first, second],
    (show) => `one step ends at \`${show.type(first.right)}\`, but the next starts at \`${show.type(second.left)}\``,
    { left: first.right, right: second.left },
  );
}

/**        γᵢ : sᵢ ~ tᵢ                        γᵢ : sᵢ ~ tᵢ
 *   ─────────────────────── CompF     ─────────────────────── CompT
 *   F γ̄ : F s̄ ~ F t̄                   T γ̄ : T s̄ ~ T t̄                */
export function lintComp(scope: Scope, co: Tagged<Coercion, "Con" | "Promoted">): Judgement {
  const head = scope.head(co);
  const fun = lintNamed(scope, co, co.args.length, co.span);
  const rule = head.sort === "family" ? "CompF" : "CompT";
  if ((head.sort === "family" || head.sort === "synonym") && co.args.length > head.arity)
    requireFcRules(scope, "App", co);
  const premises = co.args.map((arg) => lintCoercion(scope, arg));
  const left = premises.reduce((type, each) => apply(type, each.left, each.coercion.span), fun);
  const right = premises.reduce((type, each) => apply(type, each.right, each.coercion.span), fun);
  requireFcRulesBehind(scope, head, premises, co);
  return judge(rule, co, { left, right, role: liftedRole(scope, head, { rule, coercion: co, premises }) }, premises);
}

/**  γ : T s₁ … sₙ ~ T t₁ … tₙ
 *   ───────────────────────── DecompT (i ∈ 1..n)
 *     decomp i γ : sᵢ ~ tᵢ              */
export function lintDecompT(scope: Scope, co: Tagged<Coercion, "Decomp">, premise: Judgement): Judgement {
  const [left, right] = [spine(premise.left), spine(premise.right)];
  const refuse = (reason: string): never => {
    throw badCoercion("DecompT", co, [premise], (show) => `cannot take \`${show.equation(premise)}\` apart: ${reason}`);
  };
  for (const { head } of [left, right]) {
    if (head.tag !== "Con") refuse("`decomp` needs a data type on both sides");
    else if (head.sort === "family") refuse(`\`${head.name}\` is a family, and families are not injective`);
  }
  if (left.head !== right.head) refuse("the two sides have different constructors");
  if (left.kinds.some((kind, i) => kind !== right.kinds[i])) refuse("the two sides have different `@` arguments");
  // The sides have one kind and one head, so they have equally many arguments, of the same kinds.
  const i = co.index - 1;
  if (!(i in left.args)) refuse(`each side has ${count(left.args.length, "argument")}, counted from 1`);
  const role = argumentRole(scope, left.head as Con, i, { rule: "DecompT", coercion: co, premises: [premise] });
  return judge("DecompT", co, { left: left.args[i], right: right.args[i], role }, [premise]);
}
