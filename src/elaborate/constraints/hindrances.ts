/** What keeps a wanted from a proof that its author may have expected. */
import type { Failure } from "../../solve/solver.js";
import type { Axioms } from "../../types/axioms.js";
import { Display } from "../../types/display.js";
import { headOf } from "../../types/inspect.js";
import { partsWith, sides } from "../../types/substitution.js";
import { type Equation, Has } from "../../types/types.js";

export function hindrances({ verdict, residual }: Failure, axioms: Axioms, show: Display): string[] {
  if (verdict === "refuted") return [];
  return [blockedEquation(residual, axioms, show), withoutRepresentation(residual[0], axioms, show)].filter(
    (note) => note !== undefined,
  );
}

function blockedEquation(residual: readonly Equation[], axioms: Axioms, show: Display): string | undefined {
  // The innermost comes last, and is the cause of the others.
  for (const call of [...partsWith(Has.family, sides(residual))].reverse()) {
    const blockage = call.tag === "FamilyApp" ? axioms.blockage(call) : undefined;
    if (!blockage) continue;
    const [matching, earlier] = blockage.map((axiom) => `\`${new Display().showEquation(axiom)}\` (\`${axiom.name}\`)`);
    return `\`${show.show(call)}\` matches ${matching}, but the earlier ${earlier} might still apply`;
  }
  return undefined;
}

function withoutRepresentation(equation: Equation, axioms: Axioms, show: Display): string | undefined {
  if (!equation.role) return undefined;
  for (const side of sides([equation])) {
    const head = headOf(side);
    if (head.tag === "Con" && head.sort === "data family")
      return `no instance gives \`${show.show(side)}\` a representation`;
    if (head.tag === "Con" && head.sort === "newtype" && axioms.representationsOf(head).length === 0)
      return `the representation of \`${head.name}\` is not known here`;
    if (head.tag === "Rigid" && head !== side && head === headOf(equation.left) && head === headOf(equation.right))
      return `the roles of the variable \`${show.show(head)}\` are not known, so its arguments must be the same types`;
  }
  return undefined;
}
