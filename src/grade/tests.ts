/** Runs a test. Two values of one type are equal if they print alike and hold no function. */
import { Problem } from "../core/problem.js";
import type { Diagnostic } from "../core/results.js";
import type { Span } from "../core/span.js";
import type { Evaluation, Evaluator } from "../run/evaluate.js";
import { describe, lostTo, type Mark } from "./marks.js";
import { hiddenName, type Task } from "./spec.js";

/** In characters. */
const longest = { expected: 2 ** 22, shown: 500, beforeDifference: 100 };

export interface Bench {
  readonly evaluator: Evaluator;
  /** What the evaluator calls a term of the spec. */
  readonly inSpec: (name: string) => string;
  readonly maxSteps: number;
}

export function notComparable(span: Span, isAction = false): Problem {
  const message = isAction
    ? "only what an action writes is compared, so its result must be `()`"
    : "this value is a function, or holds one, so it cannot be compared";
  return new Problem("unsupported", span, message);
}

export function expectedOf({ name, span }: Task, { evaluator, inSpec, maxSteps }: Bench): Evaluation {
  const found = evaluator.evaluate(inSpec(hiddenName("expected", name)), { maxSteps, maxOutput: longest.expected });
  return { ...found, problem: found.problem ?? (found.isComparable ? undefined : notComparable(span, found.isAction)) };
}

export function runTest(task: Task, bench: Bench, diagnose: (problem: Problem, fallback: Span) => Diagnostic): Mark {
  const { name, kind, span } = task;
  const wanted = expectedOf(task, bench);
  if (wanted.problem) return lostTo(task, diagnose(wanted.problem, span));
  // A value that is longer than the expected one is wrong, so an endless one need not be printed to its end.
  const maxOutput = wanted.output.length + longest.shown;
  const found = bench.evaluator.evaluate(bench.inSpec(hiddenName("actual", name)), {
    maxSteps: bench.maxSteps,
    maxOutput,
  });
  const differsAt = firstDifference(wanted.output, found.output);
  const expected = excerpt(wanted, differsAt ?? 0);
  if (differsAt === undefined && !found.problem && found.output === wanted.output)
    return { name, kind, outcome: "passed", reason: `the value is ${expected}`, expected, actual: expected };
  const actual = found.output === "" && found.problem ? undefined : excerpt(found, differsAt ?? 0);
  if (found.problem && (differsAt === undefined || found.problem.code === "runtime")) {
    const diagnostic = diagnose(found.problem, span);
    return {
      ...lostTo(task, diagnostic),
      reason: `expected ${expected}, but: ${describe(diagnostic)}`,
      expected,
      actual,
    };
  }
  return { name, kind, outcome: "failed", reason: `expected ${expected}, but got ${actual}`, expected, actual };
}

/** Nothing, if `actual` may yet become `expected`. */
function firstDifference(expected: string, actual: string): number | undefined {
  for (let at = 0; at < actual.length; at++) if (actual[at] !== expected[at]) return at;
  return undefined;
}

/** What an action wrote is quoted, since two outputs may differ in no more than their spaces and newlines. */
function excerpt({ output, problem, isAction }: Evaluation, around: number): string {
  const text = problem || isAction ? output : output.replace(/\n$/, "");
  const from = around < longest.shown - longest.beforeDifference ? 0 : around - longest.beforeDifference;
  const isCut = problem !== undefined || text.length > from + longest.shown;
  const part = text.slice(from, from + longest.shown).toWellFormed();
  return `${from > 0 ? "…" : ""}${isAction ? JSON.stringify(part) : part}${isCut ? "…" : ""}`;
}
