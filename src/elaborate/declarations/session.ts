/** What the declarations of one file share. */
import { Conflict, Problem, problemOf } from "../../core/problem.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Dialect } from "../../core/sugar.js";
import type { Solver, SolverSettings, Step } from "../../solve/solver.js";
import type { Conditions } from "../../types/conditions.js";
import { Auxiliaries } from "../emit/auxiliaries.js";
import { Output } from "../emit/output.js";
import { Globals, type ModuleRole } from "../scope/globals.js";
import { Inference } from "../terms/inference.js";
import { AsWritten, type Referee } from "./as-written.js";

export interface ElaborateOptions {
  readonly dialect: Dialect;
  readonly createSolver: (settings: SolverSettings) => Solver;
  /** Given if the modules are plain FC, so that Lint may accept a definition as it is written. */
  readonly createReferee?: (() => Referee) | undefined;
  readonly conditions: Conditions;
  readonly loopDepth: number;
  readonly fuel: number;
  readonly insertCasts: boolean;
  readonly simplify: boolean;
  /** Leaves the types of the bindings out of the result, for a caller that will not show them. */
  readonly omitsBindings: boolean;
  /** Told of each step of the solver, and of the declaration that it is for. */
  readonly trace?: ((step: Step, declaration: Span) => void) | undefined;
}

export class Session {
  readonly globals = new Globals();
  readonly auxiliaries = new Auxiliaries(this.globals);
  readonly output = new Output();
  readonly problems: Problem[] = [];
  /** That of the module being elaborated. */
  role: ModuleRole = "prelude";
  /** Counts the unification variables solved, so that solving can tell when it has come to rest. */
  unifications = 0;
  private spareReader: Inference | undefined = undefined;

  readonly asWritten: AsWritten | undefined;

  constructor(readonly options: ElaborateOptions) {
    const known = [this.auxiliaries.declarations, this.output.interfaces];
    this.asWritten = options.createReferee && new AsWritten(options.createReferee, this.globals, known);
  }

  /** A prelude need not be explicit, whatever is asked of the file. */
  get insertsCasts(): boolean {
    return this.options.insertCasts || this.role !== "main";
  }

  /** An empty scope in which to read types, which raises no constraints. It lasts until the next one is asked for. */
  reader(): Inference {
    this.spareReader ??= new Inference(this, nowhere);
    const cx = this.spareReader;
    cx.types.restore(0);
    if (cx.unkinded.length > 0) cx.unkinded.length = 0;
    cx.readWildcard = undefined;
    return cx;
  }

  /** A new solver for each use, so that an error cannot leave its scopes open. Without a declaration it is not traced. */
  solverFor(declaration: Span | undefined): Solver {
    const { createSolver, loopDepth, fuel, trace } = this.options;
    return createSolver({
      axioms: this.globals.axioms,
      loopDepth,
      fuel,
      trace: trace && declaration && ((step) => trace(step, declaration)),
    });
  }

  /** Runs one declaration's work, so that an error in it ends only that work. */
  attempt<Result>(span: Span, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      this.report(thrown, span);
      return undefined;
    }
  }

  attemptEach<Item extends { readonly span: Span }>(items: readonly Item[], work: (item: Item) => void): void {
    for (let i = 0; i < items.length; i++) {
      try {
        work(items[i]);
      } catch (thrown) {
        this.report(thrown, items[i].span);
      }
    }
  }

  report(thrown: unknown, span: Span): void {
    const problem = problemOf(thrown, span);
    // GHC blames the earlier of two declarations, so its users look for the error there.
    if (problem instanceof Conflict && this.options.dialect.isHaskell && problem.earlier.start >= 0) {
      this.problems.push(new Problem(problem.code, problem.earlier, "a later declaration conflicts with this one"));
    }
    if (problem) this.problems.push(problem);
  }
}
