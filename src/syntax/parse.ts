import { type Problem, problemOf } from "../core/problem.js";
import type { Declaration, Extension, Plain, Program } from "../core/tree.js";
import { createParser } from "../generated/fc-parser.js";
import type { Chunk } from "./chunk.js";
import { fcActions } from "./fc-actions.js";
import { Language, type ParseOptions, parseChunk } from "./parse-chunk.js";
import { unreadable } from "./recovery.js";
import { Sparing } from "./sparing.js";
import { splitDeclarations } from "./split.js";

export interface Parsed<X extends Extension = Plain> {
  /** A declaration that could not be read is `Unreadable`, and has its entry in `problems`. */
  readonly program: Program<X>;
  readonly problems: readonly Problem[];
}

const fc: Language = new Language("FC", fcActions, createParser);

/** `base` is the offset at which the text lies among the sources of the run. */
export function parseFc(text: string, base: number, options: ParseOptions): Parsed {
  const program: Declaration[] = [];
  const problems: Problem[] = [];
  const parse = (chunk: Chunk): Declaration => parseChunk(fc, chunk, options) as Declaration;
  const sparing = options.sparesMemory ? new Sparing(parse) : undefined;
  splitDeclarations(text, base, (chunk) => {
    try {
      const parsed = parse(chunk);
      program.push(sparing ? sparing.standIn(parsed, chunk) : parsed);
    } catch (thrown) {
      const problem = problemOf(thrown, chunk.span);
      if (problem) problems.push(problem);
      program.push(unreadable(chunk));
    }
  });
  return { program, problems };
}
