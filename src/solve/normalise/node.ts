import type { Evidence } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import type { Ty } from "../../types/types.js";

/** An edge of the proof forest: why `from` and `to` are equal. The evidence is built only if a proof needs it. */
export interface Edge {
  readonly from: Node;
  readonly to: Node;
  readonly why: Reason;
  evidence: Evidence | undefined;
}

export type Reason =
  | { readonly rule: "Given" | "Top"; readonly evidence: Evidence }
  | { readonly rule: "Congruence" }
  | { readonly rule: "Decomp"; readonly whole: readonly [Node, Node]; readonly from: (whole: Evidence) => Evidence }
  /** A wanted, assumed for a moment to see which unifications it forces. It never becomes evidence. */
  | { readonly rule: "Wanted" };

/** A type in the congruence closure. The node of a family application plays the part of the wiki's flattening variable. */
export class Node {
  /** The representative of the node's class. The fields marked "of the class" are kept on it. */
  root: Node = this;
  /** The members of a class form a ring. */
  next: Node = this;
  /** Of the class: its members and uses, which is what merging it into another costs. */
  weight = 1;
  /** Of the class: a member that applies a constructor. */
  shape: Node | undefined;
  /** Of the class: the nodes that have a member as a part. */
  readonly uses: Node[] = [];
  /** Of the class: the family applications that Top should try again when it learns more. */
  watchers: Node[] = [];
  /** Towards the root of the node's proof tree. */
  edge: Edge | undefined = undefined;
  /** Another node has the same head and equal parts, and does this one's work. */
  redundant = false;
  reduced = false;

  constructor(
    readonly type: Ty,
    readonly parts: readonly Node[],
  ) {
    this.shape = isConstructed(type) ? this : undefined;
  }
}

export function members(node: Node): Node[] {
  const found = [node];
  for (let member = node.next; member !== node; member = member.next) found.push(member);
  return found;
}

/** The classes directly inside a class's constructor. Nothing cyclic or unknown hides in constructors alone. */
export function openParts(root: Node): readonly Node[] {
  return root.shape && root.shape.type.flags !== 0 ? root.shape.parts : [];
}
