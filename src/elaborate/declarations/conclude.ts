/** The end of a declaration's inference: its constraints are solved, and what is left is reported. */
import type { Declaration as CoreDeclaration } from "../../core/tree.js";
import { hasUnsolved, inconsistencies, unsolvedProblems } from "../constraints/unsolved.js";
import type { Emitter } from "../emit/emitter.js";
import { defaultKinds } from "../kinding/open-kinds.js";
import type { Inference } from "../terms/inference.js";
import type { Session } from "./session.js";

/**
 * Reports the errors of a solved declaration, and emits it if it has none. If its written evidence is in doubt it is
 * emitted all the same, for Lint to say what is wrong.
 */
export function conclude<Emitted extends CoreDeclaration>(
  session: Session,
  cx: Inference,
  emit: (out: Emitter) => Emitted[],
): Emitted[] | undefined {
  const { doubt } = cx;
  if (doubt && cx.usesBroken) session.problems.push(doubt);
  if (cx.isAbandoned || (doubt && cx.usesBroken)) return undefined;
  if (!doubt && (reportUnsolved(session, cx) || cx.usesBroken)) return undefined;
  defaultKinds(cx);
  for (const span of cx.writtenEvidence) session.output.writtenEvidence.add(span);
  const out = session.emitter();
  const emitted = session.attempt(cx.span, () => emit(out));
  const fault = doubt ?? out.missingCast;
  if (fault && emitted) for (const declaration of emitted) session.output.doubted.set(declaration, fault);
  return emitted;
}

/** For a declaration that Lint has accepted as written: whatever else inference could not do is no error. */
export function reportInconsistencies(session: Session, cx: Inference): void {
  for (const problem of inconsistencies(cx)) session.problems.push(problem);
}

/** Returns whether anything is left that keeps the declaration from being emitted. */
function reportUnsolved(session: Session, cx: Inference): boolean {
  if (cx.root.isSolved && cx.inconsistent.length === 0) return false;
  const problems = unsolvedProblems(cx, cx.usesBroken);
  for (const problem of problems) session.problems.push(problem);
  return hasUnsolved(cx) || problems.some(({ severity }) => severity === "error");
}
