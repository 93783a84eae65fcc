/** Tells Haskell that the grammar leaves out from what is no Haskell at all. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Chunk } from "../../syntax/chunk.js";
import type { SyntaxProblem } from "../../syntax/syntax-error.js";
import { lowerCaseName } from "./lower-case.js";
import { misspacedMark } from "./marks.js";

export function unsupported(span: Span, construct: string): Problem {
  return new Problem("unsupported", span, `fclint does not support ${construct}`);
}

const declaresType = /^(data|newtype|type|class)\b/;
const hasTerms = /^(?!(module|import|data|newtype|type)\b)/;
const shadowedOperators = "type operators named `.`, `!` or `*`";
const reservedOperators = "operators named `~` or `@`";

/** How to know a construct: by its declaration, and by the text before and after the place where parsing stops. */
const constructs: readonly { name: string; declaration?: RegExp; before?: RegExp; after?: RegExp }[] = [
  { name: "data families", declaration: /^(data|newtype)\s+(family|instance)\b/ },
  { name: "associated data types", declaration: /^(class|instance)\b/, after: /^(data|newtype)\b/ },
  { name: "closed type families", declaration: /^type\s+family\b/, after: /^where\b/ },
  { name: "functional dependencies", declaration: /^class\b/, before: /^(?!.*\bwhere\b)/s, after: /^\|/ },
  { name: "injectivity annotations", declaration: /^(type|class)\b/, after: /^(=[^|\n]*)?\|[\w\s]*->/ },
  { name: "default signatures", declaration: /^class\b/, after: /^default\b/ },
  { name: "datatype contexts", declaration: /^(data|newtype)\b(?:(?!\bwhere\b)[^=])*=>/ },
  { name: "role annotations", declaration: /^type\s+role\b/ },
  { name: "standalone kind signatures", declaration: /^type\s+\S+\s*::/ },
  { name: "deriving strategies", declaration: /\bderiving\s+(stock|newtype|anyclass)\b|\bderiving\b.*\bvia\b/ },
  { name: "the foreign function interface", declaration: /^foreign\b/ },
  { name: "`default` declarations", declaration: /^default\s*\(/ },
  { name: "pattern synonyms", declaration: /^pattern\s+[A-Z(]/ },
  { name: "`#!` lines", declaration: /^#!/ },
  { name: "the C preprocessor", declaration: /^#/ },
  { name: "promoted constructors", after: /^'[A-Z[(:](?!')/ },
  { name: "record wildcards", before: /[{,]\s*$/, after: /^\.\.\s*\}/ },
  { name: "record puns", before: /\{([^{}]*,)?\s*[a-z]\w*\s*$/, after: /^[,}]/ },
  { name: "multi-way `if`", before: /\bif\s*$/, after: /^\|/ },
  { name: "tuple sections", declaration: hasTerms, before: /\([\s,]*,\s*$/ },
  { name: "tuple sections", declaration: hasTerms, before: /,\s*$/, after: /^\)/ },
  { name: "parallel comprehensions", before: /\[.*<-/, after: /^\|.*<-/ },
  { name: "kinds as types", before: /\p{Lu}[\w']*\s+$/u, after: /^\*\s*($|\)|->)/ },
  { name: "kinds as types", before: /(::|->)\s*$/, after: /^\*(\s*($|\))|\s+->)/ },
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
  if (problem.expected.includes("a kind") && /^[\p{L}[(']/u.test(rest))
    return unsupported(problem.span, "promoted and polymorphic kinds, or `Constraint`");
  if (problem.expected.includes("a type variable") && /^[\d"]/.test(rest))
    return unsupported(problem.span, "type-level literals");
  return lowerCaseName(chunk, problem) ?? misspacedMark(chunk, problem) ?? problem;
}
