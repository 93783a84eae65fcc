/** One check of a document, with all that inference and Lint had to say about its parts. */
import type { Problem } from "../core/problem.js";
import { covers, type Span } from "../core/span.js";
import type { Program } from "../core/tree.js";
import type { Fact } from "../elaborate/constraints/facts.js";
import type { Implication } from "../elaborate/constraints/implication.js";
import { type Judgement, LintError } from "../lint/index.js";
import { elaborateAndLint } from "../pipeline/elaborated.js";
import type { Reading } from "./reading.js";

export type Seen = Fact & { readonly span: Span; readonly scope: Implication };

function spanOf(fact: Fact): Span {
  return "expr" in fact ? fact.expr.span : "coercion" in fact ? fact.coercion.span : fact.span;
}

export class Observations {
  /** In the order of inference. */
  readonly facts: Seen[] = [];
  readonly errors: readonly Problem[];
  readonly explicit: Program;
  private readonly judgements: Judgement[] = [];

  constructor({ preludes, input, settings }: Reading) {
    const { problems, layers } = elaborateAndLint(
      preludes,
      input,
      { ...settings, insertCasts: true },
      {
        observe: (fact, scope) => this.facts.push({ ...fact, span: spanOf(fact), scope }),
        onJudgement: (judgement) => this.judgements.push(judgement),
      },
    );
    this.errors = problems.filter(({ severity }) => severity === "error");
    this.explicit = layers.flat();
    // The premises of a step that Lint refused are sound all the same.
    for (const error of this.errors) {
      if (error instanceof LintError) for (const premise of error.fault.premises ?? []) this.judgements.push(premise);
    }
  }

  factsAt(span: Span): Seen[] {
    return this.facts.filter((fact) => covers(fact.span, span));
  }

  /** The outermost with exactly this span. Found evidence has that of its hole, or of the term that it casts. */
  judgementAt(span: Span): Judgement | undefined {
    const pending = new Set(this.judgements);
    for (const each of pending) {
      const isAround = covers(each.coercion.span, span);
      if (isAround && covers(span, each.coercion.span)) return each;
      for (const premise of each.assumption?.proof ? [each.assumption.proof] : each.premises) pending.add(premise);
    }
    return undefined;
  }
}
