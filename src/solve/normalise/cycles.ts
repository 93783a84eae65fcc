/** Cycles through constructors: the occurs check, and the test for a loopy equation. */
import { appCongruence, type Evidence, refl, trans } from "../../types/evidence.js";
import { isGround, members, type Node, openParts } from "./node.js";
import type { Explainer } from "./proof-forest.js";

/** Each node is a part of the previous one's shape, and the last is in the class of the first. */
export type Cycle = readonly Node[];

/** A class that contains itself under constructors alone, among those that `starts` reach. */
export function findCycle(starts: readonly Node[]): Cycle | undefined {
  const finished = new Set<Node>();
  const placeOnPath = new Map<Node, number>();
  for (const start of starts) {
    const path = [{ node: start, nextPart: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { root } = top.node;
      if (top.nextPart === 0) {
        const earlier = placeOnPath.get(root);
        if (earlier !== undefined) return path.slice(earlier).map(({ node }) => node);
        placeOnPath.set(root, path.length - 1);
      }
      const part = finished.has(root) ? undefined : openParts(root)[top.nextPart++];
      if (part) path.push({ node: part, nextPart: 0 });
      else {
        finished.add(root);
        placeOnPath.delete(root);
        path.pop();
      }
    }
  }
  return undefined;
}

/** Evidence for `t ~ C[t]`, where `t` is the cycle's smallest member that is not constructed. */
export function explainCycle(cycle: Cycle, explainer: Explainer): Evidence {
  const [start = cycle[0]] = members(cycle[0])
    .filter((member) => member.type.tag !== "App")
    .sort((a, b) => a.type.size - b.type.size);
  let evidence = explainer.explain(cycle[cycle.length - 1], start);
  for (let i = cycle.length - 2; i >= 0; i--) {
    const shape = cycle[i].root.shape as Node;
    const [fun, arg] = shape.parts;
    const inside =
      fun === cycle[i + 1] ? appCongruence(evidence, refl(arg.type)) : appCongruence(refl(fun.type), evidence);
    evidence = trans([explainer.explain(i === 0 ? start : cycle[i], shape), inside]);
  }
  return evidence;
}

/** The classes under the constructors of `start`'s class. */
export function classesInside(start: Node): Set<Node> {
  const found = new Set(openParts(start.root).map((part) => part.root));
  for (const root of found) for (const part of openParts(root)) found.add(part.root);
  return found;
}

/** The classes that a family application needs in order to reduce. If its own is among them, it is loopy. */
export function classesNeededBy(application: Node): Set<Node> {
  const found = new Set(application.parts.map((part) => part.root));
  for (const root of found) {
    if (root === application.root) break;
    if (root.shape && isGround(root.shape.type)) continue;
    for (const part of openParts(root)) found.add(part.root);
    for (const member of members(root)) {
      if (member.type.tag !== "FamilyApp" || member.reduced || member.redundant) continue;
      for (const part of member.parts) found.add(part.root);
    }
  }
  return found;
}
