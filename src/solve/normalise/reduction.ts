/** The rule Top over a congruence closure, with loopy applications held back until they are asked for. */

import { applyAxiom } from "../../types/axioms.js";
import type { Axiom, Evidence } from "../../types/evidence.js";
import { isFunction } from "../../types/inspect.js";
import { kindOf } from "../../types/kinds.js";
import { match, type Terms, writtenTypes } from "../../types/matching.js";
import { type FamilyApp, Has } from "../../types/types.js";
import type { Fuel } from "../fuel.js";
import type { CutOff, SolverSettings, Step } from "../solver.js";
import { Closure, type ClosureListener } from "./closure.js";
import { type Cycle, classesNeededBy, findCycle } from "./cycles.js";
import { type Edge, type Node, Unfolding } from "./node.js";

/** The loopy applications that one round of unfolding may have, since they can double each round. */
const widestRound = 512;
/** Looking through this many classes for a loop costs as much fuel as one reduction. */
const classesPerFuel = 64;
/** So does comparing this many pairs of types for apartness. */
const pairsPerFuel = 16;

/** Once the closure has this many nodes, a reduction pays for those that it adds, so that fuel bounds its memory too. */
const smallClosure = 10_000;
const fuelPerNode = 4;

export interface Snapshot {
  readonly checkpoint: number;
  readonly waiting: readonly Node[];
  readonly frozen: readonly Node[];
  readonly assuming: boolean;
  readonly clashing: readonly [Node, Node] | undefined;
  readonly cycle: Cycle | undefined;
}

export class Reduction implements ClosureListener {
  readonly closure: Closure = new Closure(this);
  /** Whether anything but axioms has been equated. Without that, nothing is loopy. */
  assuming = false;
  /** While wanteds are assumed, a clash is their own fault and must not spread. */
  tentative = false;
  clashing: readonly [Node, Node] | undefined;
  cycle: Cycle | undefined;
  phase: Step["phase"] = "givens";
  private waiting: Node[] = [];
  private frozen: Node[] = [];
  private grown: Node[] = [];
  private fuel = 0;

  private trace: SolverSettings["trace"];

  constructor(
    private readonly settings: SolverSettings,
    private readonly supply: Fuel,
  ) {
    this.trace = settings.trace;
  }

  /** Does work that is no part of the proof, and so no part of the trace. */
  quietly(work: () => void): void {
    this.trace = undefined;
    work();
    this.trace = this.settings.trace;
  }

  snapshot(): Snapshot {
    const { assuming, clashing, cycle } = this;
    return {
      checkpoint: this.closure.checkpoint(),
      waiting: [...this.waiting],
      frozen: [...this.frozen],
      assuming,
      clashing,
      cycle,
    };
  }

  restore(snapshot: Snapshot): void {
    this.closure.rollback(snapshot.checkpoint);
    this.waiting = [...snapshot.waiting];
    this.frozen = [...snapshot.frozen];
    this.grown = [];
    this.assuming = snapshot.assuming;
    this.clashing = snapshot.clashing;
    this.cycle = snapshot.cycle;
    this.tentative = false;
  }

  refuel(): void {
    this.fuel = this.supply.perProblem;
  }

  /** What, if anything, keeps the closure from being complete. */
  get cutOff(): CutOff | undefined {
    if (this.waiting.length > 0) return "fuel";
    return this.frozen.some(isReducible) ? "loop-depth" : undefined;
  }

  wake(node: Node): void {
    this.waiting.push(node);
  }

  merged({ from, to, why }: Edge, root: Node): void {
    if (this.assuming && root.shape) this.grown.push(root);
    const { trace } = this;
    // A partly applied constructor is only half-way to a step.
    if (
      !trace ||
      why.rule === "Top" ||
      (why.rule === "Congruence" && from.type.tag === "App" && isFunction(kindOf(from.type)))
    )
      return;
    const after = [{ left: from.type, right: to.type }];
    const { phase } = this;
    if (why.rule === "Decomp")
      trace({ phase, rule: "Decomp", before: { left: why.whole[0].type, right: why.whole[1].type }, after });
    else if (why.rule === "Given") trace({ phase, rule: "Normalise", after, evidence: why.evidence });
    else if (why.rule === "Wanted") trace({ phase, rule: "Normalise", after });
    else trace({ phase, rule: from.type.tag === "FamilyApp" ? "SubstFam" : "SubstVar", after });
  }

  clash(first: Node, second: Node): boolean {
    if (!this.tentative) this.clashing ??= [first, second];
    return !this.tentative;
  }

