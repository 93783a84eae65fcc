import { application } from "../../core/build.js";
import { type Problem, problemOf } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Argument, Expr, Sugar } from "../../core/sugar.js";
import type { Extensions } from "../syntax/extensions.js";
import type { Names } from "./names.js";

/** What desugaring one module needs. */
export class Context {
  /** Whether the variables of a class or instance scope over its methods. */
  readonly scopesInstances: boolean;
  /** Whether an explicit `forall` scopes over its definition. */
  readonly scopesForall: boolean;
  /** Whether a name that is no type may be one for GHC all the same. */
  readonly mayMixLevels: boolean;

  constructor(
    readonly names: Names,
    readonly extensions: Extensions,
    /** The standard prelude, whose signatures need no definitions. */
    readonly isPrimitive: boolean,
    readonly problems: Problem[],
  ) {
    this.scopesInstances = ["ScopedTypeVariables", "PatternSignatures", "GHC2021"].some(extensions.has);
    // With another extension that allows `forall`, a module may rely on its not scoping. With none, it cannot.
    const allowsForall = [
      "RankNTypes",
      "Rank2Types",
      "ExplicitForAll",
      "ExistentialQuantification",
      "PolymorphicComponents",
    ];
    this.scopesForall = this.scopesInstances || !allowsForall.some(extensions.has);
    this.mayMixLevels = names.importedKinds.size > 0 || extensions.has("DataKinds");
  }

  /** A function of the standard prelude, applied. */
  call(name: string, args: readonly Argument[], span: Span): Expr {
    return application<Sugar>({ tag: "Var", name: this.names.fromPrelude(name), span }, args, span);
  }

  /** Forgets the variables that `work` binds. */
  scoped<Result>(work: () => Result): Result {
    const { locals, typeVariables } = this.names;
    const terms = locals.mark;
    const types = typeVariables.mark;
    try {
      return work();
    } finally {
      locals.restore(terms);
      typeVariables.restore(types);
    }
  }

  /** Desugars one top-level declaration, so that an error in it ends only that one. */
  attempt<Result>(span: Span, work: () => Result): Result | undefined {
    try {
      return this.scoped(work);
    } catch (thrown) {
      const problem = problemOf(thrown, span);
      if (problem) this.problems.push(problem);
      return undefined;
    }
  }
}
