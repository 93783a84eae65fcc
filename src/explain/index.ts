/** Runs the pipeline with its hooks on, and gathers what they saw by declaration. */

import { printDeclaration } from "../core/print.js";
import { Problem } from "../core/problem.js";
import { type Diagnostic, statusOf } from "../core/results.js";
import { covers, nowhere, type Span } from "../core/span.js";
import { forEachNode } from "../core/walk.js";
import { displayIn, Unsolved } from "../elaborate/constraints/unsolved-messages.js";
import { type Judgement, LintError } from "../lint/index.js";
import { runCheck, runLint } from "../pipeline/check.js";
import type { Hooks } from "../pipeline/elaborated.js";
import { Hinted } from "../pipeline/hints.js";
import type { Settings, Source } from "../pipeline/options.js";
import type { Outcome } from "../pipeline/outcome.js";
import { Preludes } from "../pipeline/preludes.js";
import { explainBroken } from "./broken.js";
import type { Explanation, Finding, Section } from "./explanation.js";
import { FailureReader } from "./no-proof.js";
import { placeIn, shownPlace } from "./places.js";

import { ProofReader } from "./proofs.js";
import { holesOf, type Selection, select, type Unit, unitFinder, unitsOf } from "./selection.js";
import { StepLog } from "./steps.js";

const limits = { sections: 200, findings: 50, explicitLength: 20_000, namesSuggested: 8 };

class Observations {
  readonly judgements: Judgement[] = [];
  readonly problems: Problem[] = [];
  readonly log = new StepLog();
}

/** If `isExplicit`, it follows `lint` and not `check`. */
export function runExplain(
  source: Source,
  name: string | undefined,
  settings: Settings,
  isExplicit = false,
): Explanation {
  const { sources, input } = new Preludes().read(source, settings);
  const units = unitsOf(input);
  const selection = select(input, units, name);
  if (!selection)
    return emptyExplanation(input.file.path, [sources.diagnostic(noSuchName(name, units), input.file)], settings);
  const unitAt = unitFinder(units);
  const observed = new Map(selection.units.map((unit) => [unit as Unit | undefined, new Observations()]));
  const hooks: Hooks = {
    trace: (step, declaration) => observed.get(unitAt(declaration))?.log.record(step),
    onJudgement: (judgement) => observed.get(unitAt(judgement.coercion.span))?.judgements.push(judgement),
  };
  const outcome = isExplicit ? runLint(source, settings, undefined, hooks) : runCheck(source, settings, hooks);
  const problems = outcome.problems.toSorted((a, b) => a.span.start - b.span.start);
  for (const problem of problems) observed.get(unitAt(problem.span))?.problems.push(problem);
  const relevant = selection.units.filter((unit) => {
    const { judgements, problems } = observed.get(unit) as Observations;
    return name !== undefined || judgements.length + problems.length > 0;
  });
  // What is wrong matters more than what is right, if not all can be shown.
  const hasProblems = (unit: Unit): number => Math.sign(observed.get(unit)?.problems.length ?? 0);
  const shown = new Set(relevant.toSorted((a, b) => hasProblems(b) - hasProblems(a)).slice(0, limits.sections));
  // A problem outside every declaration, or one that leaves the whole file undecided, concerns any selection.
  const concerning = problems.filter(
    ({ span, code }) => observed.has(unitAt(span)) || !unitAt(span) || code === "unsupported",
  );
  const { file } = outcome;
  return {
    ...emptyExplanation(
      file.path,
      concerning.map((problem) => outcome.sources.diagnostic(problem, file)),
      settings,
    ),
    sections: relevant
      .filter((unit) => shown.has(unit))
      .map((unit) => sectionOf(unit, observed.get(unit) as Observations, selection, outcome)),
    omittedSections: relevant.length - shown.size,
    source: file.saved,
    explicit: outcome.layers
      .flat()
      .filter(({ tag }) => tag !== "Unreadable")
      .map((declaration) => {
        const text = printDeclaration(declaration);
        const place = file.contains(declaration.span) ? placeIn(file, declaration.span) : undefined;
        return {
          line: place?.line,
          ...(place?.emitted && { emittedLine: place.emitted.line }),
          text:
            text.length > limits.explicitLength
              ? `${text.slice(0, limits.explicitLength).toWellFormed()}… (\`elab\` prints it whole)`
              : text,
        };
      }),
  };
}

export function emptyExplanation(path: string, diagnostics: readonly Diagnostic[], { solver }: Settings): Explanation {
  return {
    version: 1,
    path,
    status: statusOf(diagnostics),
    solver,
    sections: [],
    omittedSections: 0,
    diagnostics,
    source: "",
    explicit: [],
  };
}

