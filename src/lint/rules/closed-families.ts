/** When an equation of a closed family may be used, after "Closed Type Families with Overlapping Equations". */
import type { Coercion } from "../../core/tree.js";
import { Display } from "../display.js";
import { LintError } from "../errors.js";
import { compare, type Stated } from "../overlap.js";
import type { Scope } from "../scope.js";
import { allArguments, type LintType, parts } from "../types.js";
import { isUnknown, Unifier } from "../unifier.js";

/**  F has the equations F ρ̄₁ ~ υ₁, …, F ρ̄ₙ ~ υₙ
 *   each j < i is compatible with i, or ρ̄ⱼ is apart from [t̄/x̄]ρ̄ᵢ
 *   ───────────────────────────────────────────────────────────── NoConflict
 *                 equation i may be used at t̄
 *
 * Two equations are compatible if they agree wherever both apply. Patterns are apart from arguments if they do not unify,
 * even as infinite types, with each variable and each application of a family in the arguments as an unknown. */
export function requireNoConflict(scope: Scope, equation: Stated, target: LintType, co: Coercion): void {
  if (!equation.head.isClosed) return;
  for (const earlier of scope.run.equations.before(equation, target)) {
    const unifier = new Unifier();
    if (unifier.unifyArguments(target, earlier.left) && compare(equation, earlier) === "disagree")
      throw conflict(equation, earlier, target, unifier, co);
  }
}

function conflict(equation: Stated, earlier: Stated, target: LintType, unifier: Unifier, co: Coercion): LintError {
  const substitution = (type: LintType, names: Display, show: Display): string =>
    parts(allArguments(type))
      .filter((part) => isUnknown(part) && unifier.resolved(part) !== part)
      .map((unknown) => `\`${names.type(unknown)} := ${show.type(unifier.resolved(unknown))}\``)
      .join(", ");
  const describe = (show: Display): string => {
    // The equation's variables are its own, even where the program's have the same names.
    const own = new Display();
    const [used, stated] = [show.type(target), own.equation(earlier)];
    const [guess, match] = [substitution(target, show, show), substitution(earlier.left, own, show)];
    const verb = parts([target]).some(({ tag }) => tag === "Forall") ? "might apply" : "applies";
    const how = guess ? `might apply, under the substitution ${guess}` : `${verb}${match && `, with ${match}`}`;
    return `\`${equation.name}\` cannot be used at \`${used}\`: the earlier equation \`${earlier.name}\`, \`${stated}\`, ${how}`;
  };
  const notes = ["an equation may be used only where each earlier one cannot apply, or gives the same result"];
  return new LintError("bad-coercion", co.span, describe, { rule: "VarT", coercion: co, premises: [], notes });
}
