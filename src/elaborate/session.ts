/** What the declarations of one file share. */
import { Conflict, Problem, problemOf } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Conditions } from "../solve/conditions.js";
import type { Solver, SolverSettings, Step } from "../solve/solver.js";
import type { Meta } from "../solve/types.js";
import { Auxiliaries } from "./emit/auxiliaries.js";
import { Globals, type ModuleRole } from "./globals.js";
import { Output } from "./output.js";
import type { Dialect } from "./sugar.js";

export interface ElaborateOptions {
  readonly dialect: Dialect;
  readonly createSolver: (settings: SolverSettings) => Solver;
  readonly conditions: Conditions;
  readonly loopDepth: number;
  readonly fuel: number;
  readonly insertCasts: boolean;
  readonly simplify: boolean;
  /** Told of each step of the solver, and of the declaration that it is for. */
  readonly trace?: ((step: Step, declaration: Span) => void) | undefined;
}

export class Session {
  readonly globals = new Globals();
  readonly auxiliaries = new Auxiliaries(this.globals);
  readonly output = new Output();
  readonly problems: Problem[] = [];
  /** That of the module being elaborated. */
  role: ModuleRole = "builtins";
  /** Counts the unification variables solved, so that solving can tell when it has come to rest. */
  unifications = 0;
  /** Unification variables that stand for a term's whole type, which may be of higher rank even in Haskell. */
  readonly resultMetas = new WeakSet<Meta>();
  /** Those that stand for a parameter of such a term, to which a pattern signature may give a polymorphic type. */
  readonly parameterMetas = new WeakSet<Meta>();

  constructor(readonly options: ElaborateOptions) {}

  /** A prelude need not be explicit, whatever is asked of the file. */
  get insertsCasts(): boolean {
    return this.options.insertCasts || this.role !== "main";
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
      const problem = problemOf(thrown, span);
      // GHC blames the earlier of two declarations, so its users look for the error there.
      if (problem instanceof Conflict && this.options.dialect.isHaskell && problem.earlier.start >= 0) {
        this.problems.push(new Problem(problem.code, problem.earlier, "a later declaration conflicts with this one"));
      }
      if (problem) this.problems.push(problem);
      return undefined;
    }
  }
}
