/** The elaboration of one file: its environment, and the output and problems so far. */
import { Conflict, Problem, problemOf } from "../../core/problem.js";
import { nowhere, type Span } from "../../core/span.js";
import type { Module } from "../../core/sugar.js";
import { Environment, type InferenceOptions } from "../constraints/environment.js";
import { Auxiliaries } from "../emit/auxiliaries.js";
import { Emitter } from "../emit/emitter.js";
import { Output } from "../emit/output.js";
import { TypeContext } from "../kinding/context.js";
import { AsWritten, type Referee } from "./as-written.js";

export interface ElaborateOptions extends InferenceOptions {
  /** Given if the modules are plain FC, so that Lint may accept a definition as it is written. */
  readonly createReferee?: (() => Referee) | undefined;
  readonly simplify: boolean;
  /** Figure 3 cannot express the built-in `coerce` and `Type`. */
  readonly rules: "fig3" | "fc";
  /** Leaves the types of the bindings out of the result, for a caller that will not show them. */
  readonly omitsBindings: boolean;
}

export class Session extends Environment<ElaborateOptions> {
  readonly auxiliaries = new Auxiliaries(this.globals);
  readonly output = new Output();
  readonly problems: Problem[] = [];
  readonly asWritten: AsWritten | undefined;

  constructor(options: ElaborateOptions, modules: readonly Module[]) {
    super(options, modules);
    const known = [this.auxiliaries.declarations, this.output.interfaces];
    this.asWritten = options.createReferee && new AsWritten(options.createReferee, this.globals, known);
  }

  /** An empty scope in which to read types. */
  reader(): TypeContext {
    return new TypeContext(this, nowhere);
  }

  emitter(): Emitter {
    return new Emitter(this.auxiliaries, this.options.simplify, this.insertsCasts);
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
    for (const item of items) this.attempt(item.span, () => work(item));
  }

  report(thrown: unknown, span: Span): void {
    const problem = problemOf(thrown, span);
    if (problem instanceof Conflict && this.policies.blamesEarlierDeclaration && problem.earlier.start >= 0) {
      this.problems.push(new Problem(problem.code, problem.earlier, "a later declaration conflicts with this one"));
    }
    if (problem) this.problems.push(problem);
  }
}
