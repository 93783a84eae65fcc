import { application } from "../../core/build.js";
import { type Problem, problemOf } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Argument, Expr, Sugar } from "../../core/sugar.js";
import { type Extensions, missingExtension } from "../syntax/extensions.js";
import type { Names } from "./names.js";

/** What desugaring one module needs. */
export class Context {
  /** Whether the variables of a class or instance scope over its methods. */
  readonly scopesInstances: boolean;
  /** Whether an explicit `forall` scopes over its definition. */
  readonly scopesForall: boolean;
  /** Where an extension has been found missing. A type may be read more than once. */
  private readonly lacking = new Set<number>();

  constructor(
    readonly names: Names,
    readonly extensions: Extensions,
    /** Whether every extension that it uses must be switched on. */
    readonly isHeldToPragmas: boolean,
    /** The standard prelude, whose signatures need no definitions. */
    readonly isPrimitive: boolean,
    /** The rules of 2008 have none, so under them a newtype is a data type. */
    readonly hasNewtypes: boolean,
    readonly problems: Problem[],
  ) {
    this.scopesInstances = extensions.has("ScopedTypeVariables");
    // With another extension that allows `forall`, a module may rely on its not scoping. With none, it cannot.
    this.scopesForall = this.scopesInstances || !extensions.has("ExplicitForAll");
  }

  /** Reports a construct whose extension is not switched on. */
  require(extension: string, span: Span, construct: string): void {
    if (this.isPrimitive || this.extensions.has(extension) || this.lacking.has(span.start)) return;
    this.lacking.add(span.start);
    this.problems.push(missingExtension(extension, span, construct));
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
