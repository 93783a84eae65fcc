/** Habits from the languages next to FC. Each is named only where it has led to an error, so none changes a verdict. */
import type { Problem } from "../core/problem.js";

interface Habit {
  /** Matches the declaration around the error, with a NUL where the error starts. */
  readonly shape: RegExp;
  readonly cause: string;
  /** The error itself would mislead, so the cause comes first. */
  readonly isHeadline?: true;
}

const typeLambda = "a type abstraction is written `\\ @a -> e`";
const termLambda = "a function is written `\\x -> e`";
const haskellOnly = "is Haskell and not FC; a Haskell file's name ends in `.hs`";
const comment = "a comment is written `-- ...` or `{- ... -}`";

const habits: readonly Habit[] = [
  {
    shape: /(?<![\p{L}\d_'])(?:\0Λ|Λ[^=\0]*\0(?:\.|->|→|::?))/u,
    cause: `\`Λ\` is a letter here: ${typeLambda}`,
    isHeadline: true,
  },
  {
    shape: /(?<![\p{L}\d_'])(?:\0λ|λ[^=\0]*\0(?:\.|->|→|::?))/u,
    cause: `\`λ\` is a letter here: ${termLambda}`,
    isHeadline: true,
  },
  { shape: /\0\/\\/, cause: typeLambda, isHeadline: true },
  { shape: /\b(?:fun|fn|lambda|function)\b[^=\0]*\0(?:->|=>|:)/, cause: termLambda, isHeadline: true },
  {
    shape: /\bmatch\b[^\0]*\bwith\b[^\0]*\0(?:\||->)/,
    cause: "a match is written `case e of { p -> e; ... }`",
    isHeadline: true,
  },
  { shape: /(?:^|\s)\0(?:\/\/|\/\*|#\s)|^\(\*\s*\0/, cause: comment, isHeadline: true },
  {
    shape: /^(module|import|class|instance)\s+(?:qualified\s+|\()?\0\p{Lu}/u,
    cause: `\`$1\` ${haskellOnly}`,
    isHeadline: true,
  },
  {
    shape: /(?<=^(?:data|newtype)\s.*)\0(deriving)\b|\0(do)\s*[{\n]|\b(do)\s*\0\{/s,
    cause: `\`$1$2$3\` ${haskellOnly}`,
    isHeadline: true,
  },
  {
    shape: /^\0?(let|val|def|fun|var|const)\s+\0?\w+[^=]*[\0=]/,
    cause: "a top-level binding is written `x :: type` and `x = e`, without `$1`",
  },
  { shape: /\blet\s+rec\s[^\0]*\0/, cause: "a recursive `let` is written `letrec`, in one word" },
  {
    shape: /\blet\s*\{?\s*([\p{Ll}_][\w']*)(?![\w'])(?:(?!\bin\b)[^\0])*\0\1(?![\w'])/u,
    cause: "`let` is not recursive; `letrec` is",
  },
  { shape: /\\[^\\>→\0]*\0\./, cause: "a lambda's binders end with `->`, not with `.`" },
  { shape: /(?:\\[^>→\0]*|\bof\b[^\0]*)\0(?:=>|⇒|↦)/, cause: "the body of a lambda or alternative follows `->`" },
  { shape: /\0:(?![!#$%&*+./<=>?@\\^|~:-])/, cause: "a type follows `::`; a single `:` builds a list" },
  {
    shape: /\bof\b[^\0]*\0\|(?![>|-])/,
    cause: "alternatives are separated by `;` or by new lines, and have no guards",
  },
  { shape: /^[^=\0]*\0\|(?![>|-])/, cause: "FC has no guards; write `if` or `case`" },
  { shape: /^(?!data|type|newtype)[^\0]*\0where\b/, cause: "a binding has no `where`; write `let` or `letrec`" },
  {
    shape: /^[\p{Ll}_][^=:\0]*\0[\p{Lu}\d[]/u,
    cause: "a binding's parameters are variables; take them apart with `case`",
  },
  { shape: /^(?:data|newtype)\s[^\0]*\0\{/, cause: "FC has no records; write the fields' types alone" },
  {
    shape: /\b\p{Lu}[\w.]*\s+[^~≈\0]*\0(?:=>|⇒)/u,
    cause: "FC has no classes: a context has only equalities, and a dictionary is an argument",
  },
  {
    shape: /(?:forall|∀)[^.\0]*\0(?:,|->|→)/,
    cause: "the binders of `forall` are separated by spaces, and end with `.`",
  },
  { shape: /\0[×✕]/, cause: "a pair's type is written `(a, b)`" },
  { shape: /\p{Lu}\w*\0</u, cause: "a type's arguments follow it, as in `T a`" },
  { shape: /^(?:query|axiom)\s[^\0]*\0==?\s/, cause: "an equality of types is written `~`" },
  { shape: /\0[⟨〈]/, cause: "reflexivity is written `<t>`" },
  { shape: />\0_[NRP]\b/, cause: "a coercion carries no role: write `<t>`, which serves at any", isHeadline: true },
  { shape: /\0[Rr]efl\b/, cause: "reflexivity is written `<t>`" },
  { shape: /\0[Tt]rans\b/, cause: "transitivity is written `(g ; h)`" },
  { shape: /\0[Ss]ub\b/, cause: "there is no `sub`: a nominal coercion serves as a representational one" },
  {
    shape: /\0(Sym|Left|Right)\b(?<=(?:\bby\b|\|>|@~).*)/s,
    cause: "`sym`, `left` and `right` are written in lower case",
  },
  {
    shape: /\0[Nn]th\b|\b[Nn]th\s*\0[:\d]/,
    cause: "an argument is taken by `decomp i g`, where `i` counts from 1",
    isHeadline: true,
  },
  { shape: /\0[Ii]nst\b/, cause: "instantiation is written `g @t`" },
  { shape: /\0`?cast\b|\0[▹⊳▶►]/, cause: "a cast is written `e |> g`" },
  { shape: /\0(?:!=|<>|≠)/, cause: "inequality is written `/=`" },
  { shape: /\0(?:true|false|int|bool|char)\b/, cause: "the names of types and constructors start with a capital" },
  { shape: /\[[^\]\0]*\0\.\./, cause: "FC has no ranges" },
  { shape: /\[[^\](\0]*\0;/, cause: "the items of a list are separated by `,`" },
  { shape: /[\w)\]'"]\s*\0;\s*$/, cause: "a declaration ends without `;`" },
];

/** `before` and `after` are the text of the declaration on either side of where the problem starts. */
export function withHabit<Kind extends Problem>(problem: Kind, before: string, after: string): Kind {
  const text = `${before}\0${after}`;
  for (const { shape, cause, isHeadline } of habits) {
    const match = shape.exec(text);
    if (!match) continue;
    const words = cause.replace(/\$(\d)/g, (_, group: string) => match[Number(group)] ?? "");
    // That a name is not in scope is worth knowing, unless it is the dot of a lambda.
    return isHeadline && (problem.code !== "unbound" || after.startsWith("."))
      ? problem.with({ message: words, notes: [] })
      : problem.with({ notes: [...problem.notes, words] });
  }
  return problem;
}
