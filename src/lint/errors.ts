/** Lint's errors keep the types and derivations involved, so that others can explain them. */
import { type Code, Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Coercion, Declaration } from "../core/tree.js";
import { Display, firstDifference } from "./display.js";
import type { Assumption, Judgement, Rule } from "./judgement.js";
import { kindOf } from "./kinds.js";
import type { Equation, LintType, Sides } from "./types.js";

/** A declaration that Lint did not accept. It has no `problem` of its own if it uses one that has. */
export interface Refusal {
  readonly declaration: Declaration;
  readonly problem: Problem | undefined;
}

/** An equality that the program needs at some place, at the coarsest role that would do, and what is in scope there. */
export interface Goal extends Equation {
  /** The coercion that should have proved it, or the term that lacks a cast. */
  readonly span: Span;
  readonly types: readonly (readonly [string, LintType])[];
  readonly givens: readonly Assumption[];
}

export interface Fault {
  readonly rule?: Rule;
  readonly coercion?: Coercion;
  readonly premises?: readonly Judgement[];
  /** Two types that had to be the same. */
  readonly clash?: Sides;
  readonly notes?: readonly string[];
  /** The coercion may be right, but `--rules fig3` forbids it. */
  readonly forbidden?: boolean;
}

export class LintError extends Problem {
  goal: Goal | undefined;
  /** Calls things what the message calls them. */
  readonly show: Display;

  constructor(
    code: Code,
    span: Span,
    describe: (show: Display) => string,
    readonly fault: Fault = {},
  ) {
    const show = Display.forMessage(describe);
    const message = describe(show);
    const notes = fault.clash ? differenceNotes(fault.clash, show) : [];
    super(code, span, message, { rule: fault.rule, notes: [...notes, ...(fault.notes ?? []), ...show.notes] });
    this.show = show;
  }
}

function differenceNotes(clash: Sides, show: Display): string[] {
  const { left, right } = firstDifference(clash.left, clash.right);
  return left === clash.left
    ? []
    : [`they differ where one has \`${show.type(left)}\` and the other \`${show.type(right)}\``];
}

export function badCoercion(
  rule: Rule,
  coercion: Coercion,
  premises: readonly Judgement[],
  describe: (show: Display) => string,
  clash?: Sides,
): LintError {
  return new LintError("bad-coercion", coercion.span, describe, { rule, coercion, premises, clash });
}

export function typeMismatch(span: Span, expected: LintType, actual: LintType): LintError {
  return new LintError(
    "type-mismatch",
    span,
    (show) => `expected type \`${show.type(expected)}\`, but this has type \`${show.type(actual)}\``,
    { clash: { left: expected, right: actual } },
  );
}

export function kindMismatch(span: Span, type: LintType, expected: LintType): LintError {
  return new LintError(
    "kind",
    span,
    (show) =>
      `expected kind \`${show.type(expected)}\`, but \`${show.type(type)}\` has kind \`${show.type(kindOf(type))}\``,
  );
}

export function unbound(span: Span, what: string, name: string, notes: readonly string[] = []): Problem {
  return new Problem("unbound", span, `the ${what} \`${name}\` is not in scope`, { notes });
}

export function notExplicit(span: Span, what: string): Problem {
  return new Problem("not-explicit", span, what, {
    notes: ["`lint` takes explicit programs only; `check` infers what is missing, and `elab` writes it out"],
  });
}
