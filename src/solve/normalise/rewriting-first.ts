/** Tries rewriting before the closure, which learns of the givens only when something has to ask it. */
import { assumption, type Evidence, type Given, sym } from "../../types/evidence.js";
import { type Equation, Has, type Meta, type Ty } from "../../types/types.js";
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

export class RewritingFirst implements Solver {
  private readonly scopes: Scope[] = [];
  private readonly definitions = new Map<Ty, Evidence>();
  private solver: Solver | undefined = undefined;
  /** How many of the scopes `solver` has opened. */
  private opened = 0;

  constructor(private readonly settings: SolverSettings) {}

  private get isPlain(): boolean {
    return this.scopes.at(-1)?.isPlain ?? true;
  }

  assume(givens: readonly Given[]): Contradiction | undefined {
    const defined: Ty[] = [];
    const isPlain = this.isPlain && givens.every((given) => this.define(given, defined));
    // The trace tells what becomes of the givens as they are assumed.
    const closure = isPlain && !this.settings.trace ? undefined : this.closure();
    this.scopes.push({ givens, defined, isPlain });
    if (closure) this.opened++;
    return closure?.assume(givens);
  }

  retract(): void {
    const { scopes } = this;
    if (this.opened === scopes.length) {
      this.solver?.retract();
      this.opened--;
    }
    for (const variable of (scopes.pop() as Scope).defined) this.definitions.delete(variable);
  }

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const outcomes = this.isPlain ? this.proveAll(wanteds) : undefined;
    return outcomes ? { substitution: new Map(), outcomes } : this.closure().solve(wanteds, isTouchable);
  }

  entails(equation: Equation): boolean {
    const { left, right } = equation;
    // Without families, what substitution leaves different is different.
    if (this.isPlain && !((left.flags | right.flags) & Has.family)) {
      if (this.definitions.size === 0) return left === right;
      const rewriting = new Rewriting(this.settings, this.definitions, [equation]);
      if (rewriting.prove(left, right)) return true;
      if (!rewriting.allowance.isExhausted) return false;
    }
    return this.closure().entails(equation);
  }

  expose(type: Ty): Evidence | undefined {
    return this.closure().expose(type);
  }

  normalForm(type: Ty): Ty {
    return this.closure().normalForm(type);
  }

  private proveAll(wanteds: readonly Equation[]): Outcome[] | undefined {
    const rewriting = new Rewriting(this.settings, this.definitions, wanteds);
    const outcomes: Outcome[] = [];
    for (const wanted of wanteds) {
      const evidence = rewriting.prove(wanted.left, wanted.right);
      if (!evidence) return undefined;
      rewriting.steps?.set(wanted, { phase: "wanteds", rule: "Triv", before: evidence, after: [], evidence });
      outcomes.push({ verdict: "proved", evidence });
    }
    if (rewriting.steps) for (const step of rewriting.steps.values()) this.settings.trace?.(step);
    return outcomes;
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
    this.solver ??= new NormalisingSolver(this.settings);
    for (; this.opened < this.scopes.length; this.opened++) this.solver.assume(this.scopes[this.opened].givens);
    return this.solver;
  }
}
