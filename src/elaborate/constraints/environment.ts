/** What the declarations of one file share while they are inferred. */

import { mentionsRepresentations } from "../../core/representations.js";
import type { Span } from "../../core/span.js";
import type { Dialect, Module } from "../../core/sugar.js";
import type { Solver, SolverSettings, Step } from "../../solve/solver.js";
import type { Conditions } from "../../types/conditions.js";
import { type Policies, policiesOf } from "../policies.js";
import { Globals } from "../scope/globals.js";
import type { ModuleRole } from "../scope/namespace.js";
import type { Fact } from "./facts.js";
import type { Implication } from "./implication.js";

export interface InferenceOptions {
  readonly dialect: Dialect;
  readonly createSolver: (settings: SolverSettings) => Solver;
  readonly conditions: Conditions;
  readonly loopDepth: number;
  readonly fuel: number;
  readonly insertCasts: boolean;
  /** Told of each step of the solver, and of the declaration that it is for. */
  readonly trace?: ((step: Step, declaration: Span) => void) | undefined;
  readonly observe?: ((fact: Fact, scope: Implication) => void) | undefined;
}

export class Environment<Options extends InferenceOptions = InferenceOptions> {
  readonly globals = new Globals();
  /** These two are those of the module being elaborated. */
  policies: Policies;
  role: ModuleRole = "prelude";
  /** Counts the unification variables solved, so that solving can tell when it has come to rest. */
  unifications = 0;
  /** The fuel that all solvers have spent. */
  readonly meter = { spent: 0, timesRunOut: 0 };

  private foundRepresentations: boolean | undefined = undefined;

  constructor(
    readonly options: Options,
    private readonly modules: readonly Module[],
  ) {
    this.policies = policiesOf(options.dialect);
    this.globals.axioms.forgetsCycles = this.policies.apartnessForgetsCycles;
  }

  /** Whether the program has a newtype, data family, phantom or `~R#`. Few ask, so it is searched only then. */
  get hasRepresentations(): boolean {
    this.foundRepresentations ??= mentionsRepresentations(this.modules);
    return this.foundRepresentations;
  }

  startModule({ generalisesKinds }: Module, role: ModuleRole): void {
    this.role = role;
    this.policies = policiesOf(this.options.dialect, generalisesKinds);
  }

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
      meter: this.meter,
      trace: trace && declaration && ((step) => trace(step, declaration)),
    });
  }
}
