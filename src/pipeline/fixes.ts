/**
 * Evidence as an exact edit of a `.fc` file. Brackets and layout decide what a text means, so each way of writing it is
 * parsed, and the first that gives the intended tree is taken.
 */
import { printDeclaration } from "../core/print.js";
import { type Fix, quietly } from "../core/problem.js";
import { covers, isSameSpan, type Span } from "../core/span.js";
import type { Coercion, Declaration, Program } from "../core/tree.js";
import { type AnyNode, forEachNode, replacing } from "../core/walk.js";
import { parseFc } from "../syntax/parse.js";
import { defaults } from "./options.js";
import type { Input } from "./read.js";
import type { SourceFile } from "./source-map.js";

type Edits = Fix["edits"];

export interface Change {
  /** That of the coercion or hole to replace, or of the term to cast. */
  readonly span: Span;
  readonly coercion: string;
  readonly isCast: boolean;
}

export function withChanges(program: Program, changes: readonly Change[]): Program {
  return program.map((declaration) =>
    changes
      .filter(({ span }) => covers(declaration.span, span))
      .reduce((before, change) => changed(before, change) ?? before, declaration),
  );
}

/** Nothing, for a file that is not `.fc`. */
export function editsFor({ file, program }: Input, change: Change): Edits | undefined {
  const declaration = file.originOf ? undefined : program?.find((each) => covers(each.span, change.span));
  const intended = declaration && changed(declaration, change);
  return intended && editsMaking(file, intended, waysToWrite(change));
}

/** The first of the `ways` that turns the text of a declaration into `intended`, with the layout put right. */
export function editsMaking(file: SourceFile, intended: Declaration, ways: readonly Edits[]): Edits | undefined {
  return quietly(() => {
    const text = printDeclaration(intended);
    return ways
      .flatMap((edits) => [edits, realigned(file, intended.span, edits)])
      .find((edits) => printDeclaration(parseOne(file.edited(intended.span, edits))) === text);
  });
}

function changed(declaration: Declaration, { span, coercion: text, isCast }: Change): Declaration | undefined {
  const found: AnyNode[] = [];
  forEachNode(declaration, (node) => {
    if (isSameSpan(node.span, span)) found.push(node);
  });
  const [expr] = found;
  const coercion = parseCoercion(text, span);
  return expr && quietly(() => replacing(declaration, expr, isCast ? { tag: "Cast", expr, coercion, span } : coercion));
}

function waysToWrite({ span, coercion, isCast }: Change): Edits[] {
  if (!isCast) return [coercion, `(${coercion})`].map((text) => [{ span, text }]);
  const [before, after] = [span.start, span.end].map((offset) => (text: string) => insertion(offset, text));
  return [
    [after(` |> ${coercion}`)],
    [before("("), after(` |> ${coercion})`)],
    [before("("), after(`) |> ${coercion}`)],
    [before("(("), after(`) |> ${coercion})`)],
  ];
}

function insertion(offset: number, text: string): Edits[number] {
  return { span: { start: offset, end: offset }, text };
}

/** A block that opens to the right of an edit moves with it, and so must its later lines. */
function realigned(file: SourceFile, { start, end }: Span, edits: Edits): Edits {
  const all = [...edits];
  for (const edit of edits) {
    const offset = edit.span.end;
    const upToHere = all.filter(({ span }) => span.end <= offset).sort((a, b) => a.span.start - b.span.start);
    const [column, newColumn] = [[], upToHere].map((done) => columnAfter(file.edited({ start, end: offset }, done)));
    // The next edit on this line settles how far what follows it moves.
    const next = edits[edits.indexOf(edit) + 1]?.span.start ?? end;
    for (const { index, 1: indent } of file.slice({ start: offset, end: next }).matchAll(/\n( *)(?=\S)/g)) {
      if (indent.length < column) break;
      const lineStart = offset + index + 1;
      const removed = Math.max(0, column - newColumn);
      all.push({
        span: { start: lineStart, end: lineStart + removed },
        text: " ".repeat(newColumn + removed - column),
      });
    }
  }
  return all.sort((a, b) => a.span.start - b.span.start);
}

function columnAfter(text: string): number {
  return [...text.slice(text.lastIndexOf("\n") + 1)].length;
}

function parseOne(text: string): Declaration {
  return parseFc(text, 0, defaults).program[0];
}

/** All its parts are at `span`. */
function parseCoercion(text: string, span: Span): Coercion {
  const query = parseOne(`query q = |- a ~ a by ${text}`);
  const coercion: Coercion = (query.tag === "Query" && query.wanteds[0].by) || { tag: "Hole", span };
  forEachNode(coercion, (node) => Object.assign(node, { span }));
  return coercion;
}
