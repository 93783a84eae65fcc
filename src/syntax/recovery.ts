/** Guesses what a declaration with a syntax error declares, so that its uses cause no further errors. */
import { instanceName, newtypeAxiomName } from "../core/names.js";
import { quotedPatterns } from "../core/quoted-names.js";
import type { Unreadable } from "../core/tree.js";
import type { Chunk } from "./chunk.js";

const name = String.raw`(?:[\p{L}_]|${quotedPatterns.variable})[\p{L}\p{N}\p{M}_']*`;
const term = String.raw`(${name}|\([^\s()]+\))`;

function upperNames(text: string): string[] {
  return text.match(/«[^«»\n]+»|\p{Lu}[\p{L}\p{N}\p{M}_']*|:[!#$%&*+./<=>?@\\^|~:-]+/gu) ?? [];
}

function capture(text: string, pattern: string): string[] {
  const found = new RegExp(pattern, "u").exec(text)?.[1];
  return found === undefined ? [] : [found.replace(/^\(|\)$/g, "")];
}

/** What follows the first `::` that is in no brackets, or else all of the text. */
function afterBinders(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/[()]|::|\u2237/g)) {
    if (token === "(" || token === ")") depth += token === "(" ? 1 : -1;
    else if (depth <= 0) return text.slice(index + token.length);
  }
  return text;
}

/** The names that the equations of a closed family may have. */
function equationNames(text: string, family: string): string[] {
  const [, body = ""] = text.split(/\bwhere\b(.*)/s);
  const written = [...body.matchAll(new RegExp(`\\baxiom\\s+(${name})`, "gu"))].map(([, axiom]) => axiom);
  // An equation may have lost its `=` or its line, but hardly both.
  const most = Math.max(body.split("=").length - 1, body.split(/[\n;]/).filter((line) => line.includes(family)).length);
  return [...written, ...Array.from({ length: most }, (_, i) => instanceName(family, i + 1))];
}

export function unreadable({ text, span }: Chunk): Unreadable {
  const node = { tag: "Unreadable", span } as const;
  const [keyword] = capture(text, `^(${name})(?!\\s*(?:::|∷|=))(?![\\p{L}\\p{N}_'])`);
  const upper = upperNames(text);
  const [first, rest] = [upper.slice(0, 1), upper.slice(1)];
  if (/^(?:data|newtype)\s+instance\s+\p{Lu}/u.test(text)) return { ...node, families: first, constructors: rest };
  if (keyword === "data") return { ...node, types: first, constructors: rest };
  if (/^newtype\s+\p{Lu}/u.test(text))
    return {
      ...node,
      types: first,
      constructors: rest,
      axioms: /=|\bwhere\b/.test(text) ? first.map(newtypeAxiomName) : [],
    };
  if (keyword === "axiom") {
    const families = upperNames(afterBinders(text))
      .filter((each) => each !== "::" && each !== "Type")
      .slice(0, 1);
    return { ...node, axioms: capture(text, `^axiom\\s+(${name})`), families };
  }
  if (keyword === "extern") return { ...node, terms: capture(text, `^extern\\s+${term}`) };
  if (keyword === "query") return { ...node, queries: capture(text, `^query\\s+(${name})`) };
  if (/^type\s+role\s/.test(text)) return node;
  if (/^type\s+instance\b/.test(text)) return { ...node, families: first };
  if (keyword === "type")
    return { ...node, types: first, axioms: first.flatMap((family) => equationNames(text, family)) };
  const signatures = capture(text, `^${term}\\s*(?::|∷)`);
  return signatures.length > 0 ? { ...node, signatures } : { ...node, terms: capture(text, `^${term}`) };
}
