/** Tries rewriting before the closure, which learns of the givens only when something has to ask it. */
import { assumption, type Evidence, type Given, mapEvidence, refl, sym, trans } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import { Substitution, sides } from "../../types/substitution.js";
import { type Equation, Has, type Meta, type Ty } from "../../types/types.js";
import { Allowance } from "../allowance.js";
import { Fuel } from "../fuel.js";
import type { Contradiction, Outcome, Solution, Solver, SolverSettings } from "../solver.js";
import { NormalisingSolver } from "./index.js";
import { Rewriting } from "./rewriting.js";

interface Scope {
  readonly givens: readonly Given[];
  /** The variables that its givens define. */
  readonly defined: readonly Ty[];
  /** Whether its givens and the enclosing ones are all definitions, which cannot contradict each other. */
  readonly isPlain: boolean;
}

const largestDefinition = 16;
/** Past this many reductions, the closure is given their result and does not repeat them. */
const longReduction = 1000;

export class RewritingFirst implements Solver {
  private readonly scopes: Scope[] = [];
  private readonly definitions = new Map<Ty, Evidence>();
  /** It is kept for as long as the definitions are. */
  private rewriting: Rewriting | undefined = undefined;
  private solver: Solver | undefined = undefined;
  /** How many of the scopes `solver` has opened. */
  private opened = 0;

  private readonly fuel: Fuel;

  constructor(private readonly settings: SolverSettings) {
    this.fuel = new Fuel(settings);
  }

  private get isPlain(): boolean {
    return this.scopes.at(-1)?.isPlain ?? true;
  }

  assume(givens: readonly Given[]): Contradiction | undefined {
    const defined: Ty[] = [];
    this.rewriting = undefined;
    const isPlain = this.isPlain && givens.every((given) => this.define(given, defined));
    // The trace tells what becomes of the givens as they are assumed.
    const closure = isPlain && !this.settings.trace ? undefined : this.closure();
    this.scopes.push({ givens, defined, isPlain });
    if (closure) this.opened++;
    return closure?.assume(givens);
  }

  retract(): void {
    const { scopes } = this;
    this.rewriting = undefined;
    if (this.opened === scopes.length) {
      this.solver?.retract();
      this.opened--;
    }
    for (const variable of (scopes.pop() as Scope).defined) this.definitions.delete(variable);
  }

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const rewriting = this.rewritingFor(wanteds);
    const outcomes = this.isPlain ? this.proveAll(wanteds, rewriting) : undefined;
    if (outcomes) return { substitution: new Map(), outcomes };
    const shortened = this.shortened(sides(wanteds), rewriting);
    if (!shortened) return this.closure().solve(wanteds, isTouchable);
    const reduced = wanteds.map((_, i) => ({ left: shortened[2 * i].right, right: shortened[2 * i + 1].right }));
    const solution = this.closure().solve(reduced, isTouchable);
    const φ = Substitution.of(solution.substitution);
    const solved = (evidence: Evidence): Evidence => mapEvidence(evidence, (type) => φ.apply(type));
    return {
      substitution: solution.substitution,
      outcomes: solution.outcomes.map((outcome, i) => {
        if (outcome.verdict !== "proved") return outcome;
        const steps = [solved(shortened[2 * i]), outcome.evidence, sym(solved(shortened[2 * i + 1]))];
        return { verdict: "proved", evidence: trans(steps) };
      }),
    };
  }

  entails(equation: Equation): boolean {
    const { left, right } = equation;
    if (!this.isPlain) return this.closure().entails(equation);
    const hasFamily = (left.flags | right.flags) & Has.family;
    if (!hasFamily && this.definitions.size === 0) return left === right;
    const rewriting = this.rewritingFor([equation]);
    if (rewriting.prove(left, right)) return true;
    return rewriting.allowance.isExhausted && this.closure().entails(equation);
  }

  expose(type: Ty): Evidence | undefined {
    if (isConstructed(type)) return refl(type);
    if (!this.isPlain) return this.closure().expose(type);
    const rewriting = this.rewritingFor([{ left: type, right: type }]);
    const evidence = rewriting.headForm(type);
    if (evidence && isConstructed(evidence.right)) return evidence;
    return rewriting.allowance.isExhausted ? this.closure().expose(type) : undefined;
  }

  normalForm(type: Ty): Ty {
    const [shortened] = this.shortened([type], this.rewritingFor([{ left: type, right: type }])) ?? [];
    return this.closure().normalForm(shortened?.right ?? type);
  }

  private rewritingFor(problem: readonly Equation[]): Rewriting {
    const { axioms, trace } = this.settings;
    const allowance = new Allowance(problem, this.fuel);
    if (!this.rewriting || this.rewriting.allowance.isExhausted || trace)
      this.rewriting = new Rewriting(axioms, this.definitions, allowance, trace && new Map());
    this.rewriting.allowance = allowance;
    return this.rewriting;
  }

  private proveAll(wanteds: readonly Equation[], rewriting: Rewriting): Outcome[] | undefined {
    const outcomes: Outcome[] = [];
    for (const wanted of wanteds) {
      const evidence = rewriting.prove(wanted.left, wanted.right);
      if (!evidence) return undefined;
      outcomes.push({ verdict: "proved", evidence });
      rewriting.steps?.set(wanted, { phase: "wanteds", rule: "Triv", before: evidence, after: [], evidence });
    }
    this.tell(rewriting);
    return outcomes;
  }

  /** Proofs that lead to the types' normal forms, if they have any and these are far away. */
  private shortened(types: readonly Ty[], rewriting: Rewriting): Evidence[] | undefined {
    if (rewriting.allowance.isExhausted || !types.some(({ flags }) => flags & Has.family)) return undefined;
    const proofs = types.map((type) => rewriting.normalForm(type));
    if (rewriting.allowance.isExhausted || rewriting.reductionCount < longReduction) return undefined;
    this.tell(rewriting);
    return proofs;
  }

  private tell({ steps }: Rewriting): void {
    if (steps) for (const step of steps.values()) this.settings.trace?.(step);
  }

  /** Takes the given as the definition of a variable, if it is one. */
  private define(given: Given, defined: Ty[]): boolean {
    const isForwards = this.mayDefine(given.left, given.right);
    if (!isForwards && !this.mayDefine(given.right, given.left)) return false;
    const evidence = isForwards ? assumption(given) : sym(assumption(given));
    this.definitions.set(evidence.left, evidence);
    defined.push(evidence.left);
    return true;
  }

  private mayDefine(variable: Ty, type: Ty): boolean {
    return (
      variable.tag === "Rigid" &&
      !this.definitions.has(variable) &&
      type.size <= largestDefinition &&
      this.isFreshFor(variable, type)
    );
  }

  /** A definition mentions only constructors and other variables that have none yet, so no cycle can form. */
  private isFreshFor(variable: Ty, type: Ty): boolean {
    if (type.tag === "App") return this.isFreshFor(variable, type.fun) && this.isFreshFor(variable, type.arg);
    return type.tag === "Con" || (type.tag === "Rigid" && type !== variable && !this.definitions.has(type));
  }

  private closure(): Solver {
    this.solver ??= new NormalisingSolver(this.settings, this.fuel);
    for (; this.opened < this.scopes.length; this.opened++) this.solver.assume(this.scopes[this.opened].givens);
    return this.solver;
  }
}
