/** Lint alone, on a program that is already explicit. */
import type { Aliases, ModuleNames } from "../core/names.js";
import { printType } from "../core/print-type.js";
import { Problem } from "../core/problem.js";
import { covers } from "../core/span.js";
import type { Declaration, Program } from "../core/tree.js";
import { evidenceOf } from "../elaborate/declarations/queries.js";
import { type LintOptions, type LintResult, lintProgram } from "../lint/index.js";
import type { Settings } from "./options.js";
import type { Outcome } from "./outcome.js";

export function lintOptions(settings: Settings, onJudgement?: LintOptions["onJudgement"]): LintOptions {
  return { rules: settings.rules, refuseAllOverlap: settings.conditions === "strong", onJudgement };
}

export interface Findings extends Omit<Outcome, "sources" | "file"> {
  /** What the top-level names mean in the last layer. */
  readonly scope: LintResult["scope"];
}

export interface Elaborated extends Findings {
  /** For each module, what its declarations are called in the explicit program. */
  readonly names: readonly ModuleNames[];
}

/** `known` are the problems found on the way here, which explain the refusals that have no problem of their own. */
export function lintExplicit(
  preludes: (Findings & { readonly aliases: Aliases }) | undefined,
  program: Program,
  known: readonly Problem[],
  settings: Settings,
  onJudgement?: LintOptions["onJudgement"],
): Findings {
  const layers = [...(preludes?.layers ?? []), program];
  const result = lintProgram(layers, lintOptions(settings, onJudgement), preludes?.aliases);
  const refused = new Set(result.refusals.map(({ declaration }) => declaration));
  const accepted = program.filter((declaration) => !refused.has(declaration));
  const isReported = (declaration: Declaration): boolean =>
    preludes?.problems.some(({ span, severity }) => severity === "error" && covers(declaration.span, span)) === true;
  const found = result.refusals.flatMap(({ declaration, problem }) =>
    problem && !isReported(declaration) ? problem : [],
  );
  const problems = [...(preludes?.problems ?? []), ...known, ...found];
  return {
    layers,
    scope: result.scope,
    problems: [...problems, ...unexplainedRefusals(result, problems)],
    bindings: (settings.omitsBindings ? [] : accepted)
      .filter((each) => each.tag === "Signature")
      .map(({ name, type }) => ({ name, type: printType(type) })),
    queries: accepted
      .filter((each) => each.tag === "Query")
      .map((each) => ({
        name: each.name,
        verdict: "proved",
        substitution: {},
        evidence: evidenceOf(each),
        residual: [],
      })),
    coercionsVerified: result.coercionsVerified,
  };
}

/** A file is never ok if Lint refused any of it. */
export function unexplainedRefusals({ refusals }: LintResult, problems: readonly Problem[]): Problem[] {
  if (problems.some(({ severity }) => severity === "error")) return [];
  return refusals.map(
    ({ declaration }) => new Problem("internal", declaration.span, "Lint refused this declaration and gave no reason"),
  );
}
