/** Cuts for what has no tree to cut: Haskell, and a syntax error. */
import type { Judged } from "./judge.js";
import { type Pass, withoutStretches } from "./search.js";

/** What starts in column 1, with its indented lines. A signature and the clauses after it stay together. */
interface Block {
  text: string;
  /** The variable that it defines. */
  readonly name: string | undefined;
  readonly line: number;
}

const definedName =
  /^(?!(?:module|import|data|type|newtype|class|instance|deriving|infix[lr]?|axiom|extern|query)\b)(?:‹.*?›|[\p{Ll}_])[\p{L}\d_']*/u;

const linesIn = (text: string): string[] => text.split(/(?<=\n)/);
const joined = (blocks: readonly Block[]): string => blocks.map(({ text }) => text).join("");

function blocksIn(whole: string): Block[] {
  const blocks: Block[] = [];
  for (const [i, text] of linesIn(whole).entries()) {
    const [name, last] = [definedName.exec(text)?.[0], blocks.at(-1)];
    if (last && (/^[\s)\]}]/.test(text) || (name !== undefined && name === last.name))) last.text += text;
    else blocks.push({ text, name, line: i + 1 });
  }
  return blocks;
}

/** A definition with a signature needs no body. */
function stub({ text, name }: Block): string {
  const [signature] = /^[^\n=]*::.*\n(?:\s.*\n)*/.exec(text) ?? [];
  return signature ? `${signature}${name} = undefined\n` : text;
}

/** The block with the error: alone, or with all that defines no variable and the definitions that those mention. */
function around({ source, errors: [{ span }] }: Judged): (() => string)[] {
  const blocks = blocksIn(source.text);
  const culprit = blocks.findLast(({ line }) => line <= (span?.line ?? 0));
  if (!culprit) return [];
  const withSupport = (textOf: (block: Block) => string): string => {
    const byName = new Map(blocks.map((block) => [block.name, block]));
    const kept = new Set(blocks.filter((block) => block === culprit || block.name === undefined));
    const keptText = (block: Block): string =>
      block === culprit || block.name === undefined ? block.text : textOf(block);
    for (const block of kept)
      for (const word of keptText(block).match(/(?:‹.*?›|[\p{L}\d_'])+/gu) ?? []) kept.add(byName.get(word) ?? block);
    return blocks.flatMap((block) => (kept.has(block) ? keptText(block) : [])).join("");
  };
  const ownLines = linesIn(culprit.text).slice(0, (span?.line ?? 0) - culprit.line + 1);
  const start = ownLines.findLastIndex((line) => /^[^\s)\]}]/.test(line));
  return [
    () => linesIn(culprit.text).slice(start).join(""),
    () => culprit.text,
    () => withSupport(stub),
    () => withSupport(({ text }) => text),
  ];
}

/** Each right side on one line becomes `undefined`, which frees what it used. */
function undefining({ source: { text } }: Judged): (() => string)[] {
  const sides = [...text.matchAll(/(?<= (?:=|->) ).{10,}$/gm)];
  return sides.map(
    ({ 0: side, index }) =>
      () =>
        `${text.slice(0, index)}undefined${text.slice(index + side.length)}`,
  );
}

const cuts: readonly ((best: Judged) => (() => string)[])[] = [
  around,
  ({ source }) => withoutStretches(blocksIn(source.text)).map((cut) => () => joined(cut())),
  ({ source }) => withoutStretches(linesIn(source.text)).map((cut) => () => cut().join("")),
  undefining,
];

export const textPasses: readonly Pass[] = cuts.map(
  (each) => (best) => each(best).map((cut) => () => ({ ...best.source, text: cut() })),
);
