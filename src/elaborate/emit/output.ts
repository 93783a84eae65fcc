/** What elaboration produces. */
import type { Problem } from "../../core/problem.js";
import type { BindingResult, QueryResult } from "../../core/results.js";
import type { Span } from "../../core/span.js";
import type { Declaration } from "../../core/sugar.js";
import type { Declaration as CoreDeclaration, Program } from "../../core/tree.js";

export interface Located<Result> {
  readonly span: Span;
  readonly result: Result;
}

/** A term whose explicit form is worth making only if something uses it. */
interface Deferred {
  readonly tag: "Deferred";
  readonly name: string;
  readonly emit: () => Program;
}

export type Emitted = CoreDeclaration | Deferred;

export class Output {
  private readonly bySource = new Map<Declaration, Emitted[]>();
  /** Declarations whose written evidence seems wrong. Lint will say exactly how; the problem is what to say otherwise. */
  readonly doubted = new Map<CoreDeclaration, Problem>();
  /** The places of the steps of evidence that the author wrote. Their roles, and apartness, are for Lint alone to check. */
  readonly writtenEvidence = new Set<Span>();
  /** The types, axioms and signatures so far, which are what a definition may depend on. */
  readonly interfaces: CoreDeclaration[] = [];
  readonly bindings: Located<BindingResult>[] = [];
  readonly queries: Located<QueryResult>[] = [];

  add(source: Declaration, ...declarations: Emitted[]): void {
    const known = this.bySource.get(source);
    if (known) known.push(...declarations);
    else this.bySource.set(source, declarations);
  }

  addInterface(source: Declaration, declaration: CoreDeclaration): void {
    this.interfaces.push(declaration);
    this.add(source, declaration);
  }

  /** In the order of their sources. */
  of(sources: readonly Declaration[]): Emitted[] {
    return sources.flatMap((source) => this.bySource.get(source) ?? []);
  }
}