  /** Applies Top, breadth first, until `done` or until only loopy applications are left. */
  saturate(done: () => boolean = never): void {
    let next = 0;
    for (let nextCheck = 0; next < this.waiting.length && !done(); next++) {
      if (next === nextCheck) {
        this.occursCheck();
        nextCheck = 2 * next + 64;
      }
      if (!this.top(this.waiting[next], false)) break;
    }
    this.waiting = this.waiting.slice(next);
    this.occursCheck();
  }

  /** Saturates, and unfolds the loopy applications round by round while `done` does not hold. */
  unfold(done: () => boolean): void {
    this.saturate(done);
    for (let depth = 0; depth < this.settings.loopDepth && this.cutOff === "loop-depth" && !done(); depth++) {
      const round = [...new Set(this.frozen)].filter(isReducible);
      if (round.length > widestRound * (depth + 1)) return;
      this.frozen = [];
      for (const node of round) if (!this.top(node, true)) this.waiting.push(node);
      this.saturate(done);
    }
  }

  private occursCheck(): void {
    if (this.grown.length === 0) return;
    this.cycle ??= findCycle(this.grown);
    this.grown = [];
  }

  /** Returns false if it is out of fuel. */
  private top(node: Node, evenIfLoopy: boolean): boolean {
    if (!isReducible(node)) return true;
    const evidence = this.findInstance(node);
    if (!evidence) return true;
    if (!evenIfLoopy && this.isLoopy(node, evidence)) {
      this.frozen.push(node);
      return true;
    }
    if (this.fuel <= 0) {
      this.supply.runOut();
      return false;
    }
    const { size } = this.closure;
    this.trace?.({ phase: this.phase, rule: evenIfLoopy ? "Top (loopy)" : "Top", after: [evidence], evidence });
    this.closure.markReduced(node);
    const instance = this.closure.add(evidence.left);
    this.closure.markReduced(instance);
    this.closure.equate(instance, this.closure.add(evidence.right), { rule: "Top", evidence });
    this.spend(size < smallClosure ? 1 : 1 + fuelPerNode * (this.closure.size - size));
    return true;
  }

  /** A match that looks through no equality makes its argument smaller, so it cannot go on for ever. */
  private isLoopy(node: Node, instance: Evidence): boolean {
    if (
      !this.assuming ||
      instance.left === node.type ||
      (instance.tag === "Axiom" && !(instance.axiom.right.flags & Has.family))
    ) {
      return false;
    }
    if (this.cycle) return true;
    const needed = classesNeededBy(node);
    this.spend(Math.floor(needed.size / classesPerFuel));
    return needed.has(node.root);
  }

  private findInstance(node: Node): Evidence | undefined {
    const blockers = new Set<Node>();
    const classes: Terms<Node> = {
      typeOf: (term) => term.type,
      termOf: (kind) => this.closure.add(kind),
      view: (term) => {
        const shape = term.type.tag === "App" || term.type.tag === "Con" ? term : term.root.shape;
        if (shape) return shape.type.tag === "Con" ? shape.type : { fun: shape.parts[0], arg: shape.parts[1] };
        blockers.add(term.root);
        return "opaque";
      },
      equal: (first, second) => {
        if (first.root !== second.root) blockers.add(first.root).add(second.root);
        return first.root === second.root;
      },
    };
    for (const axiom of this.settings.axioms.candidates((node.type as FamilyApp).family, node.parts, classes.view)) {
      const args = match(axiom.parameters, axiom.left.args, node.parts, classes);
      const instance = args && this.unobstructed(axiom, applyAxiom(axiom, args), node, blockers);
      if (instance) return instance;
    }
    for (const blocker of blockers) this.closure.watch(blocker, node);
    return undefined;
  }

  /** Lint tests apartness on the arguments as they are written, so they may have to show more of what they are. */
  private unobstructed(axiom: Axiom, instance: Evidence, node: Node, blockers: Set<Node>): Evidence | undefined {
    const { axioms } = this.settings;
    const look = (): void => this.spend(1 / pairsPerFuel);
    if (!axioms.obstruction(axiom, (instance.left as FamilyApp).args, look)) return instance;
    const unfolding = new Unfolding();
    const unfolded = node.parts.map((part) => unfolding.typeOf(part));
    this.spend(Math.floor(unfolding.size / classesPerFuel));
    const args = match(axiom.parameters, axiom.left.args, unfolded, writtenTypes);
    if (args && !axioms.obstruction(axiom, unfolded, look)) return applyAxiom(axiom, args);
    for (const root of unfolding.open) blockers.add(root);
    return undefined;
  }

  private spend(fuel: number): void {
    this.fuel -= fuel;
    this.supply.record(fuel);
  }
}

function isReducible(node: Node): boolean {
  return !node.reduced && !node.redundant;
}

function never(): boolean {
  return false;
}
