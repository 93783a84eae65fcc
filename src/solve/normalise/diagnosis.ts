/** What a wanted that the closure does not prove comes down to. */

import type { Axioms } from "../../types/axioms.js";
import { compatible } from "../../types/kinds.js";
import type { Equation } from "../../types/types.js";
import type { CutOff, Failure } from "../solver.js";
import { refuted, stuck } from "../verdict.js";
import { classesInside } from "./cycles.js";
import { Extraction, normalForm, shortestForm } from "./extraction.js";
import type { Node } from "./node.js";

export type Pair = readonly [Node, Node];

export function diagnose(wanted: Pair, axioms: Axioms, cutOff: CutOff | undefined): Failure {
  const leaves: Pair[] = [];
  const compared = new Map<Node, Set<Node>>();
  const pending = [wanted];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [left, right] = [pair[0].root, pair[1].root];
    const partners = compared.get(left) ?? new Set();
    if (left === right || partners.has(right)) continue;
    compared.set(left, partners.add(right));
    if (left.shape && right.shape) {
      if (!compatible(left.shape.type, right.shape.type)) return refuted(simplest([pair], axioms, cutOff)[0], cutOff);
      pending.push([left.shape.parts[1], right.shape.parts[1]], [left.shape.parts[0], right.shape.parts[0]]);
    } else if (classesInside(left).has(right) || classesInside(right).has(left))
      return refuted(simplest([pair], axioms, cutOff)[0], cutOff);
    else leaves.push(pair);
  }
  // Two infinite types may agree at every depth, and still have no finite proof.
  if (leaves.length === 0) return stuck([{ left: wanted[0].type, right: wanted[1].type }], cutOff);
  return stuck(simplest(leaves, axioms, cutOff), cutOff);
}

function simplest(pairs: readonly Pair[], axioms: Axioms, cutOff: CutOff | undefined): Equation[] {
  // A reduction that ran out of fuel has no normal form to show.
  if (cutOff === "fuel") return pairs.map(([left, right]) => ({ left: left.type, right: right.type }));
  const extraction = new Extraction(pairs.flat(), cutOff ? shortestForm(axioms) : normalForm);
  return pairs.map(([left, right]) => ({
    left: extraction.withConstructor(left),
    right: extraction.withConstructor(right),
  }));
}
