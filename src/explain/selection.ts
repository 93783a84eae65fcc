/** What a NAME on the command line refers to. */

import { shortened } from "../core/shorten.js";
import { covers, type Span } from "../core/span.js";
import type { Declaration } from "../core/sugar.js";
import { forEachNode } from "../core/walk.js";
import type { Input } from "../pipeline/read.js";
import { shownPlace } from "./places.js";

/** A declaration, together with its signature. */
export interface Unit {
  readonly name: string;
  readonly spans: Span[];
  readonly declarations: Declaration[];
}

export interface Selection {
  readonly units: readonly Unit[];
  /** Only the findings at this hole, or on this line, are wanted. */
  readonly hole?: Span;
  readonly line?: number;
}

export function unitsOf({ module, file, haskell }: Input): Unit[] {
  const units = new Map<unknown, Unit>();
  for (const declaration of module.declarations) {
    const { tag, span } = declaration;
    const written =
      "name" in declaration && !(haskell && declaration.name.includes(" ")) ? declaration.name : undefined;
    const isTerm = written !== undefined && (tag === "Binding" || tag === "Signature" || tag === "Extern");
    const key = isTerm ? written : span.start;
    const unit = units.get(key) ?? {
      name: written ?? shortened(file.asFc?.(span)?.fc.text ?? file.slice(span).split("\n")[0], 60),
      spans: [],
      declarations: [],
    };
    units.set(key, unit);
    unit.spans.push(span);
    unit.declarations.push(declaration);
  }
  return [...units.values()];
}

export function holesOf({
  declarations,
}: {
  readonly declarations: readonly Declaration[];
}): { name: string | undefined; span: Span }[] {
  const holes: { name: string | undefined; span: Span }[] = [];
  forEachNode(declarations, (node) => {
    if (node.tag === "Hole") holes.push({ name: node.name as string | undefined, span: node.span });
  });
  return holes;
}

/** A binding or query, else a hole, else a line. */
export function select(input: Input, units: readonly Unit[], name: string | undefined): Selection | undefined {
  if (name === undefined) return { units };
  const named = units.filter((unit) => unit.name === name || `(${unit.name})` === name);
  if (named.length > 0) return { units: named };
  if (/^\d+$/.test(name)) {
    const line = Number(name);
    const onLine = units.filter(({ spans }) =>
      spans.map((span) => shownPlace(input.file, span)).some((place) => place.line <= line && line <= place.endLine),
    );
    return onLine.length > 0 ? { units: onLine, line } : undefined;
  }
  for (const unit of units) {
    const hole = holesOf(unit).find(
      (each) => each.name !== undefined && (each.name === name || `_${each.name}` === name),
    );
    if (hole) return { units: [unit], hole: hole.span };
  }
  return undefined;
}

/** Finds the unit that a span lies in, and the innermost if there are several. */
export function unitFinder(units: readonly Unit[]): (span: Span) => Unit | undefined {
  const ranges = units
    .flatMap((unit) => unit.spans.map((span) => ({ span, unit })))
    .sort((a, b) => a.span.start - b.span.start);
  return ({ start }) => {
    let [low, high] = [0, ranges.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ranges[middle].span.start <= start) low = middle + 1;
      else high = middle;
    }
    for (let i = low - 1; i >= 0; i--) if (covers(ranges[i].span, { start, end: start })) return ranges[i].unit;
    return undefined;
  };
}
