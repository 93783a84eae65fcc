/** Colours by token, for FC and Haskell alike. It is for the eye only: the grammar decides what a text means. */
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { element } from "./elements.js";

const words = (list: string): Set<string> => new Set(list.split(" "));
const reserved = words("case data do else forall if in let letrec of then type where");
/** These are keywords only in a declaration's first place, or after one that is. */
const declaring = words(
  "axiom class deriving extern family import infix infixl infixr instance module newtype query role",
);
const ofEvidence = words("by decomp left phantom right sym");

interface State {
  commentDepth: number;
}

/** The first that matches. The names are those of `@lezer/highlight`. */
const tokens: readonly (readonly [RegExp, string])[] = [
  [/^--+(?![!#$%&*+./<=>?@\\^|~:-]).*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?|^'(?:[^'\\]|\\.[^'\s]*)'/u, "string"],
  [/^(?:0[xo][\da-f]+|\d+(?:\.\d+)?(?:e[+-]?\d+)?)/i, "number"],
  [/^'?(?:\p{Lu}|«[^«»]+»)[\p{L}\p{M}\p{N}_']*/u, "typeName"],
  [/^(?:\|>|@~|~R#|~(?![!#$%&*+./<=>?@\\^|:-])|\|-|[▷∼≈⊢∘])/, "labelName"],
  [/^(?:[!#$%&*+./<=>?@\\^|~:-]+|[∀→⇒∷←])/, "operator"],
];

function insideComment(stream: StringStream, state: State): string {
  while (state.commentDepth > 0 && !stream.eol()) {
    if (stream.match("{-")) state.commentDepth++;
    else if (stream.match("-}")) state.commentDepth--;
    else stream.next();
  }
  return "comment";
}

function token(stream: StringStream, state: State): string | null {
  if (state.commentDepth === 0 && stream.match("{-")) state.commentDepth = 1;
  if (state.commentDepth > 0) return insideComment(stream, state);
  if (stream.eatSpace()) return null;
  const found = tokens.find(([pattern]) => stream.match(pattern));
  if (found) return found[1];
  if (!stream.match(/^(?:[\p{L}_]|‹[^‹›]+›)[\p{L}\p{M}\p{N}_']*/u)) {
    stream.next();
    return null;
  }
  const word = stream.current();
  const startsDeclaration = /^\s*(?:(?:data|type|newtype|deriving)\s+)?$/.test(
    stream.string.slice(0, Math.min(stream.start, 80)),
  );
  if (reserved.has(word) || (declaring.has(word) && (startsDeclaration || word === "deriving"))) return "keyword";
  return ofEvidence.has(word) ? "labelName" : null;
}

export const fcLanguage: StreamLanguage<State> = StreamLanguage.define({
  name: "fc",
  startState: () => ({ commentDepth: 0 }),
  token,
  languageData: { commentTokens: { line: "--", block: { open: "{-", close: "-}" } } },
});

export function highlighted(code: string): HTMLElement {
  const block = element("div", "");
  const put = (text: string, classes: string): void => block.append(classes ? element("span", classes, text) : text);
  highlightCode(code, fcLanguage.parser.parse(code), classHighlighter, put, () => block.append("\n"));
  return block;
}
