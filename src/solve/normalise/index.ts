/** The algorithm of "Normalising and Solving Type Equalities": normalise, solve, finalise. */
import type { Axioms } from "../../types/axioms.js";
import { assumption, type Evidence, type Given } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import { mapEquation, metasOf, partsWith, Substitution, sides } from "../../types/substitution.js";
import { type Equation, Has, type Meta, type Ty } from "../../types/types.js";
import { Fuel } from "../fuel.js";
import type { Contradiction, Outcome, Solution, Solver, SolverSettings } from "../solver.js";
import { compose } from "../verdict.js";
import { explainCycle } from "./cycles.js";
import { diagnose, type Pair } from "./diagnosis.js";
import { Extraction, normalForm, shortestForm } from "./extraction.js";
import type { Node } from "./node.js";
import { Explainer } from "./proof-forest.js";
import { Reduction, type Snapshot } from "./reduction.js";

export class NormalisingSolver implements Solver {
  private readonly state: Reduction;
  private readonly scopes: Snapshot[] = [];

  constructor(
    private readonly settings: SolverSettings,
    fuel: Fuel = new Fuel(settings),
  ) {
    this.state = new Reduction(settings, fuel);
  }

  assume(givens: readonly Given[]): Contradiction | undefined {
    const { state } = this;
    this.scopes.push(state.snapshot());
    if (givens.length === 0) return undefined;
    const wasConsistent = !state.clashing && !state.cycle;
    state.phase = "givens";
    state.assuming = true;
    state.refuel();
    for (const given of givens) {
      const [left, right] = this.normalise(given);
      state.closure.equate(left, right, { rule: "Given", evidence: assumption(given) });
    }
    state.saturate();
    this.settings.trace?.({ phase: "givens", rule: "Completed", after: this.solvedForm(givens) });
    if (!wasConsistent) return undefined;
    if (state.cutOff !== "loop-depth") return this.contradiction();
    // A loop may hide a contradiction. What the search for one unfolds is not kept.
    return this.temporarily(() => {
      state.quietly(() => state.unfold(() => state.clashing !== undefined || state.cycle !== undefined));
      return this.contradiction();
    });
  }

