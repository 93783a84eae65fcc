import type { Evidence } from "../../types/evidence.js";
import { isConstructed, isQuantified } from "../../types/inspect.js";
import { app, Has, type Ty } from "../../types/types.js";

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
  /** Of the class: a member that is polymorphic. */
  polytype: Node | undefined;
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
    this.polytype = isQuantified(type) ? this : undefined;
  }
}

export function members(node: Node): Node[] {
  const found = [node];
  for (let member = node.next; member !== node; member = member.next) found.push(member);
  return found;
}

/** The classes directly inside a class's constructor. Nothing cyclic or unknown hides in constructors alone. */
export function openParts(root: Node): readonly Node[] {
  return root.shape && !isGround(root.shape.type) ? root.shape.parts : [];
}

/** Whether a type is made of constructors alone. */
export function isGround({ flags }: Ty): boolean {
  return (flags & ~Has.kindArgument) === 0;
}

/**
 * Writes types with every constructor that is known of them, and with one name for each class that has none. No equal
 * types are apart from more patterns than these.
 */
export class Unfolding {
  /** The classes that have no constructor. */
  readonly open: Node[] = [];
  private readonly types = new Map<Node, Ty>();

  get size(): number {
    return this.types.size;
  }

  typeOf({ root }: Node): Ty {
    const known = this.types.get(root);
    if (known) return known;
    const { shape, polytype } = root;
    let { type } = shape ?? polytype ?? root;
    this.types.set(root, type);
    if (!shape) this.open.push(root);
    else if (openParts(root).length > 0) type = app(this.typeOf(shape.parts[0]), this.typeOf(shape.parts[1]));
    this.types.set(root, type);
    return type;
  }
}
