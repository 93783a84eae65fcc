/** Tells Haskell that the grammar leaves out from what is no Haskell at all. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Chunk } from "../../syntax/chunk.js";
import type { SyntaxProblem } from "../../syntax/syntax-error.js";
import { lowerCaseName } from "./lower-case.js";
import { misspacedMark } from "./marks.js";

export function unsupported(span: Span, construct: string, notes: readonly string[] = []): Problem {
  return new Problem("unsupported", span, `fclint does not support ${construct}`, { notes });
}

/** GHC itself can compile what fclint leaves out. */
export function pointingToGhc(problem: Problem): Problem {
  if (problem.code !== "unsupported") return problem;
  return new Problem(
    problem.code,
    problem.span,
    `${problem.message}; try \`fclint ghc\`, which lints GHC's own Core`,
    problem,
  );
}

const declaresType = /^(data|newtype|type|class)\b/;
const hasTerms = /^(?!(module|import|data|newtype|type)\b)/;
const shadowedOperators = "type operators named `.`, `!` or `*`";
const reservedOperators = "operators named `~` or `@`";

/** How to know a construct: by its declaration, and by the text before and after the place where parsing stops. */
const constructs: readonly { name: string; declaration?: RegExp; before?: RegExp; after?: RegExp }[] = [
  { name: "injectivity annotations", declaration: /^(type|class)\b/, after: /^(=[^|\n]*)?\|[\w\s]*->/ },
  {
    name: "injectivity annotations",
    declaration: /^type\s+family\b/,
    before: /^(?!.*\bwhere\b)/s,
    after: /^=\s*\(?[a-z]/,
  },
  { name: "default signatures", declaration: /^class\b/, after: /^default\b/ },
  { name: "datatype contexts", declaration: /^(data|newtype)\b(?:(?!\bwhere\b)[^=])*=>/ },
  { name: "datatype contexts", declaration: /^instance\b/, before: /\b(data|newtype)\b[^=\p{Cc}]*$/u, after: /^=>/ },
  { name: "standalone kind signatures", declaration: /^type\s+\S+\s*::/ },
  { name: "deriving strategies", declaration: /\bderiving\s+(stock|newtype|anyclass)\b|\bderiving\b.*\bvia\b/ },
  { name: "the foreign function interface", declaration: /^foreign\b/ },
  { name: "`default` declarations", declaration: /^default\s*\(/ },
  { name: "pattern synonyms", declaration: /^pattern\s+[A-Z(]/ },
  { name: "`#!` lines", declaration: /^#!/ },
  { name: "the C preprocessor", declaration: /^#/ },
  { name: "record wildcards", before: /[{,]\s*$/, after: /^\.\.\s*\}/ },
  { name: "record puns", before: /\{([^{}]*,)?\s*[a-z]\w*\s*$/, after: /^[,}]/ },
  { name: "multi-way `if`", before: /\bif\s*$/, after: /^\|/ },
  { name: "tuple sections", declaration: hasTerms, before: /\([\s,]*,\s*$/ },
  { name: "tuple sections", declaration: hasTerms, before: /,\s*$/, after: /^\)/ },
  { name: "parallel comprehensions", before: /\[.*<-/, after: /^\|.*<-/ },
  { name: reservedOperators, before: /(^|[\p{Cc};{])\s*[\w']+\s+$/u, after: /^[~@]\s[^\n>]*=/ },
  { name: reservedOperators, before: /\($/, after: /^[~@]\)/ },
  {
    name: shadowedOperators,
    declaration: declaresType,
    before: /^[\w\s'(]*\s\(?[a-z][\w']*\s*$/,
    after: /^[.!]\s*[a-z]/,
  },
  { name: shadowedOperators, declaration: declaresType, before: /^[\w\s]*\($/, after: /^[.!*]\)/ },
  { name: "operators outside ASCII", after: /^(?![∀→⇒∷←★])(?=\P{ASCII})\p{S}/u },
  { name: "inferred type variables", before: /\bforall\b[^.]*$/, after: /^\{/ },
];

/** The problem to report for a declaration that does not parse. */
export function classify(chunk: Chunk, problem: SyntaxProblem): Problem {
  const { text } = chunk;
  const earlier = text.slice(Math.max(0, problem.position - 200), problem.position);
  const rest = text.slice(problem.position);
  const known = constructs.find(({ declaration, before, after }) => {
    return declaration?.test(text) !== false && before?.test(earlier) !== false && after?.test(rest) !== false;
  });
  if (known) return unsupported(problem.span, known.name);
  if (problem.expected.includes("a type variable") && /^@[^\s]/.test(rest) && /\s$/.test(earlier))
    return unsupported(problem.span, "`@` arguments in types");
  if (problem.expected.includes("a type variable") && /^[\d"]/.test(rest))
    return unsupported(problem.span, "type-level literals");
  return lowerCaseName(chunk, problem) ?? misspacedMark(chunk, problem) ?? problem;
}
