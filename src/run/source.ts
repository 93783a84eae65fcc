/** `run`, from a source to its report. */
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
import { type Budget, Evaluator } from "./evaluate.js";

/** What to evaluate: `main`, unless one of these is given. */
export interface Target {
  readonly name?: string | undefined;
  readonly expression?: string | undefined;
}

/** `output` is missing if the program did not start. */
export type RunReport = FileReport & { readonly output?: string; readonly steps?: number };

type Checked = Outcome & Pick<Elaborated, "names">;

export function runReport(source: Source, given: Settings, target: Target & Budget): RunReport {
  const settings = { ...given, expect: false, linksPrelude: true };
  try {
    const file = runCheck(source, settings);
    const report = reportOf(file, settings);
    if (report.status !== "ok") return report;
    if (target.expression === undefined) return evaluated(file, target.name ?? "main", settings, target);
    const name = new NameSupply(new Set(target.expression.match(/\bit\d*/g))).fresh("it");
    const whole = withExpression(source, name, target.expression, settings);
    const second = reportOf(whole, settings);
    return second.status === "ok" ? evaluated(whole, name, settings, target) : second;
  } catch (thrown) {
    return crashReport(source, thrown);
  }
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

function evaluated(checked: Checked, name: string, settings: Settings, budget: Budget): RunReport {
  const { layers, names, problems } = checked;
  const failing = (problem: Problem | undefined): FileReport =>
    reportOf({ ...checked, problems: problem ? [...problems, problem] : problems }, settings);
  const declared = new Map(names.flatMap(({ terms }) => [...terms]));
  // Haskell's `main` may have a more general type than the one that it is run at.
  const core = (name === "main" && names.at(-1)?.terms.get("run main")) || declared.get(name);
  if (core === undefined) {
    const notes = name === "main" ? ["name another binding, or give an expression with `-e`"] : [];
    return failing(new Problem("unbound", nowhere, `there is no binding \`${name}\` to run`, { notes }));
  }
  const { output, problem, steps } = new Evaluator(layers.flat(), names).evaluate(core, budget);
  return { ...failing(problem), output, steps };
}
