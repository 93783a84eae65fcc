/** Chooses the simplest type in a class. The choice depends on the class alone, not on the order of its merges. */
import type { Axioms } from "../../types/axioms.js";
import { isConstructed } from "../../types/inspect.js";
import { metasOf } from "../../types/substitution.js";
import { app, familyApp, Has, type Meta, type Ty } from "../../types/types.js";
import { compareTypes } from "../order.js";
import { isGround, members, type Node } from "./node.js";

/** Compared in this order: reducible parts, other family applications, variables, size. */
interface Choice {
  readonly type: Ty;
  readonly reducible: number;
  readonly families: number;
  readonly variables: number;
}

function compareChoices(a: Choice, b: Choice): number {
  const difference = a.reducible - b.reducible || a.families - b.families || a.variables - b.variables;
  return difference || a.type.size - b.type.size || compareTypes(a.type, b.type);
}

/** Whether to avoid a member of a class, when it is written as `type`. */
type IsReducible = (member: Node, type: Ty) => boolean;

/** Avoids what an axiom matches as it stands, which does not depend on how far any loop was unfolded. */
export function shortestForm(axioms: Axioms): IsReducible {
  return ({ reduced }, type) => reduced && type.tag === "FamilyApp" && axioms.reduce(type) !== undefined;
}

/** Avoids all that is known to reduce, and so shows every constructor. */
export const normalForm: IsReducible = (member, type) =>
  member.reduced || (member.root.shape !== undefined && !isConstructed(type));

export class Extraction {
  private readonly best = new Map<Node, Choice>();
  /** The members of each class that the roots reach, parts before wholes as far as cycles allow. */
  private readonly classes = new Map<Node, Node[]>();

  /**
   * Only variables up to `level` may be used. One that `isOpen` is used only where its class has nothing else, which
   * leaves it unsolved.
   */
  constructor(
    starts: readonly Node[],
    private readonly isReducible: IsReducible,
    private readonly level: number = Number.POSITIVE_INFINITY,
    private readonly isOpen: (meta: Meta) => boolean = () => false,
  ) {
    const entered = new Set<Node>();
    for (const start of starts) this.collect(start.root, entered);
    this.settle();
    this.leaveUnsolved();
  }

  typeOf(node: Node): Ty | undefined {
    return this.best.get(node.root)?.type;
  }

  /** The simplest type of the class that shows its constructor, if it has one. */
  withConstructor(node: Node): Ty {
    const [best, { shape }] = [this.typeOf(node) ?? node.type, node.root];
    if (!shape || isConstructed(best)) return best;
    const [fun, arg] = shape.parts;
    return fun ? app(this.withConstructor(fun), this.typeOf(arg) ?? arg.type) : shape.type;
  }

  /** A class comes after those of its parts. A reduction that was cut off may have left them deeper than the stack. */
  private collect(start: Node, entered: Set<Node>): void {
    const pending: { root: Node; candidates?: Node[] }[] = [{ root: start }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { root } = next;
      if (next.candidates) this.classes.set(root, next.candidates);
      if (entered.has(root)) continue;
      entered.add(root);
      if (root.shape && isGround(root.shape.type)) {
        this.best.set(root, { type: root.shape.type, reducible: 0, families: 0, variables: 0 });
        continue;
      }
      const candidates = members(root).filter((member) => !member.redundant);
      pending.push({ root, candidates });
      for (const part of candidates.flatMap(({ parts }) => parts).reverse()) pending.push({ root: part.root });
    }
  }

  private settle(): void {
    for (let improved = true; improved; ) {
      improved = false;
      for (const [root, candidates] of this.classes) {
        for (const member of candidates) {
          const [choice, best] = [this.choiceOf(member), this.best.get(root)];
          if (!choice || (best && compareChoices(choice, best) >= 0)) continue;
          this.best.set(root, choice);
          improved = true;
        }
      }
    }
  }

  private choiceOf(member: Node): Choice | undefined {
    const { type, parts } = member;
    if (type.tag !== "App" && type.tag !== "FamilyApp") {
      if (type.level > this.level || (type.flags & Has.meta && metasOf([type]).some(this.isOpen))) return undefined;
      return {
        type,
        reducible: Number(this.isReducible(member, type)),
        families: 0,
        variables: type.tag === "Con" ? 0 : 1,
      };
    }
    let [reducible, families, variables] = [0, Number(type.tag === "FamilyApp"), 0];
    const types: Ty[] = [];
    for (const part of parts) {
      const choice = this.best.get(part.root);
      if (!choice) return undefined;
      types.push(choice.type);
      reducible += choice.reducible;
      families += choice.families;
      variables += choice.variables;
    }
    if (type.tag === "App") return { type: app(types[0], types[1]), reducible, families, variables };
    const call = familyApp(type.family, types);
    return {
      type: call,
      reducible: reducible + Number(this.isReducible(member, call)),
      families,
      variables,
    };
  }

  /** First the classes of variables alone; then, one at a time, those that depend on each other. */
  private leaveUnsolved(): void {
    const open = [...this.classes].flatMap(([root, candidates]) => {
      const metas = candidates.map(({ type }) => type).filter((type) => type.tag === "Meta" && this.isOpen(type));
      if (this.best.has(root) || metas.length === 0) return [];
      const hasParts = candidates.some((member) => member.parts.length > 0);
      return [{ root, type: metas.sort(compareTypes)[0], rank: root.shape ? 2 : Number(hasParts) }];
    });
    open.sort((a, b) => a.rank - b.rank || compareTypes(a.type, b.type));
    open.forEach(({ root, type, rank }, i) => {
      if (this.best.has(root) && rank > 0) return;
      this.best.set(root, { type, reducible: 0, families: 0, variables: 1 });
      this.classes.delete(root);
      if (open[i + 1]?.rank !== 0) this.settle();
    });
  }
}
