/** Infer, solve, and have Lint check the result. */
import { Problem } from "../core/problem.js";
import type { Program } from "../core/tree.js";
import { type Elaboration, elaborate } from "../elaborate/index.js";
import type { Located } from "../elaborate/output.js";
import type { ElaborateOptions } from "../elaborate/session.js";
import { fcDialect } from "../elaborate/sugar.js";
import { certainProblems } from "../haskell/index.js";
import { standardPrelude } from "../haskell/prelude/select.js";
import { LintError, type LintOptions, lintProgram, type Refusal } from "../lint/index.js";
import { keepExplicitBindings } from "./explicit-bindings.js";
import { withHints } from "./hints.js";
import { type Elaborated, lintExplicit, lintOptions, unexplainedRefusals } from "./lint.js";
import type { Settings, Source } from "./options.js";
import type { Outcome } from "./outcome.js";
import { type Input, read, readPreludes } from "./read.js";
import { solverFactory } from "./solvers.js";
import { SourceMap } from "./source-map.js";

/** Ways to watch the pipeline, or to replace its solver. */
export interface Hooks {
  readonly createSolver?: ElaborateOptions["createSolver"];
  readonly trace?: ElaborateOptions["trace"];
  readonly onJudgement?: LintOptions["onJudgement"];
}

export function runCheck(source: Source, settings: Settings, hooks: Hooks = {}): Outcome {
  const sources = new SourceMap();
  const preludes = readPreludes(sources, settings);
  const input = read(source, sources, settings, preludes);
  const findings = elaborateAndLint(preludes, input, settings, hooks);
  return hinted({ sources, file: input.file, ...findings }, input.program ?? [], settings);
}

/** Past this length, parsing twice is cheaper than keeping the whole tree. */
const largestKeptWhole = 8_000_000;

export function runLint(source: Source, settings: Settings): Outcome {
  const sources = new SourceMap();
  const preludes = readPreludes(sources, settings);
  // A prelude need not be explicit.
  const last = preludes.at(-1);
  const base =
    last && elaborateAndLint(preludes.slice(0, -1), last, { ...settings, conditions: "none", insertCasts: true }, {});
  const sparesMemory = source.text.length > largestKeptWhole;
  const { file, program, problems } = read(source, sources, { ...settings, sparesMemory }, preludes);
  const known = [...problems];
  if (!program)
    known.push(
      new Problem(
        "not-explicit",
        { start: file.base, end: file.base },
        "Haskell is not explicit FC: use `check`, or `lint` what `elab` prints",
      ),
    );
  const findings = lintExplicit(base, program ?? [], known, settings);
  const outcome = { sources, file, ...findings };
  // A hint is written in the explicit program's names, which must be the user's too.
  const isRenamed = Object.values(base?.aliases() ?? {}).some((names) =>
    [...names].some(([name, core]) => name !== core),
  );
  return isRenamed ? outcome : hinted(outcome, program ?? [], settings);
}

function hinted(outcome: Outcome, written: Program, settings: Settings): Outcome {
  return { ...outcome, problems: withHints(outcome.problems, outcome.layers, written, settings) };
}

export function elaborateAndLint(
  preludes: readonly Input[],
  input: Input,
  settings: Settings,
  hooks: Hooks,
): Elaborated {
  const { haskell } = input;
  const standard = haskell
    ? [standardPrelude([...preludes, input].flatMap((each) => [...(each.haskell?.used ?? [])]))]
    : [];
  const inferred = elaborate([...standard, ...preludes.map(({ module }) => module)], input.module, {
    loopDepth: settings.loopDepth,
    fuel: settings.fuel,
    insertCasts: settings.insertCasts,
    simplify: settings.simplify,
    omitsBindings: settings.omitsBindings,
    dialect: haskell?.dialect ?? fcDialect,
    conditions: [...preludes, input].some((each) => each.haskell?.extensions.has("UndecidableInstances"))
      ? "none"
      : settings.conditions,
    createSolver: hooks.createSolver ?? solverFactory(settings.solver),
    trace: hooks.trace,
  });
  const elaboration = input.program ? keepExplicitBindings(inferred, input.program, lintOptions(settings)) : inferred;
  const program = elaboration.preludes.concat(elaboration.main);
  const result = lintProgram([program], lintOptions(settings, hooks.onJudgement));
  const found = [
    ...[...preludes, input].flatMap((each) => each.problems),
    ...elaboration.problems,
    ...result.refusals.flatMap((refusal) => blame(refusal, elaboration) ?? []),
  ];
  const problems = haskell ? certainProblems(found, haskell.extensions) : found;
  const refusedAt = new Set(result.refusals.map(({ declaration }) => declaration.span.start));
  const accepted = <Result>(located: readonly Located<Result>[]): Result[] =>
    located
      .filter(({ span }) => input.file.contains(span) && !refusedAt.has(span.start))
      .sort((a, b) => a.span.start - b.span.start)
      .map(({ result }) => result);
  return {
    layers: [program],
    aliases: elaboration.aliases,
    problems: [...problems, ...unexplainedRefusals(result, problems)],
    bindings: accepted(elaboration.bindings),
    queries: accepted(elaboration.queries),
    coercionsVerified: result.coercionsVerified,
  };
}

/** Lint's refusal is the author's fault only if it is of evidence that they wrote, or of a rule that they forbade. */
function blame({ declaration, problem }: Refusal, { doubted }: Elaboration): Problem | undefined {
  const doubt = doubted.get(declaration);
  if (doubt) return problem?.code === "bad-coercion" || problem?.code === doubt.code ? problem : doubt;
  if (!problem || problem.code === "limit" || (problem instanceof LintError && problem.fault.forbidden)) return problem;
  const message = `Lint refused what fclint built here, which is a fault in fclint: ${problem.message}`;
  return new Problem("internal", problem.span, message, { rule: problem.rule, notes: problem.notes });
}