  retract(): void {
    this.state.restore(this.scopes.pop() as Snapshot);
  }

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const substitution = new Map<Meta, Ty>();
    this.state.phase = "wanteds";
    for (let current = wanteds; ; ) {
      const round = this.temporarily(() => this.solveOnce(current, isTouchable));
      if (Array.isArray(round)) return { substitution, outcomes: round };
      const next = Substitution.of(round);
      compose(substitution, round);
      for (const binding of round) this.settings.trace?.({ phase: "wanteds", rule: "Unify", binding });
      current = current.map((wanted) => mapEquation(wanted, (type) => next.apply(type)));
    }
  }

  entails(equation: Equation): boolean {
    return this.temporarily(() => {
      const pair = this.normalise(equation);
      this.state.quietly(() => this.state.unfold(() => isProved(pair)));
      return isProved(pair);
    });
  }

  expose(type: Ty): Evidence | undefined {
    return this.temporarily(() => {
      const node = this.state.closure.add(type);
      this.state.unfold(() => node.root.shape !== undefined);
      const shape = isConstructed(type) ? node : node.root.shape;
      return shape && new Explainer().explain(node, shape);
    });
  }

  normalForm(type: Ty): Ty {
    return this.temporarily(() => {
      const node = this.state.closure.add(type);
      this.state.quietly(() => this.state.saturate());
      return this.state.cutOff === "fuel" ? type : new Extraction([node], normalForm).withConstructor(node);
    });
  }

  /** Either the outcomes, or unifications to try again with. */
  private solveOnce(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Outcome[] | Map<Meta, Ty> {
    const pairs = wanteds.map((wanted) => this.normalise(wanted));
    let firstOpen = 0;
    const allProved = (): boolean => {
      while (firstOpen < pairs.length && isProved(pairs[firstOpen])) firstOpen++;
      return firstOpen === pairs.length;
    };
    this.state.saturate(allProved);
    const unifications = allProved()
      ? undefined
      : this.finalise(
          pairs.filter((pair) => !isProved(pair)),
          isTouchable,
        );
    if (unifications) return unifications;
    this.state.unfold(allProved);
    const explainer = new Explainer();
    return pairs.map((pair): Outcome => {
      if (!isProved(pair)) return diagnose(pair, this.settings.axioms, this.state.cutOff);
      const evidence = explainer.explain(...pair);
      this.settings.trace?.({ phase: "wanteds", rule: "Triv", before: evidence, after: [], evidence });
      return { verdict: "proved", evidence };
    });
  }

  /**
   * Assumes the open wanteds for a moment, and reads off what they force unification variables to be. Those without
   * such a variable join in last, so that one false wanted does not spoil the solution of the others.
   */
  private finalise(open: readonly Pair[], isTouchable: (meta: Meta) => boolean): Map<Meta, Ty> | undefined {
    const hasMeta = ([left, right]: Pair): boolean => ((left.type.flags | right.type.flags) & Has.meta) !== 0;
    const equations = open.map(([left, right]) => ({ left: left.type, right: right.type }));
    const metas = metasOf(sides(equations)).filter(isTouchable);
    if (metas.length === 0) return undefined;
    const { state } = this;
    return this.temporarily(() => {
      state.assuming = true;
      state.tentative = true;
      const nodes = metas.map((meta) => state.closure.add(meta));
      for (const group of [open.filter(hasMeta), open.filter((pair) => !hasMeta(pair))]) {
        if (group.length === 0) continue;
        for (const [left, right] of group) state.closure.equate(left, right, { rule: "Wanted" });
        state.saturate();
        state.quietly(() => state.unfold(() => false));
        const found = unificationsOf(nodes, this.settings.axioms, isTouchable);
        if (found) return found;
      }
      return undefined;
    });
  }

  /** What the givens say of each variable and family application in them. */
  private solvedForm(givens: readonly Given[]): Equation[] {
    const parts = [...partsWith(Has.rigid | Has.meta | Has.family, sides(givens))].filter(
      (part) => !isConstructed(part) && !(part.flags & (Has.polytype | Has.bound)),
    );
    if (this.state.cutOff === "fuel") return [];
    return this.temporarily(() => {
      const nodes = parts.map((part) => this.state.closure.add(part));
      const extraction = new Extraction(nodes, normalForm);
      return nodes
        .map((node) => ({ left: node.type, right: extraction.withConstructor(node) }))
        .filter(({ left, right }) => left !== right);
    });
  }

  private normalise({ left, right }: Equation): Pair {
    return [this.state.closure.add(left), this.state.closure.add(right)];
  }

  private contradiction(): Contradiction | undefined {
    const { clashing, cycle } = this.state;
    if (clashing) return { rule: "DecompFail", evidence: new Explainer().explain(...clashing) };
    return cycle && { rule: "OccursCheck", evidence: explainCycle(cycle, new Explainer()) };
  }

  private temporarily<Result>(work: () => Result): Result {
    const snapshot = this.state.snapshot();
    this.state.refuel();
    const result = work();
    this.state.restore(snapshot);
    return result;
  }
}

function isProved([left, right]: Pair): boolean {
  return left.root === right.root;
}

/** The shallowest variables go first, since they may be solved with the fewest types. */
function unificationsOf(
  nodes: readonly Node[],
  axioms: Axioms,
  isTouchable: (meta: Meta) => boolean,
): Map<Meta, Ty> | undefined {
  for (const level of [...new Set(nodes.map((node) => node.type.level))].sort((a, b) => a - b)) {
    const atLevel = nodes.filter((node) => node.type.level === level);
    const extraction = new Extraction(atLevel, shortestForm(axioms), level, isTouchable);
    const found = new Map<Meta, Ty>();
    for (const node of atLevel) {
      const type = extraction.typeOf(node);
      if (type && type !== node.type) found.set(node.type as Meta, type);
    }
    if (found.size > 0) return found;
  }
  return undefined;
}
