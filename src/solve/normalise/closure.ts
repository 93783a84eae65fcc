/**
 * A congruence closure over types, with injective constructors and undo. In the wiki's terms, adding a type flattens
 * it, a union is SubstVar, and congruence of two family applications is SubstFam.
 */

import { components } from "../../types/evidence.js";
import { children, spine } from "../../types/inspect.js";
import { compatible } from "../../types/kinds.js";
import { app, familyApp, type Ty } from "../../types/types.js";
import { type Edge, isGround, Node, type Reason } from "./node.js";
import { link, unlink } from "./proof-forest.js";

export interface ClosureListener {
  /** Top may apply to this family application now. */
  wake(node: Node): void;
  /** The class of `root` has just grown by this edge. */
  merged(edge: Edge, root: Node): void;
  /** Two constructors differ. Returns whether to equate them nonetheless. */
  clash(first: Node, second: Node): boolean;
}

const congruence: Reason = { rule: "Congruence" };

export class Closure {
  private readonly nodes = new Map<Ty, Node>();
  /** For each head applied to representatives, a node that is congruent to it. */
  private readonly signatures = new Map<Ty, Node>();
  private readonly trail: (() => void)[] = [];
  private readonly queue: Edge[] = [];

  constructor(private readonly listener: ClosureListener) {}

  checkpoint(): number {
    return this.trail.length;
  }

  /** How many nodes it has. */
  get size(): number {
    return this.nodes.size;
  }

  rollback(checkpoint: number): void {
    while (this.trail.length > checkpoint) (this.trail.pop() as () => void)();
  }

  add(type: Ty): Node {
    const node = this.flatten(type);
    this.propagate();
    return node;
  }

  equate(from: Node, to: Node, why: Reason): void {
    this.queue.push({ from, to, why, evidence: undefined });
    this.propagate();
  }

  /** Wakes `watcher` when the class of `node` gains a constructor or meets another class that it watches. */
  watch(node: Node, watcher: Node): void {
    const { watchers } = node.root;
    if (watchers.at(-1) === watcher) return;
    watchers.push(watcher);
    this.trail.push(() => watchers.pop());
  }

  markReduced(node: Node): void {
    if (node.reduced) return;
    node.reduced = true;
    this.trail.push(() => {
      node.reduced = false;
    });
  }

  private flatten(type: Ty): Node {
    const known = this.nodes.get(type);
    if (known) return known;
    const hasParts = type.tag === "App" || type.tag === "FamilyApp";
    const node = new Node(type, hasParts ? children(type).map((part) => this.flatten(part)) : []);
    this.nodes.set(type, node);
    for (const { root } of node.parts) {
      root.uses.push(node);
      root.weight++;
    }
    this.trail.push(() => {
      this.nodes.delete(type);
      for (const { root } of node.parts) {
        root.uses.pop();
        root.weight--;
      }
    });
    if (hasParts) this.sign(node);
    if (type.tag === "FamilyApp") this.listener.wake(node);
    return node;
  }

  private sign(node: Node): void {
    const { type, parts } = node;
    const signature =
      type.tag === "FamilyApp"
        ? familyApp(
            type.family,
            parts.map((part) => part.root.type),
          )
        : app(parts[0].root.type, parts[1].root.type);
    const twin = this.signatures.get(signature);
    if (!twin) {
      this.signatures.set(signature, node);
      this.trail.push(() => this.signatures.delete(signature));
    } else if (twin !== node) {
      node.redundant = true;
      this.trail.push(() => {
        node.redundant = false;
      });
      if (node.reduced) this.markReduced(twin);
      this.queue.push({ from: node, to: twin, why: congruence, evidence: undefined });
    }
  }

  private propagate(): void {
    // First in, first out, so that the most direct reason for an equality is the one recorded.
    for (const edge of this.queue) this.merge(edge);
    this.queue.length = 0;
  }

  private merge(edge: Edge): void {
    if (edge.from.root === edge.to.root) return;
    const [first, second] = [edge.from.root.shape, edge.to.root.shape];
    if (first && second) {
      if (compatible(first.type, second.type)) this.decompose(first, second);
      else if (!this.listener.clash(first, second)) return;
    }
    const fromIsSmaller = edge.from.root.weight <= edge.to.root.weight;
    const [small, large] = fromIsSmaller ? [edge.from.root, edge.to.root] : [edge.to.root, edge.from.root];
    link(fromIsSmaller ? edge.from : edge.to, edge);
    this.union(small, large, edge);
    this.listener.merged(edge, large);
  }

  private decompose(first: Node, second: Node): void {
    if (first.type.tag !== "App" || second.type.tag !== "App") return;
    for (const { left, right, from } of components(first.type, second.type)) {
      if (left === right) continue;
      const why: Reason = { rule: "Decomp", whole: [first, second], from };
      this.queue.push({ from: this.flatten(left), to: this.flatten(right), why, evidence: undefined });
    }
  }

  private union(small: Node, large: Node, edge: Edge): void {
    const { shape, polytype, watchers, weight } = large;
    const useCount = large.uses.length;
    relabel(small, large);
    [small.next, large.next] = [large.next, small.next];
    large.weight += small.weight;
    large.shape = simpler(shape, small.shape);
    large.polytype ??= small.polytype;
    this.trail.push(() => {
      large.polytype = polytype;
      large.uses.length = useCount;
      large.shape = shape;
      large.watchers = watchers;
      large.weight = weight;
      [small.next, large.next] = [large.next, small.next];
      relabel(small, small);
      unlink(edge);
    });
    for (const user of small.uses) {
      if (user.redundant) continue;
      large.uses.push(user);
      this.sign(user);
    }
    for (const watcher of small.watchers) this.listener.wake(watcher);
    if ((!shape && large.shape) || polytype !== large.polytype) {
      large.watchers = [];
      for (const watcher of watchers) this.listener.wake(watcher);
    }
  }
}

function relabel(ring: Node, root: Node): void {
  let member = ring;
  do {
    member.root = root;
    member = member.next;
  } while (member !== ring);
}

/** A shape with a constructor at its head says more than one with a variable there. */
function simpler(first: Node | undefined, second: Node | undefined): Node | undefined {
  if (!first || !second) return first ?? second;
  if (isGround(first.type)) return first;
  return isGround(second.type) || spine(first.type).head.tag !== "Con" ? second : first;
}
