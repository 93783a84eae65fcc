import type { Unreadable } from "../../core/tree.js";
import type { Chunk } from "../../syntax/chunk.js";
import { unreadable as unreadableFc } from "../../syntax/recovery.js";

/** Guesses what a declaration with a syntax error declares, so that its uses cause no further errors. */
export function unreadable(chunk: Chunk): Unreadable {
  const { text, span } = chunk;
  const node = { tag: "Unreadable", span } as const;
  const keyword = /^(data|newtype|class|instance|deriving|module|import|infix[lr]?)\b/.exec(text)?.[1];
  if (!keyword) return unreadableFc(chunk);
  const upperNames = /\p{Lu}[\p{L}\p{N}_']*/gu;
  const declaredNames = /(?:([\p{Ll}_][\p{L}\p{N}_']*)|\(([^\s()]+)\))\s*(?=::|,)/gu;
  const upper = text.match(upperNames) ?? [];
  const terms = [...text.matchAll(declaredNames)].map(([, name, operator]) => name ?? operator);
  if (/^(data|newtype)\s+instance\b/.test(text))
    return { ...node, families: upper.slice(0, 1), constructors: upper.slice(1), terms };
  if (keyword === "data" || keyword === "newtype")
    return { ...node, types: upper.slice(0, 1), constructors: upper.slice(1), terms };
  if (keyword !== "class") {
    const constructors = /\b(data|newtype)\b/.test(text) ? upper : [];
    return { ...node, families: upper.flatMap((name) => [name, `Prelude.${name}`]), constructors };
  }
  const head =
    text
      .split(/\bwhere\b/)[0]
      .split("=>")
      .at(-1) ?? "";
  const families = [...text.matchAll(/\b(?:type|data)\s+(?:family\s+)?(\p{Lu}[\p{L}\p{N}_']*)/gu)].map(
    ([, name]) => name,
  );
  return { ...node, types: [...(head.match(upperNames)?.slice(0, 1) ?? []), ...families], terms };
}
