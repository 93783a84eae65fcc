/** What an error gains once the verdict is settled: the user's names, a second place, a hint and its edit. */
import type { Aliases } from "../core/names.js";
import type { Code, Problem } from "../core/problem.js";
import { covers, type Span } from "../core/span.js";
import type { Program } from "../core/tree.js";
import { type Goal, LintError } from "../lint/index.js";
import { withHabit } from "../syntax/habits.js";
import { withOrigins } from "./expected-from.js";
import { type Change, editsFor, withChanges } from "./fixes.js";
import { Hinted, unwritableProof, writableProof } from "./hints.js";
import type { Input } from "./read.js";
import { WrittenNames } from "./written-names.js";

/** Finding a declaration takes time in the size of the file. */
export const mostReworded = 200;
const misreadings: readonly Code[] = ["syntax", "unbound", "kind", "not-explicit"];
const habitReach = 200;
const longestQuote = 60;

export interface Checked {
  readonly preludes: readonly Input[];
  readonly input: Input;
  readonly names: readonly Aliases[];
  /** Checks a changed program. It is given where Lint saw not the file, but what the elaborator made of it. */
  readonly recheck?: (program: Program) => readonly Problem[];
}

export function advised(problems: readonly Problem[], checked: Checked): readonly Problem[] {
  if (problems.length === 0) return problems;
  const { preludes, input, names, recheck } = checked;
  const namesAt = (span: Span): WrittenNames => WrittenNames.at(span, names, recheck && input.program);
  const changes = new Map<Problem, Change>();
  for (const problem of problems) {
    if (!(problem instanceof Hinted) || problem.hint.coercion === undefined) continue;
    const { span } = problem.error.goal as Goal;
    const coercion = namesAt(span).inCode(problem.hint.coercion);
    changes.set(problem, { span, coercion, isCast: problem.code === "type-mismatch" });
  }
  // A name may mean something else in the file than in the explicit program.
  const left = changes.size > 0 && input.program ? recheck?.(withChanges(input.program, [...changes.values()])) : [];
  const works = ({ span }: Change): boolean =>
    !left?.some((each) => each.severity === "error" && covers(span, each.span));
  const worded = problems.map((problem, i) => {
    const change = changes.get(problem);
    if (problem instanceof Hinted && change)
      return withFix(problem, works(change) ? change : undefined, input, namesAt(problem.span));
    if (i >= mostReworded) return problem;
    const habit = withCause(problem, input);
    if (habit !== problem) return habit;
    const isLints = problem instanceof LintError || problem instanceof Hinted;
    return isLints ? namesAt(problem.span).inMessage(problem) : problem;
  });
  return withOrigins(
    worded,
    [...preludes, input].map(({ module }) => module),
  );
}

function withFix(
  { error, hint: { goal } }: Hinted,
  change: Change | undefined,
  input: Input,
  names: WrittenNames,
): Problem {
  if (!change) return names.inMessage(new Hinted(error, unwritableProof(error, goal)));
  const { span, coercion, isCast } = change;
  const whole = input.file.quote(span, longestQuote);
  const marked = input.file.quote(error.span, longestQuote);
  const hint = writableProof(
    error,
    names.inCode(goal),
    coercion,
    [marked, `(${marked})`].includes(whole) ? undefined : whole,
  );
  const edits = editsFor(input, change);
  const shown = coercion.length > longestQuote ? "a proof" : `\`${coercion}\``;
  const description = isCast ? `cast \`${whole}\` by ${shown}` : `replace \`${whole}\` with ${shown}`;
  return new Hinted(names.inMessage(error), hint).with(edits ? { fix: { description, edits } } : {});
}

function withCause(problem: Problem, { file, program }: Input): Problem {
  const { code, span, severity } = problem;
  const mayBeHabit = !file.originOf && severity === "error" && misreadings.includes(code);
  const around = mayBeHabit && program?.find((each) => covers(each.span, { start: span.start, end: span.start }))?.span;
  if (!around) return problem;
  const [start, end] = [Math.max(around.start, span.start - habitReach), Math.min(around.end, span.start + habitReach)];
  // What is cut short must not look like the start of a declaration.
  const lead = start > around.start ? "=" : "";
  return withHabit(problem, lead + file.slice({ start, end: span.start }), file.slice({ start: span.start, end }));
}
