/** A program that is being cut down, and the declaration that has its error. */
import { declaredKeys, mentionsOf, supportIn } from "../core/mentions.js";
import type { Problem } from "../core/problem.js";
import type { Declaration, Program } from "../core/tree.js";
import type { LintOptions } from "../lint/index.js";
import type { Judged } from "./judge.js";

export interface Subject extends Judged {
  readonly program: Program;
  /** Missing if the error is in a prelude, or has no place. */
  readonly culprit: Declaration | undefined;
  readonly options: LintOptions;
}

/** As a `Pass`, on trees. */
export type Cuts = (subject: Subject) => readonly (() => Program | undefined)[];

export function culpritIn(program: Program, fault: Problem | undefined): Declaration | undefined {
  return fault && program.findLast(({ span }) => span.start <= fault.span.start && fault.span.start <= span.end);
}

/** Without what the culprit does not rest on. A cut keeps the span of each declaration, by which the culprit is known. */
export function pruned(program: Program, { culprit }: Subject): Program {
  const root = program.find(({ span }) => span === culprit?.span);
  if (!root) return program;
  const needed = supportIn(program)([...(declaredKeys(program).get(root) ?? []), ...mentionsOf(root)]);
  return program.filter((each) => each === root || needed.has(each));
}
