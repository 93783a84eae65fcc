import { Problem } from "../core/problem.js";
import type { Actions } from "./actions.js";
import type { Chunk } from "./chunk.js";
import { type GrammarName, parseWithOhm } from "./ohm-parser.js";
import { syntaxError } from "./syntax-error.js";

export interface ParseOptions {
  readonly maxNesting: number;
  readonly parser: "generated" | "ohm";
  /** Whether most of each FC declaration is parsed on demand instead of kept. */
  readonly sparesMemory?: boolean;
}

export type ParseResult =
  { readonly matched: true; readonly value: unknown } | { readonly matched: false; readonly position: number };

export type CreateParser = (actions: Actions) => (chunk: Chunk) => ParseResult;

export class Language {
  private parser: ReturnType<CreateParser> | undefined;

  constructor(
    readonly grammar: GrammarName,
    readonly actions: Actions,
    private readonly createParser: CreateParser,
  ) {}

  parse(chunk: Chunk): ParseResult {
    this.parser ??= this.createParser(this.actions);
    return this.parser(chunk);
  }
}

/** ohm-js needs much time, memory and stack, so it words the errors only of declarations up to this size. */
const largestForOhm = { length: 20_000, depth: 40 };

function suitsOhm(chunk: Chunk): boolean {
  return chunk.text.length <= largestForOhm.length && chunk.depth <= largestForOhm.depth;
}

/** The value that the language's actions give the declaration. Throws a `Problem` if there is none. */
export function parseChunk(language: Language, chunk: Chunk, options: ParseOptions): unknown {
  if (chunk.problem) throw chunk.problem;
  if (chunk.text.length > options.maxNesting && chunk.depth > options.maxNesting)
    throw nestedTooDeeply(chunk, options.maxNesting);
  const isFc = language.grammar === "FC";
  if (options.parser === "generated") {
    try {
      const result = language.parse(chunk);
      if (result.matched) return result.value;
      if (!suitsOhm(chunk)) throw syntaxError(chunk, result.position, undefined, isFc);
    } catch (thrown) {
      // An action may have objected to a match that the parser would have abandoned.
      if (!(thrown instanceof Problem && suitsOhm(chunk))) throw thrown;
    }
  }
  const result = parseWithOhm(language.grammar, language.actions, chunk);
  if (!result.matched) throw syntaxError(chunk, result.position, result.expected, isFc);
  return result.value;
}

function nestedTooDeeply({ span, depth }: Chunk, limit: number): Problem {
  const message = `this declaration is nested ${depth} deep, and the limit is ${limit}; \`--max-nesting\` raises it`;
  return new Problem("limit", span, message);
}
