/** One submission, from its text to a mark for each item of a spec. */
import { type Key, keyOf, supportIn } from "../core/mentions.js";
import { Problem } from "../core/problem.js";
import type { Diagnostic } from "../core/results.js";
import { nowhere, type Span } from "../core/span.js";
import type { Elaborated } from "../pipeline/lint.js";
import { languageOf, type Source } from "../pipeline/options.js";
import { addSource, type Input, inputOf, read } from "../pipeline/read.js";
import type { SourceMap } from "../pipeline/source-map.js";
import { Evaluator } from "../run/evaluate.js";
import type { Blame } from "./blame.js";
import { gravest, lostTo, lostWith, type Mark, type Marks } from "./marks.js";
import { Joined } from "./requirements.js";
import { type Rules, soundPart } from "./sound-part.js";
import { diagnosticOf, hiddenName, type Spec, type Task } from "./spec.js";
import { runTest } from "./tests.js";

/** `fallback` is for a problem that has no place. */
type Diagnose = (problem: Problem, fallback?: Span) => Diagnostic;

/** Less than all items: the requirements, or the one with this index, for which no more is checked than it needs. */
export type Part = "requirements" | number;

export function gradeSubmission(
  spec: Spec,
  source: Source,
  rules: Rules,
  part?: Part,
): Pick<Marks, "items" | "diagnostics"> {
  const isOne = typeof part === "number";
  const tasks = isOne ? [spec.tasks[part]] : spec.tasks.filter(({ kind }) => !part || kind !== "test");
  const sources = spec.sources.copy();
  const input = readSubmission(source, sources, rules);
  const diagnose: Diagnose = (problem, fallback = nowhere) => {
    const { code, span, message } = problem;
    return diagnosticOf(span.start < 0 ? new Problem(code, fallback, message, problem) : problem, sources, input.file);
  };
  const { checked, problems, blame } = soundPart(spec, input, rules, isOne ? tasks.map(rootOf) : undefined);
  const mark =
    checked instanceof Problem
      ? (task: Task): Mark => lostTo(task, diagnose(checked))
      : marker(spec, checked, blame, rules, diagnose);
  const inOrder = problems.toSorted((a, b) => a.span.start - b.span.start);
  return { items: tasks.map(mark), diagnostics: inOrder.map((problem) => diagnose(problem)) };
}

export function rootOf({ kind, name }: Task): Key {
  return keyOf(kind === "query" ? "query" : "term", kind === "test" ? hiddenName("test", name) : name);
}

function readSubmission(source: Source, sources: SourceMap, rules: Rules): Input {
  if (languageOf(source) !== "haskell") return read(source, sources, rules);
  const file = addSource(source, sources);
  const [code, start] = [rules.explicit ? "not-explicit" : "unsupported", file.base] as const;
  const problem = new Problem(code, { start, end: start }, "a submission must be FC, as text or JSON, not Haskell");
  return { ...inputOf(file, []), problems: [problem] };
}

function marker(spec: Spec, checked: Elaborated, blame: Blame, rules: Rules, diagnose: Diagnose): (task: Task) => Mark {
  const joined = new Joined(checked, blame, rules);
  const definitions = spec.tasks.filter(({ kind }) => kind === "definition");
  const faults = new Map(definitions.map((task) => [task, joined.faultOf(task)]));
  const met = definitions.filter((task) => !faults.get(task));
  const program = joined.linking(met);
  const support = supportIn(program);
  const inSpec = (name: string): string => joined.inSpec(name);
  // The submission's constructors print under their explicit names, so that none can pass for the spec's `True`.
  const bench = { evaluator: new Evaluator(program, checked.names.slice(0, -1)), inSpec, maxSteps: rules.maxSteps };

  function unmetNeed(root: string): Mark | undefined {
    if (met.length === definitions.length) return undefined;
    const externs = new Set(
      [...support([keyOf("term", inSpec(root))])].map((each) => each.tag === "Extern" && each.name),
    );
    const unmet = [...faults].flatMap(([task, fault]) =>
      fault && externs.has(inSpec(task.name)) ? lostTo(task, diagnose(fault)) : [],
    );
    return gravest(unmet);
  }

  return (task) => {
    const { name, kind } = task;
    const fault = kind === "query" ? joined.faultOf(task) : faults.get(task);
    if (fault) return lostTo(task, diagnose(fault));
    if (kind === "query") return { name, kind, outcome: "passed", reason: "Lint accepts its evidence" };
    const needed = unmetNeed(kind === "test" ? hiddenName("test", name) : name);
    if (needed) return lostWith(task, needed);
    if (kind === "test") return runTest(task, bench, diagnose);
    return { name, kind, outcome: "passed", reason: "it is defined at the required type" };
  };
}
