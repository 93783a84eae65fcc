/** FC here has no coercions between kinds, so a proof that would change one cannot be written. */
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import { areApart } from "./apartness.js";
import { showEquation } from "./display.js";
import { children, headOf, isKindApplication } from "./inspect.js";
import { kindOf, sameSortOfContext } from "./kinds.js";
import { substitute, zonk } from "./substitution.js";
import type { Equation, Kind, Ty } from "./types.js";

/**
 * The solvers take `f a ~ g b` for a clash if `a` and `b` have different kinds, and likewise two `forall`s or `=>`s. These
 * are those kinds, if they may yet turn out to be equal.
 */
export function kindsInTheWay({ left, right }: Equation): Equation | undefined {
  const different = innerKinds(zonk(left), zonk(right))
    .map(([first, second]) => ({ left: zonk(first), right: zonk(second) }))
    .filter((kinds) => kinds.left !== kinds.right);
  return different.some((kinds) => areApart([kinds.left], [kinds.right])) ? undefined : different[0];
}

function innerKinds(left: Ty, right: Ty): (readonly [Kind, Kind])[] {
  if (left.tag === "Forall" && right.tag === "Forall") {
    const theirs = right.binders.slice(0, left.binders.length);
    return theirs.map(({ kind }, i) => [left.binders[i].kind, substitute(kind, theirs, left.binders)]);
  }
  if (left.tag === "Qualified" && right.tag === "Qualified")
    return sameSortOfContext(left, right) ? [[kindOf(children(left)[0]), kindOf(children(right)[0])]] : [];
  if (left.tag !== "App" || right.tag !== "App" || isKindApplication(left) || isKindApplication(right)) return [];
  return headOf(left).tag === "Con" && headOf(right).tag === "Con" ? [] : [[kindOf(left.arg), kindOf(right.arg)]];
}

export function needsKindCoercion({ left, right }: Equation, span: Span): Problem {
  const message = `this needs the kind coercion \`${showEquation({ left, right })}\`, and kind coercions are not supported`;
  return new Problem("unsupported", span, message, { notes: ["two kinds are equal only up to renaming and synonyms"] });
}
