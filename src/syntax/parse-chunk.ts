import { Problem } from "../core/problem.js";
import type { Actions } from "./actions.js";
import type { Chunk } from "./chunk.js";
import { type GrammarName, parseWithOhm } from "./ohm-parser.js";
import { syntaxError } from "./syntax-error.js";

export interface ParseOptions {
  readonly maxNesting: number;
}

export interface Language {
  readonly grammar: GrammarName;
  readonly actions: Actions;
}

/** The value that the language's actions give the declaration. Throws a `Problem` if there is none. */
export function parseChunk({ grammar, actions }: Language, chunk: Chunk, options: ParseOptions): unknown {
  if (chunk.problem) throw chunk.problem;
  if (chunk.depth > options.maxNesting) throw nestedTooDeeply(chunk, options.maxNesting);
  const result = parseWithOhm(grammar, "Declaration", actions, chunk);
  if (!result.matched) throw syntaxError(chunk, result.position, result.expected);
  return result.value;
}

function nestedTooDeeply({ span, depth }: Chunk, limit: number): Problem {
  const message = `this declaration is nested ${depth} deep, and the limit is ${limit}; \`--max-nesting\` raises it`;
  return new Problem("limit", span, message);
}
