/** The end of a declaration's inference: its constraints are solved, and what is left is reported. */
import { append } from "../../core/lists.js";
import type { Declaration as CoreDeclaration } from "../../core/tree.js";
import { hasUnsolved, unsolvedProblems } from "../constraints/unsolved.js";
import { inconsistency } from "../constraints/unsolved-messages.js";
import { Emitter } from "../emit/emitter.js";
import type { Inference } from "../terms/inference.js";

/**
 * Reports the errors of a solved declaration, and emits it if it has none. If its written evidence is in doubt it is
 * emitted all the same, for Lint to say what is wrong.
 */
export function conclude<Emitted extends CoreDeclaration>(
  cx: Inference,
  emit: (out: Emitter) => Emitted[],
): Emitted[] | undefined {
  const { session, doubt } = cx;
  if (doubt && cx.usesBroken) session.problems.push(doubt);
  if (cx.isAbandoned || (doubt && cx.usesBroken)) return undefined;
  if (!doubt && (reportUnsolved(cx) || cx.usesBroken)) return undefined;
  const out = new Emitter(session);
  const emitted = session.attempt(cx.span, () => emit(out));
  const fault = doubt ?? out.missingCast;
  if (fault && emitted) for (const declaration of emitted) session.output.doubted.set(declaration, fault);
  return emitted;
}

/** For a declaration that Lint has accepted as written: whatever else inference could not do is no error. */
export function reportInconsistencies(cx: Inference): void {
  append(
    cx.session.problems,
    cx.inconsistent.flatMap((scope) => inconsistency(cx, scope) ?? []),
  );
}

/** Returns whether anything is left that keeps the declaration from being emitted. */
function reportUnsolved(cx: Inference): boolean {
  if (cx.root.isSolved && cx.inconsistent.length === 0) return false;
  const problems = unsolvedProblems(cx);
  append(cx.session.problems, problems);
  return hasUnsolved(cx) || problems.some(({ severity }) => severity === "error");
}
