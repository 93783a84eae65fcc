import { type Problem, problemOf } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Declaration, Expr, Extension, Plain, Program, Tagged } from "../core/tree.js";
import { createParser } from "../generated/fc-parser.js";
import type { Chunk } from "./chunk.js";
import { fcActions } from "./fc-actions.js";
import { Language, type ParseOptions, parseChunk } from "./parse-chunk.js";
import { unreadable } from "./recovery.js";
import { splitDeclarations } from "./split.js";

export interface Parsed<X extends Extension = Plain> {
  /** A declaration that could not be read is `Unreadable`, and has its entry in `problems`. */
  readonly program: Program<X>;
  readonly problems: readonly Problem[];
}

type Binding = Tagged<Declaration, "Binding">;

export const fc: Language = new Language("FC", fcActions, createParser);

/**
 * A tree takes dozens of times the memory of its text. This binding parses its body again whenever it is asked for, so a
 * reader that visits each binding once, as Lint does, holds only one body at a time.
 */
class SparingBinding {
  readonly tag = "Binding";
  readonly name: string;
  readonly span: Span;
  readonly #chunk: Chunk;
  readonly #options: ParseOptions;

  constructor({ name, span }: Binding, chunk: Chunk, options: ParseOptions) {
    this.name = name;
    this.span = span;
    this.#chunk = chunk;
    this.#options = options;
  }

  get value(): Expr {
    return (parseChunk(fc, this.#chunk, this.#options) as Binding).value;
  }
}

/** `base` is the offset at which the text lies among the sources of the run. */
export function parseFc(text: string, base: number, options: ParseOptions): Parsed {
  const program: Declaration[] = [];
  const problems: Problem[] = [];
  splitDeclarations(text, base, (chunk) => {
    try {
      const parsed = parseChunk(fc, chunk, options) as Declaration;
      program.push(
        options.sparesMemory && parsed.tag === "Binding" ? new SparingBinding(parsed, chunk, options) : parsed,
      );
    } catch (thrown) {
      const problem = problemOf(thrown, chunk.span);
      if (problem) problems.push(problem);
      program.push(unreadable(chunk));
    }
  });
  return { program, problems };
}
