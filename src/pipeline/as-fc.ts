/** A node of a JSON program as `.fc` text, which is how its author thinks of it. */
import { excerptOf } from "../core/excerpt.js";
import { printDeclaration } from "../core/print.js";
import { quietly } from "../core/problem.js";
import type { Excerpt } from "../core/results.js";
import { shortenNames } from "../core/shorten.js";
import { covers, type Span } from "../core/span.js";
import type { Declaration, Program } from "../core/tree.js";
import { type AnyNode, forEachNode, replacing } from "../core/walk.js";

export interface NodeAsFc {
  readonly declaration?: string;
  readonly fc: Excerpt;
}

/** Each node costs a printing of its declaration, so no more is shown after this many characters. */
const printingBudget = 20_000_000;

/** A variable cannot stand in place of these. */
const namedParts = /Binder$|Bind$|^ConPattern$|^Fields$|^Signature$|^Axiom$/;

export function fcViewer(program: Program): (span: Span) => NodeAsFc | undefined {
  let printed = 0;
  const print = (declaration: Declaration): string => {
    const text = printDeclaration(declaration);
    printed += text.length;
    return text.replace(/\n */g, " ");
  };
  return (span) => {
    const declaration = printed < printingBudget ? program.find((each) => covers(each.span, span)) : undefined;
    if (!declaration || declaration.tag === "Unreadable") return undefined;
    const fc = quietly(() => {
      const node = innermost(declaration, span);
      const text = print(declaration);
      return node ? markDifference(text, print(replacing(declaration, node, standIn(node)))) : excerptOf(text, 0, 0);
    });
    return fc && { ...("name" in declaration && { declaration: shortenNames(declaration.name) }), fc };
  };
}

function innermost(declaration: Declaration, span: Span): AnyNode | undefined {
  let found: AnyNode | undefined;
  forEachNode(declaration, (node) => {
    if (node !== declaration && node.tag !== "Instance" && covers(node.span, span)) found = node;
  });
  return found;
}

function standIn(node: AnyNode): object {
  if (node.tag === "Literal") return { ...node, sort: "int", value: "\0" };
  return namedParts.test(node.tag) ? { ...node, name: "\0" } : { tag: "Var", name: "\0" };
}

function markDifference(text: string, other: string): Excerpt {
  let [start, fromEnd] = [0, 0];
  while (start < text.length && text[start] === other[start]) start++;
  while (start + fromEnd < text.length && text.at(-1 - fromEnd) === other.at(-1 - fromEnd)) fromEnd++;
  return excerptOf(text, start, text.length - fromEnd);
}
