/**
 * Representational equality, after "Safe Zero-cost Coercions for Haskell". It stands beside a nominal solver, which gets
 * the nominal givens and wanteds as they are, and is asked whatever is nominal about the others.
 */
import { assumption, derivedGiven, type Evidence, type Given } from "../../types/evidence.js";
import { Substitution } from "../../types/substitution.js";
import { type Equation, Has, type Meta, type Ty } from "../../types/types.js";
import { Allowance } from "../allowance.js";
import { Fuel } from "../fuel.js";
import type { Contradiction, Outcome, Solution, Solver, SolverSettings } from "../solver.js";
import { compose, stuck } from "../verdict.js";
import { Assumptions } from "./assumptions.js";
import { Comparison } from "./comparison.js";
import { RepresentationalGivens } from "./givens.js";
import { Obstacle } from "./obstacle.js";

interface Scope {
  /** The representational ones, with those of the enclosing scopes. */
  readonly givens: readonly Evidence[];
  readonly assumptions: Assumptions;
  /** How many of the nominal solver's scopes it has opened. */
  readonly opened: number;
  readonly isAbsurd: boolean;
}

const withoutGivens: Scope = { givens: [], assumptions: new Assumptions(), opened: 1, isAbsurd: false };

const isRepresentational = ({ role }: Equation): boolean => role !== undefined;
const isNominal = ({ role }: Equation): boolean => role === undefined;

export class WithRoles implements Solver {
  private readonly scopes: Scope[] = [];

  constructor(
    private readonly nominal: Solver,
    private readonly settings: SolverSettings,
  ) {}

  private get scope(): Scope {
    return this.scopes.at(-1) ?? withoutGivens;
  }

  assume(all: readonly Given[]): Contradiction | undefined {
    const { nominal, settings, scope: outer } = this;
    if (outer.givens.length === 0 && all.every(isNominal)) {
      this.scopes.push(withoutGivens);
      return nominal.assume(all);
    }
    let contradiction = nominal.assume(all.filter(isNominal));
    const givens = [...outer.givens, ...all.filter(isRepresentational).map(assumption)];
    const allowance = new Allowance(givens, new Fuel(settings));
    // Whatever is learnt nominally may let a given be unwrapped further, so they all start afresh.
    for (let opened = 1; ; opened++) {
      const round = new RepresentationalGivens(settings.axioms, nominal, allowance);
      round.complete(givens);
      const { assumptions, learnt, clash } = round;
      contradiction ??= clash && { rule: "DecompFail", evidence: clash };
      if (learnt.length > 0 && !contradiction && opened <= settings.loopDepth + givens.length) {
        contradiction = nominal.assume(learnt.map(derivedGiven));
        continue;
      }
      if (learnt.length > 0) assumptions.isComplete = false;
      this.scopes.push({ givens, assumptions, opened, isAbsurd: outer.isAbsurd || contradiction !== undefined });
      return outer.isAbsurd ? undefined : contradiction;
    }
  }

  retract(): void {
    for (let open = (this.scopes.pop() as Scope).opened; open > 0; open--) this.nominal.retract();
  }

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    if (this.scope.assumptions.isComplete && wanteds.every(isNominal)) return this.nominal.solve(wanteds, isTouchable);
    const substitution = new Map<Meta, Ty>();
    for (let current = wanteds; ; ) {
      const attempts = current.filter(isRepresentational).map((wanted) => this.attempt(wanted));
      const nominals = current.filter(isNominal);
      const needs = attempts.flatMap(({ needs }) => needs).filter(hasUnknown);
      const solution = this.nominal.solve([...nominals, ...needs], isTouchable);
      compose(substitution, solution.substitution);
      if (solution.substitution.size === 0 || attempts.length === 0) {
        const [ours, theirs] = [attempts.map(({ outcome }) => outcome), solution.outcomes.slice(0, nominals.length)];
        const [next, nextNominal] = [ours.values(), theirs.values()];
        const outcomes = current.map((wanted) => (wanted.role ? next : nextNominal).next().value as Outcome);
        return {
          substitution,
          outcomes: outcomes.map((outcome) => doubted(outcome, !this.scope.assumptions.isComplete)),
        };
      }
      const φ = Substitution.of(solution.substitution);
      current = current.map((wanted) => φ.applyToEquation(wanted));
    }
  }

  entails(equation: Equation): boolean {
    return equation.role ? this.attempt(equation).outcome.verdict === "proved" : this.nominal.entails(equation);
  }

  expose(type: Ty): Evidence | undefined {
    return this.nominal.expose(type);
  }

  normalForm(type: Ty): Ty {
    return this.nominal.normalForm(type);
  }

  private attempt(wanted: Equation): { outcome: Outcome; needs: Equation[] } {
    const { nominal, settings } = this;
    const theory = { axioms: settings.axioms, nominal, assumptions: this.scope.assumptions };
    const comparison = new Comparison(theory, new Allowance([wanted], new Fuel(settings)));
    const result = comparison.compare(wanted.left, wanted.right);
    if (result instanceof Obstacle)
      return { outcome: doubted(result.failure(), comparison.mayHaveMissedGiven), needs: result.nominalNeeds() };
    settings.trace?.({ phase: "wanteds", rule: "Unwrap", before: wanted, after: [], evidence: result });
    return { outcome: { verdict: "proved", evidence: result }, needs: [] };
  }
}

function hasUnknown({ left, right }: Equation): boolean {
  return ((left.flags | right.flags) & Has.meta) !== 0;
}

function doubted(outcome: Outcome, isInDoubt: boolean): Outcome {
  const isDenial = outcome.verdict === "unproved" || outcome.verdict === "refuted";
  return isInDoubt && isDenial ? stuck(outcome.residual, "representational-givens") : outcome;
}
