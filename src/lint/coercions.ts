/** The judgement `γ : s ~ t`. The rules themselves are in `rules/`. */

import { phantomName } from "../core/phantom.js";
import type { Span } from "../core/span.js";
import type { Coercion, Tagged, Type } from "../core/tree.js";
import { badCoercion, type Goal, LintError, notExplicit } from "./errors.js";
import type { Judgement, Rule } from "./judgement.js";
import { lintApp, lintDecompQualified, lintForall, lintHalf, lintInst, lintQualified } from "./rules/fc.js";
import { lintComp, lintDecompT, lintRefl, lintSym, lintTrans, lintVarL, lintVarT } from "./rules/figure3.js";
import { lintAnnotation, lintLet } from "./rules/notation.js";
import { lintPhantom, requireRole } from "./rules/roles.js";
import type { Mark, Scope } from "./scope.js";
import type { Equation } from "./types.js";

export function lintCoercion(scope: Scope, co: Coercion): Judgement {
  switch (co.tag) {
    case "Var":
      return lintVarL(scope, co) ?? lintGlobal(scope, co, co, []);
    case "Inst":
      return lintWithTypes(scope, co);
    case "Refl":
      return lintRefl(scope, co);
    case "Sym":
      return lintSym(scope, co);
    case "Trans":
      return lintTrans(scope, co);
    case "Con":
    case "Promoted":
      return co.args.length === 0 ? lintBareHead(scope, co, co, []) : lintComp(scope, co);
    case "Decomp": {
      const premise = lintCoercion(scope, co.coercion);
      const { left, right } = premise;
      return left.tag === "Qualified" && right.tag === "Qualified"
        ? lintDecompQualified(scope, co, premise, [left, right])
        : lintDecompT(scope, co, premise);
    }
    case "App":
      return lintApp(scope, co);
    case "Left":
    case "Right":
      return lintHalf(scope, co);
    case "Forall":
      return lintForall(scope, co);
    case "Qualified":
      return lintQualified(scope, co);
    case "Let":
      return lintLet(scope, co);
    case "Annotated":
      return lintAnnotation(scope, co);
    case "Hole":
      throw notExplicit(co.span, "this coercion is a hole");
  }
}

/** The types after an axiom are its parameters, and those after a type's name may be its `@` arguments. */
function lintWithTypes(scope: Scope, co: Tagged<Coercion, "Inst">): Judgement {
  const head = co.coercion;
  if (head.tag === "Var" && !scope.coercions.get(head.name)) return lintGlobal(scope, co, head, co.types);
  const isBare = (head.tag === "Con" || head.tag === "Promoted") && head.args.length === 0;
  return isBare && scope.head(head).kindArity > 0 ? lintBareHead(scope, co, head, co.types) : lintInst(scope, co);
}

/** An axiom shadows the built-in `phantom`. */
function lintGlobal(scope: Scope, co: Coercion, head: Tagged<Coercion, "Var">, types: readonly Type[]): Judgement {
  const isPhantom = head.name === phantomName && !scope.globals.axioms.get(head.name);
  return isPhantom ? lintPhantom(scope, co, types) : lintVarT(scope, co, head, types);
}

/** In `T @t̄` the first types are `T`'s own, and any further one is Inst. */
function lintBareHead(
  scope: Scope,
  { span }: Coercion,
  head: Tagged<Coercion, "Con" | "Promoted">,
  more: readonly Type[],
): Judgement {
  const types = [...(head.kindArgs ?? []), ...more];
  const kindArgs = types.splice(0, scope.head(head).kindArity);
  const own = { ...head, kindArgs, span };
  return types.length === 0 ? lintComp(scope, own) : lintInst(scope, { tag: "Inst", coercion: own, types, span });
}

/**
 * Lints a coercion that a term or a query uses. It must start and end where `needed` says, on the sides that `needed`
 * gives; `use` names the construct for the message. Without a role it is a cast's, and may be representational.
 */
export function lintEvidence(scope: Scope, co: Coercion, use: string, needed: Partial<Equation>): Judgement {
  const mark = scope.mark();
  try {
    const proof = lintCoercion(scope, co);
    requireProves(proof, use, needed);
    scope.run.coercionsVerified++;
    scope.run.options.onJudgement?.(proof);
    return proof;
  } catch (error) {
    const { left, right, role = "representational" } = needed;
    if (error instanceof LintError && left && right) error.goal = goalAt(scope, mark, { left, right, role }, co.span);
    throw error;
  }
}

/** The rule blamed is the last one of the derivation, whose conclusion is not the one needed. */
export function requireProves(
  proof: Judgement,
  use: string,
  needed: Partial<Equation>,
  blamed: Rule = proof.rule,
): void {
  const { left = proof.left, right = proof.right, role = proof.role } = needed;
  if (proof.left === left && proof.right === right) {
    const step = { rule: blamed, coercion: proof.coercion, premises: [proof] };
    requireRole(step, proof, needed.role ?? "representational", use);
    return;
  }
  throw badCoercion(
    blamed,
    proof.coercion,
    [proof],
    (show) => {
      const need = needed.right
        ? `\`${show.equation({ left, right, role })}\``
        : `one that starts at \`${show.type(left)}\``;
      return `this coercion proves \`${show.equation(proof)}\`, but ${use} needs ${need}`;
    },
    proof.left === left ? { left: proof.right, right } : { left: proof.left, right: left },
  );
}

export function goalAt(scope: Scope, mark: Mark, { left, right, role }: Equation, span: Span): Goal {
  const givens = scope.coercions.entries(mark.coercions).map(([, assumption]) => assumption);
  return { left, right, role, span, types: scope.types.entries(mark.types), givens };
}
