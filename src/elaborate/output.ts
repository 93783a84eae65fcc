/** What elaboration produces. */
import { concatMap, none } from "../core/lists.js";
import type { Problem } from "../core/problem.js";
import type { BindingResult, QueryResult } from "../core/results.js";
import type { Span } from "../core/span.js";
import type { Declaration as CoreDeclaration } from "../core/tree.js";
import type { Declaration } from "./sugar.js";

export interface Located<Result> {
  readonly span: Span;
  readonly result: Result;
}

export class Output {
  private readonly bySource = new Map<Declaration, CoreDeclaration[]>();
  /** Declarations whose written evidence seems wrong. Lint will say exactly how; the problem is what to say otherwise. */
  readonly doubted = new Map<CoreDeclaration, Problem>();
  readonly bindings: Located<BindingResult>[] = [];
  readonly queries: Located<QueryResult>[] = [];

  add(source: Declaration, declaration: CoreDeclaration): void {
    const known = this.bySource.get(source);
    if (known) known.push(declaration);
    else this.bySource.set(source, [declaration]);
  }

  /** In the order of their sources. */
  of(sources: readonly Declaration[]): CoreDeclaration[] {
    return concatMap(sources, (source) => this.bySource.get(source) ?? none);
  }
}
