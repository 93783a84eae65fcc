import { type Problem, problemOf } from "../../core/problem.js";
import { createParser } from "../../generated/haskell-parser.js";
import type { Chunk } from "../../syntax/chunk.js";
import { Language, type ParseOptions, parseChunk } from "../../syntax/parse-chunk.js";
import { SyntaxProblem } from "../../syntax/syntax-error.js";
import { haskellActions } from "./actions.js";
import type { Declaration } from "./ast.js";
import { splitModule } from "./split.js";
import { classify } from "./unsupported.js";

const haskell: Language = new Language("Haskell", haskellActions, createParser);

export interface ParsedModule {
  readonly declarations: readonly Declaration[];
  readonly unreadable: readonly Chunk[];
  readonly problems: readonly Problem[];
}

export function parseHaskell(text: string, base: number, options: ParseOptions): ParsedModule {
  const [declarations, unreadable, problems]: [Declaration[], Chunk[], Problem[]] = [[], [], []];
  splitModule(text, base, (chunk) => {
    try {
      declarations.push(parseChunk(haskell, chunk, options) as Declaration);
    } catch (thrown) {
      const problem = thrown instanceof SyntaxProblem ? classify(chunk, thrown) : problemOf(thrown, chunk.span);
      if (problem) problems.push(problem);
      unreadable.push(chunk);
    }
  });
  return { declarations, unreadable, problems };
}