function noSuchName(name: string | undefined, units: readonly Unit[]): Problem {
  const names = units
    .filter(({ declarations }) => declarations.some(({ tag }) => tag === "Binding" || tag === "Query"))
    .map((unit) => unit.name);
  const alike = (each: string): number => Number(each.toLowerCase().includes((name ?? "").toLowerCase().slice(0, 4)));
  const suggested = names.toSorted((a, b) => alike(b) - alike(a)).slice(0, limits.namesSuggested);
  const notes =
    names.length > 0 ? [`it has ${suggested.join(", ")}${names.length > suggested.length ? ", …" : ""}`] : [];
  return new Problem(
    "io",
    nowhere,
    `\`${name}\` is no binding, query, named hole or line with a declaration in this file`,
    { notes },
  );
}

function sectionOf(
  unit: Unit,
  { judgements, problems, log }: Observations,
  { hole, line }: Selection,
  outcome: Outcome,
): Section {
  const { file } = outcome;
  const titleOf = titles(unit, outcome);
  const holes = hole
    ? [hole]
    : holesOf(unit)
        .slice(0, limits.findings)
        .map(({ span }) => span);
  const filled = holes.flatMap((span) =>
    judgements.flatMap((each) => (covers(each.coercion.span, span) && judgementAt(each, span)) || []),
  );
  const proved = [...new Set(hole ? filled : [...judgements, ...filled])];
  // Nobody needs `<t> : t ~ t` explained, unless it is what they asked for.
  const isOfInterest = (judgement: Judgement): boolean =>
    hole !== undefined || judgement.rule !== "Refl" || !titleOf(judgement.coercion.span).startsWith("inserted");
  const all = [
    ...problems.map((problem) => ({ span: problem.span, explain: () => explainProblem(problem, outcome) })),
    ...proved.filter(isOfInterest).map((judgement) => {
      const { span } = judgement.coercion;
      return { span, explain: (): Finding => new ProofReader(file).proof(judgement, titleOf(span)) };
    }),
  ];
  const focused = all.filter(({ span }) =>
    hole ? covers(span, hole) : line === undefined || shownPlace(file, span).line === line,
  );
  const chosen = focused.length > 0 ? focused : all;
  const shown = chosen.slice(0, limits.findings).sort((a, b) => a.span.start - b.span.start);
  return {
    name: unit.name,
    place: placeIn(file, unit.spans[unit.spans.length - 1]),
    findings: shown.map(({ explain }) => explain()),
    omittedFindings: chosen.length - shown.length,
    steps: log.steps,
    omittedSteps: log.omitted,
  };
}

/** The evidence that fills a hole has the hole's span. */
function judgementAt(judgement: Judgement, hole: Span): Judgement | undefined {
  const pending = new Set([judgement]);
  for (const each of pending) {
    if (each.coercion.span.start === hole.start && each.coercion.span.end === hole.end) return each;
    for (const premise of each.assumption?.proof ? [each.assumption.proof] : each.premises) pending.add(premise);
  }
  return undefined;
}

/** Says what the evidence at a span is for. */
function titles(unit: Unit, { file }: Outcome): (span: Span) => string {
  const known = new Map<string, string>();
  const key = ({ start, end }: Span): string => `${start} ${end}`;
  for (const declaration of unit.declarations) {
    for (const { span, by } of declaration.tag === "Query" ? declaration.wanteds : [])
      known.set(key(by?.span ?? span), by ? "written proof" : "wanted");
  }
  forEachNode(unit.declarations, (node) => {
    if (node.tag !== "Cast" && node.tag !== "CoercionArgument") return;
    known.set(
      key((node as typeof node & { coercion: { span: Span } }).coercion.span),
      node.tag === "Cast" ? "written cast" : "written argument",
    );
  });
  for (const { name, span } of holesOf(unit)) known.set(key(span), `hole _${name ?? ""}`);
  return (span) => known.get(key(span)) ?? `inserted for \`${file.quote(span, 40)}\``;
}

function explainProblem(problem: Problem, { sources, file }: Outcome): Finding {
  const fault = { place: placeIn(file, problem.span), diagnostic: sources.diagnostic(problem, file) };
  if (problem instanceof Hinted) return { ...explainBroken(file, problem.error, problem.hint), ...fault };
  if (problem instanceof LintError && problem.fault.rule)
    return { ...explainBroken(file, problem, undefined), ...fault };
  if (!(problem instanceof Unsolved)) return { kind: "error", ...fault };
  const { scope, cause, env } = problem;
  const reader = new FailureReader(
    file,
    displayIn(scope, "wanted" in cause ? [cause.wanted.left, cause.wanted.right] : []),
  );
  if ("contradiction" in cause) return { ...reader.inconsistency(cause.contradiction), ...fault };
  return { ...reader.noProof(scope, cause.wanted, env.solverFor(undefined), env.globals.axioms), ...fault };
}
