import { type Problem, problemOf } from "../core/problem.js";
import type { Declaration, Extension, Plain, Program } from "../core/tree.js";
import { listActions } from "./actions.js";
import { declarationActions } from "./declaration-actions.js";
import { type Language, type ParseOptions, parseChunk } from "./parse-chunk.js";
import { unreadable } from "./recovery.js";
import { splitDeclarations } from "./split.js";
import { termActions, tokenActions } from "./term-actions.js";
import { coercionActions, typeActions } from "./type-actions.js";

export interface Parsed<X extends Extension = Plain> {
  /** A declaration that could not be read is `Unreadable`, and has its entry in `problems`. */
  readonly program: Program<X>;
  readonly problems: readonly Problem[];
}

export const fc: Language = {
  grammar: "FC",
  actions: {
    ...listActions,
    ...typeActions,
    ...coercionActions,
    ...tokenActions,
    ...termActions,
    ...declarationActions,
  },
};

/** `base` is the offset at which the text lies among the sources of the run. */
export function parseFc(text: string, base: number, options: ParseOptions): Parsed {
  const program: Declaration[] = [];
  const problems: Problem[] = [];
  for (const chunk of splitDeclarations(text, base)) {
    try {
      program.push(parseChunk(fc, chunk, options) as Declaration);
    } catch (thrown) {
      const problem = problemOf(thrown, chunk.span);
      if (problem) problems.push(problem);
      program.push(unreadable(chunk));
    }
  }
  return { program, problems };
}
