/** Says in plain words what the parser expected, and what it found. */
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import { type Chunk, layoutTokens } from "./chunk.js";

/** When all of `signs` would do, the phrase is named instead of each token that can start it. */
const phrases: readonly { name: string; signs: string[]; starts: string[] }[] = [
  {
    name: "an expression",
    signs: ["\\", "a literal"],
    starts: ["a variable", "a constructor", "(", "[", "let", "letrec", "case", "if", "do", "-", "_"],
  },
  {
    name: "a coercion",
    signs: ["<", "a hole"],
    starts: ["a variable", "a constructor", "(", "[", "let", "forall", "'", "sym", "left", "right", "decomp"],
  },
  {
    name: "a type",
    signs: ["a type variable", "["],
    starts: ["a constructor", "a unification variable", "(", "_", "forall", "!", "*", "'", "':", "@"],
  },
  { name: "a pattern", signs: ["a literal", "_"], starts: ["a variable", "a constructor", "(", "[", "-", "~", "!"] },
  { name: "an argument", signs: ["a literal", "@"], starts: ["a variable", "a constructor", "(", "[", "@~"] },
  { name: "a binder", signs: ["a variable", "@~", "_"], starts: ["(", "@"] },
  {
    name: "a declaration",
    signs: ["data", "type"],
    starts: [
      "axiom",
      "extern",
      "query",
      "a variable",
      "(",
      "newtype",
      "class",
      "instance",
      "import",
      "infix",
      "infixl",
      "infixr",
    ],
  },
];

function describeExpected(raw: readonly string[]): string {
  const remaining = new Set(
    raw.map((text) => text.replace(/^"(.+)"$/, "$1")).filter((text) => !/^not |^a space$/.test(text)),
  );
  const named: string[] = [];
  for (const { name, signs, starts } of phrases) {
    if (!signs.every((sign) => remaining.has(sign))) continue;
    named.push(name);
    for (const token of [...signs, ...starts]) remaining.delete(token);
  }
  if (remaining.delete("`")) remaining.add("a backquote");
  if (remaining.delete("end of input")) remaining.add("the end of the declaration");
  const tokens = [...remaining].sort().map((text) => (text.includes(" ") ? text : `\`${text}\``));
  const all = [...named, ...tokens];
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : (all[0] ?? "something else");
}

function tokenAt(text: string, position: number): string {
  const token = /[\p{L}\p{N}_][\p{L}\p{N}_']*|[!#$%&*+./<=>?@\\^|~:-]+|./suy;
  token.lastIndex = position;
  return token.exec(text)?.[0].slice(0, 40) ?? "";
}

/** Mistakes that a list of expected tokens would not explain. */
function specialCause(found: string, rest: string): string | undefined {
  if (/[\u2018\u2019\u201C\u201D\u201E\u201A]/.test(found)) {
    return `\`${found}\` is a typographic quote, as word processors write; use a plain \`${/[\u2018\u2019\u201A]/.test(found) ? "'" : '"'}\``;
  }
  if (/[\u2013\u2014\u2212]/.test(found))
    return `\`${found}\` is a typographic dash, as word processors write; use plain hyphens`;
  if (found === "\uFFFD") return "this byte is not text in the file's encoding; save the file as UTF-8";
  if (found === '"' && !/^"([^"\\\n]|\\.)*"/s.test(rest))
    return 'this string is never closed: expected `"` on this line';
  if (found === '"' && /^"[^"]*\\/.test(rest)) return "this string may have an escape that Haskell does not know";
  if (found === "'" && !/^'[^\\]'/u.test(rest)) return "expected a character literal such as `'a'` or `'\\n'`";
  return undefined;
}

function describeFound(found: string, rest: string): string {
  if ([...rest].every((char) => char === layoutTokens.close || char === layoutTokens.open))
    return "the declaration ends here";
  if (found === layoutTokens.separator) return "the next line is not indented enough to continue this one";
  if (found === layoutTokens.close || found === layoutTokens.open) return "the block ends here";
  return `found \`${found}\``;
}

/** Advice for FC, by the token that was found and the text just before it. */
const advice: readonly { found: RegExp; before: RegExp; note: string }[] = [
  {
    found: /^;$/,
    before: /(\bby\b|\|>|\u25B7|@~)\s*[^\s;][^;]*$/,
    note: "a chain of coercions needs parentheses here, as in `(g ; h)`",
  },
  {
    found: /^@/,
    before: /^(?:data|newtype|type)\s|(?:::|\u2237|~)[^=]*$/,
    note: "the `@` binders or arguments of a type come straight after its name, as in `T @k a`; as an argument, that needs parentheses",
  },
  { found: /^#/, before: /[~\u223C]\s*\p{L}*\s*$/u, note: "an equality is written `~`, or `~R#` without spaces" },
  {
    found: /^(?:=|where)$/,
    before: /^data\s+family\s/,
    note: "a data family has no constructors; give it a `data instance` or a `newtype instance`",
  },
  { found: /^=$/, before: /^type\s+family\s(?!.*\bwhere\b)/s, note: "the equations of a closed family follow `where`" },
  {
    found: /^[~\u223C]/,
    before: /^type\s+family\s.*\bwhere\b/s,
    note: "an equation is `F a = type`, or `axiom name a :: F a ~ type`",
  },
  { found: /^[\p{Ll}_]/u, before: /(?<![\p{L}\p{N}_'])'$/u, note: "only a constructor can be promoted, as in `'K`" },
];

export class SyntaxProblem extends Problem {
  constructor(
    span: Span,
    message: string,
    /** Where in the chunk's text parsing stopped, and what could have come next. */
    readonly position: number,
    readonly expected: readonly string[],
    notes: readonly string[] = [],
  ) {
    super("syntax", span, message, { notes });
  }
}

export function syntaxError(
  chunk: Chunk,
  position: number,
  expected: readonly string[] | undefined,
  isFc: boolean,
): SyntaxProblem {
  const found = tokenAt(chunk.text, position);
  const rest = chunk.text.slice(position, position + 1000);
  const span = chunk.spanOf(position, position + found.length);
  const plain = expected ? `expected ${describeExpected(expected)}, but` : "this does not parse:";
  const before = chunk.text.slice(Math.max(0, position - 200), position);
  const notes = advice
    .filter((each) => isFc && each.found.test(found) && each.before.test(before))
    .map(({ note }) => note);
  return new SyntaxProblem(
    span,
    specialCause(found, rest) ?? `${plain} ${describeFound(found, rest)}`,
    position,
    expected ?? [],
    notes,
  );
}
