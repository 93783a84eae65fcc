/** Infer, solve, and have Lint check the result. */
import { modernFeature } from "../core/features.js";
import { append } from "../core/lists.js";
import { Problem } from "../core/problem.js";
import { fcDialect } from "../core/sugar.js";
import type { Program } from "../core/tree.js";
import type { ElaborateOptions } from "../elaborate/declarations/session.js";
import type { Located } from "../elaborate/emit/output.js";
import { type Elaboration, elaborate } from "../elaborate/index.js";
import { certainProblems } from "../haskell/index.js";
import { standardPrelude } from "../haskell/prelude/select.js";
import { checkErasure, LintError, type LintOptions, lintProgram, type Refusal, Trial } from "../lint/index.js";
import { linkPrelude } from "./link.js";
import { type Elaborated, lintOptions, unexplainedRefusals } from "./lint.js";
import type { Settings } from "./options.js";
import type { Input } from "./read.js";
import { solverFactory } from "./solvers.js";

/** Ways to watch the pipeline, or to spoil its work. */
export interface Hooks {
  readonly createSolver?: ElaborateOptions["createSolver"];
  readonly tamper?: (explicit: Program) => Program;
  readonly trace?: ElaborateOptions["trace"];
  readonly observe?: ElaborateOptions["observe"];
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
  const inputs = [...preludes, input];
  const { haskell } = input;
  const standard = haskell ? [standardPrelude(inputs.flatMap((each) => [...(each.haskell?.used ?? [])]))] : [];
  const elaboration = elaborate([...standard, ...preludes.map(({ module }) => module)], input.module, {
    loopDepth: settings.loopDepth,
    fuel: settings.fuel,
    insertCasts: settings.insertCasts,
    simplify: settings.simplify,
    omitsBindings: settings.omitsBindings,
    rules: settings.rules,
    dialect: haskell?.dialect ?? fcDialect,
    conditions: mayLoop(input) || preludes.some(mayLoop) ? "none" : settings.conditions,
    createSolver: hooks.createSolver ?? solverFactory(settings.solver),
    createReferee: inputs.every((each) => each.program) ? () => new Trial(lintOptions(settings)) : undefined,
    trace: hooks.trace,
    observe: hooks.observe,
  });
  const built = elaboration.preludes.concat(elaboration.main);
  const unlinked = hooks.tamper?.(built) ?? built;
  const linked = haskell && settings.linksPrelude ? linkPrelude(unlinked, elaboration.names[0]) : undefined;
  const program = linked?.program ?? unlinked;
  const result = lintProgram([program], lintOptions(settings, hooks.onJudgement));
  const found = [
    ...inputs.flatMap((each) => each.problems),
    ...elaboration.problems,
    ...result.refusals.flatMap((refusal) => blame(refusal, elaboration) ?? []),
  ];
  const certain = haskell ? certainProblems(found, haskell.extensions) : found;
  const problems = [...certain, ...unexplainedRefusals(result, certain)];
  // A declaration with an error is left out or assumed, so only a program without one can be the one that was given.
  if (problems.every(({ severity }) => severity !== "error")) {
    const given = [...standard, ...inputs.map(({ module }) => module)].map((module, i) => ({
      module,
      names: elaboration.names[i],
      isDesugared: haskell !== undefined,
    }));
    append(problems, checkErasure(given, unlinked, result.scope));
  }
  const refusedAt = new Set(result.refusals.map(({ declaration }) => declaration.span.start));
  const accepted = <Result>(located: readonly Located<Result>[]): Result[] =>
    located
      .filter(({ span }) => input.file.contains(span) && !refusedAt.has(span.start))
      .sort((a, b) => a.span.start - b.span.start)
      .map(({ result }) => result);
  return {
    layers: [program],
    scope: result.scope,
    names: linked ? elaboration.names.with(0, linked.names) : elaboration.names,
    problems,
    bindings: accepted(elaboration.bindings),
    queries: accepted(elaboration.queries),
    coercionsVerified: result.coercionsVerified,
  };
}

/** Lint's refusal is the author's fault only if it is of evidence or roles that they wrote, or of a rule that they forbade. */
function blame({ declaration, problem }: Refusal, { doubted, writtenEvidence }: Elaboration): Problem | undefined {
  const doubt = doubted.get(declaration);
  if (doubt) return problem?.code === "bad-coercion" || problem?.code === doubt.code ? problem : doubt;
  if (!problem || problem.code === "limit" || (problem instanceof LintError && problem.fault.forbidden)) return problem;
  // A form that the rules forbid may have been inferred, and so have no place of its own.
  if (problem.code === "bad-declaration" && modernFeature(declaration)) return problem;
  if (problem.code === "bad-coercion" && writtenEvidence.has(problem.span)) return problem;
  if (problem.code === "bad-role" && declaration.tag === "Roles") return problem;
  const message = `Lint refused what fclint built here, which is a fault in fclint: ${problem.message}`;
  return new Problem("internal", problem.span, message, { rule: problem.rule, notes: problem.notes });
}
