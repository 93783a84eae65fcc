/**
 * Makes evidence small: drops Refl, cancels detours, fuses congruences and reduces `decomp` of a congruence. A part
 * that is used more than once is simplified once and stays one part, so evidence never grows.
 */
import {
  appCongruence,
  countUses,
  type Evidence,
  familyCongruence,
  liftedCongruence,
  phantom,
  refl,
  sym,
  trans,
} from "./evidence.js";
import { children, spine } from "./inspect.js";
import { placeSyms } from "./place-syms.js";
import { isShareable } from "./sharing.js";
import type { App, Ty } from "./types.js";

/** One step of a chain, read backwards if `reversed`. */
interface Link {
  readonly step: Evidence;
  readonly reversed: boolean;
  /** Whether the parts of `step` are still raw. */
  readonly isOpen: boolean;
  readonly from: Ty;
  readonly to: Ty;
}

type Directed = readonly [evidence: Evidence, reversed: boolean];
type Projection = Extract<Evidence, { tag: "Decomp" | "Left" | "Right" }>;

export function simplify(evidence: Evidence, zonk: (type: Ty) => Ty): Evidence {
  const first = new Simplifier(evidence, zonk);
  const once = first.chain([[evidence, false]]);
  // A shared part may have lost all its uses but one, and can then fuse with its neighbours.
  const twice = first.shared.size === 0 ? once : new Simplifier(once, zonk).chain([[once, false]]);
  const simplified = placeSyms(twice);
  // Fusing a reversed congruence moves its Sym onto each argument, which can cost more than the fusion saves.
  return first.hasFusedBothWays && writtenSize(simplified) > writtenSize(evidence) ? evidence : simplified;
}

/** The steps that a proof is written with. A shared one counts once, and then as a name at each use. */
function writtenSize(root: Evidence): number {
  let size = 0;
  for (const [step, uses] of countUses(root)) {
    if (uses > 1 && isShareable(step)) size += uses;
    if (step.tag === "Trans" || step.tag === "Pending" || (step.tag === "App" && step.fun.tag === "App")) continue;
    size += isShareable(step) ? 1 : uses;
  }
  return size;
}

class Simplifier {
  private readonly uses: Map<Evidence, number>;
  /** The simplified form of each shared part; that form maps to itself. */
  readonly shared = new Map<Evidence, Evidence>();
  hasFusedBothWays = false;

  constructor(
    root: Evidence,
    private readonly zonk: (type: Ty) => Ty,
  ) {
    this.uses = countUses(root);
  }

  chain(parts: readonly Directed[]): Evidence {
    const links: Link[] = [];
    for (const [part, reversed] of parts) this.flatten(part, reversed, links);
    const [first, reversed] = parts[0];
    return this.join(links, this.zonk(reversed ? first.right : first.left));
  }

  private join(links: readonly Link[], start: Ty): Evidence {
    const direct = withoutDetours(links);
    const steps: Evidence[] = [];
    for (let i = 0; i < direct.length; ) {
      const { step, isOpen, reversed } = direct[i];
      let end = i + 1;
      while (isOpen && direct[end]?.isOpen && direct[end].step.tag === step.tag) end++;
      steps.push(isOpen ? this.fuse(direct.slice(i, end)) : reversed ? sym(step) : step);
      i = end;
    }
    return steps.length === 0 ? refl(start) : trans(steps);
  }

  private flatten(evidence: Evidence, reversed: boolean, links: Link[]): void {
    if (this.zonk(evidence.left) === this.zonk(evidence.right)) return;
    if (!this.shared.has(evidence) && (this.uses.get(evidence) ?? 1) > 1 && isShareable(evidence)) {
      const inner: Link[] = [];
      this.open(evidence, false, inner);
      const simplified = this.join(inner, this.zonk(evidence.left));
      this.shared.set(evidence, simplified).set(simplified, simplified);
    }
    const simplified = this.shared.get(evidence);
    if (simplified) links.push(this.link(simplified, reversed, false));
    else this.open(evidence, reversed, links);
  }

