/** `run`, from a source to its report or its trace. */
import { NameSupply } from "../core/names.js";
import { Problem } from "../core/problem.js";
import type { FileReport } from "../core/results.js";
import { nowhere } from "../core/span.js";
import { runCheck } from "../pipeline/check.js";
import { elaborateAndLint } from "../pipeline/elaborated.js";
import type { Elaborated } from "../pipeline/lint.js";
import { languageOf, type Settings, type Source } from "../pipeline/options.js";
import { crashReport, type Outcome, reportOf } from "../pipeline/outcome.js";
import { Preludes } from "../pipeline/preludes.js";
import { type Budget, Evaluator, longestOutput } from "./evaluate.js";
import { Stepper } from "./steps/index.js";
import type { Start, Step, Trace } from "./steps/trace.js";

/** What to evaluate: `main`, unless one of these is given. */
export interface Target {
  readonly name?: string | undefined;
  readonly expression?: string | undefined;
}

/** `output` is missing if the program did not start. */
export type RunReport = FileReport & { readonly output?: string; readonly steps?: number };

type Checked = Outcome & Pick<Elaborated, "names">;

/** A program that is ok, and the explicit name of what is to be evaluated. */
interface Entry {
  readonly checked: Checked;
  readonly name: string;
  /** The report on a run that ends so. */
  readonly ending: (problem: Problem | undefined) => FileReport;
}

export function runReport(source: Source, settings: Settings, target: Target & Budget): RunReport {
  try {
    const entry = entryOf(source, settings, target);
    if (!("checked" in entry)) return entry;
    const { layers, names } = entry.checked;
    const { output, problem, steps } = new Evaluator(layers.flat(), names).evaluate(entry.name, target);
    return { ...entry.ending(problem), output, steps };
  } catch (thrown) {
    return crashReport(source, thrown);
  }
}

/** Takes the steps as they come, in place of the trace. */
export interface Observer {
  readonly onStart?: ((start: Start) => void) | undefined;
  readonly onStep?: ((step: Step) => void) | undefined;
}

export function runTrace(source: Source, settings: Settings, target: Target & Budget & Observer): Trace {
  const steps: Step[] = [];
  try {
    const entry = entryWithBooleans(source, settings, target);
    if (!("checked" in entry)) return emptyTrace(entry);
    const stepper = new Stepper(entry.checked.layers.flat(), entry.checked.names, entry.name);
    target.onStart?.(stepper.start);
    const { output, problem } = stepper.run(target.onStep ?? keeping(steps, target.maxOutput ?? longestOutput), target);
    const { path, status, diagnostics } = entry.ending(problem);
    return { path, status, diagnostics, start: stepper.start, steps, output };
  } catch (thrown) {
    return emptyTrace(crashReport(source, thrown));
  }
}

export function emptyTrace({ path, status, diagnostics }: FileReport): Trace {
  return { path, status, diagnostics, steps: [], output: "" };
}

function keeping(steps: Step[], limit: number): (step: Step) => void {
  let length = 0;
  return (step) => {
    length += step.before.length + step.after.length + step.shared.join().length;
    if (length > limit) throw new Problem("limit", nowhere, `the steps take more than ${limit} characters to show`);
    steps.push(step);
  };
}

/** A step may have to write the built-in `True`. Only in a program with a prelude does another make way for it. */
function entryWithBooleans(source: Source, settings: Settings, target: Target): Entry | FileReport {
  const entry = entryOf(source, settings, target);
  const declared = "checked" in entry ? entry.checked.names.flatMap((each) => [...each.constructors.values()]) : [];
  const isShadowed = declared.includes("True") || declared.includes("False");
  return isShadowed ? entryOf(source, { ...settings, preludes: [{ text: "" }] }, target) : entry;
}

function entryOf(source: Source, given: Settings, { name = "main", expression }: Target): Entry | FileReport {
  const settings = { ...given, expect: false, linksPrelude: true };
  const file = runCheck(source, settings);
  const report = reportOf(file, settings);
  if (report.status !== "ok") return report;
  if (expression === undefined) return named(file, name, settings);
  const it = new NameSupply(new Set(expression.match(/\bit\d*/g))).fresh("it");
  const whole = withExpression(source, it, expression, settings);
  const second = reportOf(whole, settings);
  return second.status === "ok" ? named(whole, it, settings) : second;
}

/** The expression is a binding in a file of its own, which has the program as its last prelude. */
function withExpression(source: Source, name: string, expression: string, given: Settings): Checked {
  const text = `${name} = ${expression.replace(/\r\n?|\n/g, `\n${" ".repeat(name.length + 3)}`)}`;
  const language = languageOf(source) === "haskell" ? "haskell" : "fc";
  const settings = { ...given, preludes: [...given.preludes, source] };
  const { sources, preludes, input } = new Preludes().read({ path: "<expression>", text, language }, settings);
  const { file, haskell: program } = preludes[preludes.length - 1];
  const haskell = input.haskell && program && { ...input.haskell, dialect: program.dialect };
  return { sources, file, ...elaborateAndLint(preludes, { ...input, haskell }, settings, {}) };
}

function named(checked: Checked, name: string, settings: Settings): Entry | FileReport {
  const { names, problems } = checked;
  const ending = (problem: Problem | undefined): FileReport =>
    reportOf({ ...checked, problems: problem ? [...problems, problem] : problems }, settings);
  const declared = new Map(names.flatMap(({ terms }) => [...terms]));
  // Haskell's `main` may have a more general type than the one that it is run at.
  const core = (name === "main" && names.at(-1)?.terms.get("run main")) || declared.get(name);
  if (core === undefined) {
    const notes = name === "main" ? ["name another binding, or give an expression with `-e`"] : [];
    return ending(new Problem("unbound", nowhere, `there is no binding \`${name}\` to run`, { notes }));
  }
  return { checked, name: core, ending };
}
