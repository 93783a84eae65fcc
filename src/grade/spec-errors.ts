/** All that can be found wrong with a spec before anybody is marked. */
import { freeVariables } from "../core/dependencies.js";
import { keyOf, supportIn } from "../core/mentions.js";
import { arrowName } from "../core/names.js";
import { Problem } from "../core/problem.js";
import type { Expr } from "../core/tree.js";
import type { LintType } from "../lint/index.js";
import { inputOf } from "../pipeline/read.js";
import { Evaluator } from "../run/evaluate.js";
import { Joined } from "./requirements.js";
import { type Rules, soundPart } from "./sound-part.js";
import { hiddenName, type Spec } from "./spec.js";
import { expectedOf, notComparable } from "./tests.js";

/** Each expected value that does not depend on the submission is evaluated. */
export function specErrors(spec: Spec, rules: Rules): readonly Problem[] {
  if (spec.problems.length > 0) return spec.problems;
  const { checked, blame } = soundPart(spec, inputOf(spec.sources.copy().add("", ""), []), rules);
  if (checked instanceof Problem) return [checked];
  const joined = new Joined(checked, blame, rules);
  const inSpec = (name: string): string => joined.inSpec(name);
  const bench = { evaluator: new Evaluator(joined.linking([]), checked.names), inSpec, maxSteps: rules.maxSteps };
  const support = supportIn(spec.preludes.at(-1)?.program ?? []);
  const required = new Set(spec.tasks.flatMap(({ kind, name }) => (kind === "definition" ? name : [])));
  const needsSubmission = (expr: Expr): boolean =>
    [...support([...freeVariables(expr)].map((name) => keyOf("term", name)))].some(
      (each) => each.tag === "Extern" && required.has(each.name),
    );
  return spec.tasks.flatMap((task) => {
    if (task.kind !== "test") return [];
    const { expected } = task.test;
    if (isFunction(checked.scope.globals.terms.get(inSpec(hiddenName("expected", task.name))) as LintType))
      return notComparable(expected.span);
    const problem = needsSubmission(expected) ? undefined : expectedOf(task, bench).problem;
    if (!problem) return [];
    const message = `the expected value of the test \`${task.name}\` is of no use: ${problem.message}`;
    return new Problem(problem.code, problem.span.start < 0 ? expected.span : problem.span, message, problem);
  });
}

function isFunction(type: LintType): boolean {
  if (type.tag === "Forall") return isFunction(type.body);
  return type.tag === "App" && type.head.tag === "Con" && type.head.name === arrowName;
}
