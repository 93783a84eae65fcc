import { type Evaluated, falsity, truth } from "../values.js";

/** A strict function of one operand or two. One that has a single operand is given it twice. */
export interface Operation {
  readonly run: (first: Evaluated, second: Evaluated) => Evaluated;
  /** Why there is no result for these operands. */
  readonly refusal: ((first: Evaluated, second: Evaluated) => string | undefined) | undefined;
  /** Whether it is quick whatever the operands are. */
  readonly isBounded: boolean;
}

/** Lint has checked the types of the operands, so each function may say what it takes. */
export function operation<First extends Evaluated, Second extends Evaluated>(
  run: (first: First, second: Second) => Evaluated,
  refusal?: (first: First, second: Second) => string | undefined,
): Operation {
  return { run, refusal, isBounded: false } as Operation;
}

export function bool(condition: boolean): Evaluated {
  return condition ? truth : falsity;
}
