/** Each merge adds one edge between the two nodes that were equated, so the path between two nodes is their proof. */
import { appCongruence, type Evidence, familyCongruence, refl, sym, trans } from "../../types/evidence.js";
import type { Edge, Node } from "./node.js";

function across(node: Node): Node {
  const { from, to } = node.edge as Edge;
  return from === node ? to : from;
}

/** Makes `node` the root of its tree, then hangs that tree from `edge`. */
export function link(node: Node, edge: Edge): void {
  let [current, incoming]: [Node, Edge] = [node, edge];
  while (current.edge) {
    const [next, outgoing] = [across(current), current.edge];
    current.edge = incoming;
    [current, incoming] = [next, outgoing];
  }
  current.edge = incoming;
}

export function unlink(edge: Edge): void {
  (edge.from.edge === edge ? edge.from : edge.to).edge = undefined;
}

/** The nodes from `start` to `end`. Both climb in turn, so the cost is that of the path and not of the tree. */
function path(start: Node, end: Node): Node[] {
  const [up, down] = [[start], [end]];
  const seen = new Set([start, end]);
  for (let turn = 0; ; turn++) {
    const [mine, other] = turn % 2 === 0 ? [up, down] : [down, up];
    const last = mine[mine.length - 1];
    if (!last.edge) continue;
    const parent = across(last);
    if (seen.has(parent)) {
      other.length = other.indexOf(parent) + 1;
      return up.concat(down.reverse());
    }
    seen.add(parent);
    mine.push(parent);
  }
}

/** Explains equalities for as long as the closure only grows. A proof that is needed twice is shared. */
export class Explainer {
  private readonly known = new Map<Node, Map<Node, Evidence>>();

  explain(start: Node, end: Node): Evidence {
    if (start === end) return refl(start.type);
    const fromStart = this.known.get(start) ?? new Map<Node, Evidence>();
    this.known.set(start, fromStart);
    let evidence = fromStart.get(end);
    if (!evidence) {
      const nodes = path(start, end);
      evidence = trans(nodes.slice(1).map((node, i) => this.step(nodes[i], node)));
      fromStart.set(end, evidence);
    }
    return evidence;
  }

  private step(from: Node, to: Node): Evidence {
    const edge = (from.edge && across(from) === to ? from.edge : to.edge) as Edge;
    edge.evidence ??= this.justify(edge);
    return edge.from === from ? edge.evidence : sym(edge.evidence);
  }

  justify({ from, to, why }: Pick<Edge, "from" | "to" | "why">): Evidence {
    switch (why.rule) {
      case "Given":
      case "Top":
        return why.evidence;
      case "Decomp":
        return why.from(this.explain(...why.whole));
      case "Congruence": {
        const parts = from.parts.map((part, i) => this.explain(part, to.parts[i]));
        return from.type.tag === "FamilyApp"
          ? familyCongruence(from.type.family, parts)
          : appCongruence(parts[0], parts[1]);
      }
      case "Wanted":
        throw new Error("a wanted was used as evidence");
    }
  }
}
