/** Writes out the evidence that fills holes. An edit is offered only if the program has been checked with it. */
import { printCoercion } from "../core/print-coercion.js";
import type { Fix, Problem } from "../core/problem.js";
import { shortened } from "../core/shorten.js";
import { covers, isSameSpan, type Span } from "../core/span.js";
import type { Declaration } from "../core/tree.js";
import { hasNode, replacing } from "../core/walk.js";
import { holesOf } from "../explain/selection.js";
import { elaborateAndLint } from "../pipeline/elaborated.js";
import { type Change, editsFor, editsMaking, withChanges } from "../pipeline/fixes.js";
import { Naming } from "./naming.js";
import type { Observations } from "./observations.js";
import { Reading } from "./reading.js";

type Edits = Fix["edits"];

const longestTitle = 60;

/** Only `.fc` has holes that can be edited. */
export function holesIn({ input: { file, program = [] } }: Reading): Span[] {
  return file.originOf ? [] : holesOf({ declarations: program }).map(({ span }) => span);
}

export function writingOut(reading: Reading, observations: Observations, holes: readonly Span[]): Fix | undefined {
  const filled = holes.filter((hole) => observations.judgementAt(hole));
  const written = (reading.input.program ?? []).flatMap((declaration) => {
    const own = filled.filter((hole) => covers(declaration.span, hole));
    return (own.length > 0 && writeInto(reading, observations, declaration, own)) || [];
  });
  const [edits, changes] = [written.flatMap((each) => each.edits), written.flatMap((each) => each.changes)];
  if (edits.length === 0 || !addsNoError(reading, edits, observations.errors)) return undefined;
  const subject =
    holes.length === 1
      ? `\`${shortened(changes[0].coercion, longestTitle)}\``
      : `all ${changes.length} holes that have a proof`;
  return {
    description: holes.length === 1 ? `Write out the evidence: ${subject}` : `Write out the evidence of ${subject}`,
    edits,
  };
}

function writeInto(
  { file, input }: Reading,
  observations: Observations,
  declaration: Declaration,
  holes: readonly Span[],
): { changes: Change[]; edits: Edits } | undefined {
  const explicit = observations.explicit.find(
    ({ tag, span }) => tag === declaration.tag && isSameSpan(span, declaration.span),
  );
  if (!explicit) return undefined;
  const naming = new Naming(file, declaration, explicit);
  const changes = holes.flatMap((span): Change[] => {
    const evidence = naming.evidenceAt(span);
    return evidence && !hasNode(evidence, "Hole") ? [{ span, coercion: printCoercion(evidence), isCast: false }] : [];
  });
  const rewrites = naming.rewrites();
  const named = rewrites.reduce((tree, { node, replacement }) => replacing(tree, node, replacement), declaration);
  const inHoles = changes.flatMap(
    (change) => editsFor(input, change)?.filter(({ span }) => span === change.span) ?? [],
  );
  const all = [...rewrites.map(({ span, text }) => ({ span, text })), ...inHoles].sort(
    (a, b) => a.span.start - b.span.start,
  );
  const edits = editsMaking(file, withChanges([named], changes)[0], [all]);
  return edits && { changes, edits };
}

function addsNoError({ document, file }: Reading, edits: Edits, before: readonly Problem[]): boolean {
  const text = file.edited({ start: file.base, end: file.base + file.text.length }, edits);
  const { preludes, input, settings } = new Reading({ ...document, text });
  const after = elaborateAndLint(preludes, input, { ...settings, insertCasts: true }, {}).problems.filter(
    ({ severity }) => severity === "error",
  );
  return (
    after.length <= before.length &&
    after.every(({ code, message }) => before.some((old) => old.code === code && old.message === message))
  );
}
