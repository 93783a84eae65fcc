/** Guesses what a declaration with a syntax error declares, so that its uses cause no further errors. */
import type { Unreadable } from "../core/tree.js";
import type { Chunk } from "./chunk.js";

const name = String.raw`[\p{L}_][\p{L}\p{N}\p{M}_']*`;
const term = String.raw`(${name}|\([^\s()]+\))`;

function capture(text: string, pattern: string): string[] {
  const found = new RegExp(pattern, "u").exec(text)?.[1];
  return found === undefined ? [] : [found.replace(/^\(|\)$/g, "")];
}

export function unreadable({ text, span }: Chunk): Unreadable {
  const node = { tag: "Unreadable", span } as const;
  const [keyword] = capture(text, `^(${name})(?!\\s*(?:::|∷|=))(?![\\p{L}\\p{N}_'])`);
  const upper = text.match(/\p{Lu}[\p{L}\p{N}\p{M}_']*|:[!#$%&*+./<=>?@\\^|~:-]+/gu) ?? [];
  if (keyword === "data") return { ...node, types: upper.slice(0, 1), constructors: upper.slice(1) };
  if (keyword === "axiom") {
    const families = upper.filter((each) => each !== "::" && each !== "Type").slice(0, 1);
    return { ...node, axioms: capture(text, `^axiom\\s+(${name})`), families };
  }
  if (keyword === "extern") return { ...node, terms: capture(text, `^extern\\s+${term}`) };
  if (keyword === "query") return node;
  if (keyword === "type")
    return { ...node, [/^type\s+instance\b/.test(text) ? "families" : "types"]: upper.slice(0, 1) };
  const signatures = capture(text, `^${term}\\s*(?::|∷)`);
  return signatures.length > 0 ? { ...node, signatures } : { ...node, terms: capture(text, `^${term}`) };
}
