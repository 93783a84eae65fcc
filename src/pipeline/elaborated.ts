/** Infer, solve, and have Lint check the result. */
import { Problem } from "../core/problem.js";
import { fcDialect } from "../core/sugar.js";
import { type Elaboration, elaborate } from "../elaborate/index.js";
import type { Located } from "../elaborate/output.js";
import type { ElaborateOptions } from "../elaborate/session.js";
import { certainProblems } from "../haskell/index.js";
import { standardPrelude } from "../haskell/prelude/select.js";
import { LintError, type LintOptions, lintProgram, type Refusal } from "../lint/index.js";
import { keepExplicitBindings } from "./explicit-bindings.js";
import { type Elaborated, lintOptions, unexplainedRefusals } from "./lint.js";
import type { Settings } from "./options.js";
import type { Input } from "./read.js";
import { solverFactory } from "./solvers.js";

/** Ways to watch the pipeline, or to replace its solver. */
export interface Hooks {
  readonly createSolver?: ElaborateOptions["createSolver"];
  readonly trace?: ElaborateOptions["trace"];
  readonly onJudgement?: LintOptions["onJudgement"];
}

function mayLoop({ haskell }: Input): boolean {
  return haskell?.extensions.has("UndecidableInstances") === true;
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
    conditions: mayLoop(input) || preludes.some(mayLoop) ? "none" : settings.conditions,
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
