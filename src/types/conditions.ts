/** The paper's conditions on top-level equations: Definition 2 (Strong) and Definition 5 (Relaxed). */
import { Conflict, Problem } from "../core/problem.js";
import type { Axioms } from "./axioms.js";
import { showEquation, showType } from "./display.js";
import type { Axiom } from "./evidence.js";
import { PatternUnifier } from "./overlap.js";
import { asUnifiable } from "./pattern-index.js";
import { occurrences, partsWith } from "./substitution.js";
import { type FamilyApp, Has } from "./types.js";

export type Conditions = "strong" | "relaxed" | "none";

/** Axioms may overlap where they agree, except under the Strong Condition and, in Haskell, at an infinite type. */
export function checkOverlap(axiom: Axiom, earlier: Axioms, conditions: Conditions, onlyFinite: boolean): void {
  const { family, args } = axiom.left;
  const candidates = earlier.candidates(family, args, asUnifiable);
  for (const other of candidates.sort((a, b) => a.span.start - b.span.start)) {
    const unifier = new PatternUnifier();
    if (!unifier.unifyAll(args, other.left.args)) continue;
    const agree = unifier.agree(axiom.right, other.right) && !(onlyFinite && unifier.isInfinite(axiom.left));
    if (agree && conditions !== "strong") continue;
    const reason = agree ? "clause 1 of the Strong Condition allows no overlap" : "they disagree where both apply";
    const message = `\`${showEquation(axiom)}\` overlaps the earlier \`${showEquation(other)}\` (\`${other.name}\`), and ${reason}`;
    throw new Conflict("overlap", axiom.span, message, other.span);
  }
}

export function checkTermination(axiom: Axiom, conditions: Conditions): void {
  const isStrong = conditions === "strong";
  const breach = conditions === "none" ? undefined : breachOf(axiom, isStrong);
  if (!breach) return;
  const message = `this equation breaks clause ${breach.clause} of the ${isStrong ? "Strong" : "Relaxed"} Condition: ${breach.reason}`;
  const note = isStrong
    ? "`--conditions relaxed` allows more"
    : "`--conditions none` allows it, and limits reduction by fuel";
  throw new Problem("termination", axiom.span, message, { notes: [note] });
}

export function meetsRelaxedCondition(axiom: Axiom): boolean {
  return breachOf(axiom, false) === undefined;
}

function breachOf(
  { parameters, left, right }: Axiom,
  isStrong: boolean,
): { clause: string; reason: string } | undefined {
  for (const call of partsWith(Has.family, [right])) {
    if (call.tag !== "FamilyApp") continue;
    const shown = (): string => `\`${showType(call)}\``;
    if (isStrong && call !== right)
      return { clause: "2", reason: `the family application ${shown()} is not the whole right-hand side` };
    if (call.args.some((arg) => arg.flags & Has.family))
      return { clause: isStrong ? "2" : "2(a)", reason: `${shown()} has a family among its arguments` };
    const [size, limit] = [sizeOfArguments(call), sizeOfArguments(left)];
    if (size >= limit) {
      const reason = `the arguments of ${shown()} have size ${size}, which is not smaller than the ${limit} on the left`;
      return { clause: isStrong ? "2(a)" : "2(b)", reason };
    }
    const repeated = parameters.find((variable) => occurrences(variable, call) > occurrences(variable, left));
    if (repeated) {
      const reason = `\`${repeated.name}\` occurs more often in ${shown()} than on the left`;
      return { clause: isStrong ? "2(b)" : "2(c)", reason };
    }
  }
  return undefined;
}

/** The number of data constructors and variables. */
function sizeOfArguments(call: FamilyApp): number {
  return call.args.reduce((size, arg) => size + arg.size, 0);
}
