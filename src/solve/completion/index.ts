/** The algorithm of "Type Checking with Open Type Functions", rule by rule. */
import { assumption, type Evidence, type Given } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import { mapEquation, metasOf, occurs, Substitution } from "../../types/substitution.js";
import { app, type Equation, Has, type Meta, type Ty } from "../../types/types.js";
import type { Contradiction, CutOff, Outcome, Solution, Solver, SolverSettings } from "../solver.js";
import { compose, refuted, stuck } from "../verdict.js";
import { type Completed, Completion } from "./complete.js";
import { Rewriting } from "./rewriting.js";
import { Skolems } from "./skolems.js";
import { type Attempt, isAbsurd, Solving } from "./solve.js";
import { SolvingWithUnknowns } from "./solve-u.js";

const withoutGivens: Completed = { equations: new Map(), contradictions: [], discarded: [], cutOff: undefined };

export class CompletingSolver implements Solver {
  private readonly skolems = new Skolems();
  private readonly scopes: Completed[] = [withoutGivens];

  constructor(private readonly settings: SolverSettings) {}

  private get givens(): Completed {
    return this.scopes[this.scopes.length - 1];
  }

  assume(givens: readonly Given[]): Contradiction | undefined {
    const outer = this.givens;
    if (givens.length === 0) {
      this.scopes.push(outer);
      return undefined;
    }
    const completion = new Completion(outer, new Rewriting(this.settings), this.skolems);
    completion.complete(givens.map(assumption));
    this.scopes.push(completion);
    const [first] = outer.contradictions.length === 0 ? completion.contradictions : [];
    return first && { ...first, evidence: this.skolems.undoEvidence(first.evidence) };
  }

  retract(): void {
    this.scopes.pop();
  }

  /** SolveU: `fix(Solve ∘ Extension)` */
  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const substitution = new Map<Meta, Ty>();
    // A given may bring back an unknown that is solved. Each round must solve a new one, or there would be no end.
    const isUnsolved = (meta: Meta): boolean => isTouchable(meta) && !substitution.has(meta);
    const isLoopy = this.givens.discarded.length > 0;
    while (true) {
      const φ = Substitution.of(substitution);
      const plain =
        isLoopy &&
        this.unificationsAsWritten(
          wanteds.map((wanted) => φ.applyToEquation(wanted)),
          isUnsolved,
        );
      if (plain && plain.size > 0) {
        compose(substitution, plain);
        continue;
      }
      const attempts = wanteds.map((original) => {
        const solving = this.solving();
        const wanted = mapEquation(original, (type) => φ.apply(type));
        return { ...solving.solve(wanted), wanted, isOutOfFuel: solving.rewriting.isOutOfFuel };
      });
      const residual = attempts.flatMap((attempt) => (attempt.isOutOfFuel ? [] : attempt.residual));
      const extension = new SolvingWithUnknowns(residual, this.solving(), this.skolems, isUnsolved);
      const found = extension.findUnifications();
      if (found.size === 0) {
        const cutOff = this.givens.cutOff ?? extension.cutOff;
        return {
          substitution,
          outcomes: attempts.map((attempt) =>
            this.outcome(attempt, attempt.wanted, attempt.isOutOfFuel ? "fuel" : cutOff),
          ),
        };
      }
      if (isLoopy) {
        compose(substitution, new Map([...found].map(([meta, type]) => [meta, this.folded(type, meta)])));
        continue;
      }
      const next = Substitution.of(found);
      for (const [meta, type] of substitution) {
        const image = next.apply(type);
        const normal = image === type ? type : this.normalForm(image);
        // A given may rewrite to variables that are out of scope for this one, or that are being solved themselves.
        const isUsable = normal.level <= image.level && metasOf([normal]).every((each) => occurs(each, image));
        substitution.set(meta, isUsable ? normal : image);
      }
      for (const [meta, type] of found) substitution.set(meta, type);
    }
  }

  entails(equation: Equation): boolean {
    return this.solving(false).solve(equation).evidence !== undefined;
  }

  expose(type: Ty): Evidence | undefined {
    const evidence = this.solving(false).normalise(type);
    return isConstructed(evidence.right) ? this.skolems.undoEvidence(evidence) : undefined;
  }

  normalForm(type: Ty): Ty {
    const solving = this.solving(false);
    const { right } = solving.normalise(type);
    return solving.rewriting.isOutOfFuel ? type : this.skolems.undo(right);
  }

  /** What the wanteds force before any given rewrites them. A loopy one would unfold the solution as far as it goes. */
  private unificationsAsWritten(wanteds: readonly Equation[], isUnsolved: (meta: Meta) => boolean): Map<Meta, Ty> {
    const solving = new Solving(withoutGivens, new Rewriting({ ...this.settings, trace: undefined }));
    const residual = wanteds.flatMap((wanted) => solving.solve(wanted).residual);
    return new SolvingWithUnknowns(residual, this.solving(), this.skolems, isUnsolved).unify();
  }

  /** Puts back the left side of each completed equation whose right side occurs, where that is the shorter. */
  private folded(type: Ty, meta: Meta): Ty {
    const folds = new Map<Ty, Ty>();
    for (const equation of this.givens.equations.values()) {
      const { left, right } = mapEquation(equation, (side) => this.skolems.undo(side));
      const isUsable = left.level <= meta.level && !(left.flags & Has.meta) && right.flags & Has.family;
      if (isUsable && left.size < (folds.get(right) ?? right).size) folds.set(right, left);
    }
    const fold = (part: Ty): Ty =>
      folds.get(part) ?? (part.tag === "App" && part.flags & Has.family ? app(fold(part.fun), fold(part.arg)) : part);
    return fold(type);
  }

  private solving(isTraced = true): Solving {
    return new Solving(this.givens, new Rewriting(isTraced ? this.settings : { ...this.settings, trace: undefined }));
  }

  private outcome({ evidence, residual }: Attempt, wanted: Equation, cutOff: CutOff | undefined): Outcome {
    if (evidence) return { verdict: "proved", evidence: this.skolems.undoEvidence(evidence) };
    const undo = (equation: Equation): Equation => mapEquation(equation, (type) => this.skolems.undo(type));
    const absurd = residual.find(isAbsurd);
    // What is left after a cut is as deep as the cut, and says less than the wanted itself.
    return absurd ? refuted(undo(absurd), cutOff) : stuck(cutOff ? [wanted] : residual.map(undo), cutOff);
  }
}
