/** The judgement `γ : s ~ t`. The rules themselves are in `rules/`. */
import type { Span } from "../core/span.js";
import type { Coercion } from "../core/tree.js";
import { badCoercion, type Goal, LintError, notExplicit } from "./errors.js";
import type { Judgement, Rule } from "./judgement.js";
import { lintApp, lintForall, lintHalf, lintInst, lintQualified } from "./rules/fc.js";
import { lintComp, lintDecompT, lintRefl, lintSym, lintTrans, lintVarL, lintVarT } from "./rules/figure3.js";
import { lintAnnotation, lintLet } from "./rules/notation.js";
import type { Mark, Scope } from "./scope.js";
import type { Equation } from "./types.js";

export function lintCoercion(scope: Scope, co: Coercion): Judgement {
  switch (co.tag) {
    case "Var":
      return lintVarL(scope, co) ?? lintVarT(scope, co, co, []);
    case "Inst":
      return co.coercion.tag === "Var" && !scope.coercions.get(co.coercion.name)
        ? lintVarT(scope, co, co.coercion, co.types)
        : lintInst(scope, co);
    case "Refl":
      return lintRefl(scope, co);
    case "Sym":
      return lintSym(scope, co);
    case "Trans":
      return lintTrans(scope, co);
    case "Con":
      return lintComp(scope, co);
    case "Decomp":
      return lintDecompT(scope, co);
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

/**
 * Lints a coercion that a term or a query uses. It must start and end where `needed` says, on the sides that `needed`
 * gives; `use` names the construct for the message.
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
    const { left, right } = needed;
    if (error instanceof LintError && left && right) error.goal = goalAt(scope, mark, { left, right }, co.span);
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
  const { left = proof.left, right = proof.right } = needed;
  if (proof.left === left && proof.right === right) return;
  throw badCoercion(
    blamed,
    proof.coercion,
    [proof],
    (show) => {
      const need = needed.right ? `\`${show.equation({ left, right })}\`` : `one that starts at \`${show.type(left)}\``;
      return `this coercion proves \`${show.equation(proof)}\`, but ${use} needs ${need}`;
    },
    proof.left === left ? { left: proof.right, right } : { left: proof.left, right: left },
  );
}

export function goalAt(scope: Scope, mark: Mark, { left, right }: Equation, span: Span): Goal {
  const givens = scope.coercions.entries(mark.coercions).map(([, assumption]) => assumption);
  return { left, right, span, types: scope.types.entries(mark.types), givens };
}