  private open(evidence: Evidence, reversed: boolean, links: Link[]): void {
    switch (evidence.tag) {
      case "Pending":
        if (evidence.slot.evidence) this.flatten(evidence.slot.evidence, reversed, links);
        else links.push(this.link(evidence, reversed, false));
        return;
      case "Sym":
        this.flatten(evidence.of, !reversed, links);
        return;
      case "Trans":
        for (const step of reversed ? evidence.steps.toReversed() : evidence.steps) this.flatten(step, reversed, links);
        return;
      case "Decomp":
      case "Left":
      case "Right":
        this.project(evidence, reversed, links);
        return;
      case "Lift": {
        const args = evidence.args.map((arg) => this.chain([[arg, reversed]]));
        links.push(this.link(liftedCongruence(evidence.head, args), false, false));
        return;
      }
      case "Phantom":
        links.push(this.link(reversed ? phantom(evidence.right, evidence.left) : evidence, false, false));
        return;
      case "Inst":
      case "Forall": {
        const of = this.chain([[evidence.of, false]]);
        if (of.tag !== "Refl") links.push(this.link({ ...evidence, of }, reversed, false));
        return;
      }
      case "Qualified": {
        const [of, ...context] = [evidence.of, ...evidence.context].map((part) => this.chain([[part, false]]));
        const isTrivial = [of, ...context].every((part) => part.tag === "Refl");
        if (!isTrivial) links.push(this.link({ ...evidence, context, of }, reversed, false));
        return;
      }
      default:
        links.push(this.link(evidence, reversed, evidence.tag === "App" || evidence.tag === "Family"));
    }
  }

  /** Congruences at either end of the premise give up their part; only what is between them is taken apart. */
  private project(projection: Projection, reversed: boolean, links: Link[]): void {
    const premise = this.chain([[projection.of, false]]);
    const steps = premise.tag === "Trans" && !this.shared.has(premise) ? [...premise.steps] : [premise];
    const [before, after] = [this.takePart(projection, steps, 0), this.takePart(projection, steps, -1)];
    const inner: Link[] = [];
    if (before) this.flatten(before, false, inner);
    if (steps.length > 0) {
      const of = trans(steps);
      const [left, right] = [of.left, of.right].map((whole) => partOfType(projection, this.zonk(whole)));
      if (left !== right) inner.push(this.link({ ...projection, left, right, of }, false, false));
    }
    if (after) this.flatten(after, false, inner);
    for (const link of reversed ? inner.reverse() : inner) {
      links.push(reversed ? this.link(link.step, !link.reversed, link.isOpen) : link);
    }
  }

  private takePart(projection: Projection, steps: Evidence[], end: 0 | -1): Evidence | undefined {
    const step = steps.at(end);
    if (step?.tag !== "App" || this.shared.has(step)) return undefined;
    const part =
      projection.tag === "Decomp"
        ? argumentOf(step, projection.index)
        : projection.tag === "Left"
          ? step.fun
          : step.arg;
    if (part) steps.splice(end, 1);
    return part;
  }

  private fuse(run: readonly Link[]): Evidence {
    const column = (i: number): Evidence => this.chain(run.map(({ step, reversed }) => [partsOf(step)[i], reversed]));
    const { step, reversed } = run[0];
    this.hasFusedBothWays ||= run.some((link) => link.reversed !== reversed);
    if (step.tag !== "Family") return appCongruence(column(0), column(1));
    return familyCongruence(
      step.family,
      step.args.map((_, i) => column(i)),
    );
  }

  private link(step: Evidence, reversed: boolean, isOpen: boolean): Link {
    const [left, right] = [this.zonk(step.left), this.zonk(step.right)];
    return { step, reversed, isOpen, from: reversed ? right : left, to: reversed ? left : right };
  }
}

/** Cuts out every stretch that returns to a type it has been at, such as a step followed by its inverse. */
function withoutDetours(links: readonly Link[]): readonly Link[] {
  if (links.length < 2) return links;
  const kept: Link[] = [];
  const lengthAt = new Map([[links[0].from, 0]]);
  for (const link of links) {
    const length = lengthAt.get(link.to);
    if (length === undefined) lengthAt.set(link.to, kept.push(link));
    else for (const dropped of kept.splice(length)) lengthAt.delete(dropped.to);
  }
  return kept;
}

function partsOf(congruence: Evidence): readonly Evidence[] {
  if (congruence.tag === "App") return [congruence.fun, congruence.arg];
  return congruence.tag === "Family" ? congruence.args : [];
}

/** The proof for one argument of a data type, if the congruence is one of that data type. */
function argumentOf(congruence: Evidence, index: number): Evidence | undefined {
  const args: Evidence[] = [];
  let head = congruence;
  for (; head.tag === "App"; head = head.fun) args.unshift(head.arg);
  return head.tag === "Refl" ? [...spine(head.left).args.map(refl), ...args][index - 1] : undefined;
}

function partOfType(projection: Projection, whole: Ty): Ty {
  if (projection.tag === "Decomp")
    return (whole.tag === "Qualified" ? children(whole) : spine(whole).args)[projection.index - 1];
  return projection.tag === "Left" ? (whole as App).fun : (whole as App).arg;
}
