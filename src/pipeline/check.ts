/** One source, from its text to its outcome. */
import type { Aliases } from "../core/names.js";
import { Problem } from "../core/problem.js";
import { covers } from "../core/span.js";
import type { Program } from "../core/tree.js";
import { inFull } from "../syntax/sparing.js";
import { advised, mostReworded } from "./advice.js";
import { uncoveredCases } from "./coverage.js";
import { elaborateAndLint, type Hooks } from "./elaborated.js";
import { withHints } from "./hints.js";
import { type Elaborated, type Findings, lintExplicit } from "./lint.js";
import type { Settings, Source } from "./options.js";
import type { Outcome } from "./outcome.js";
import { Preludes } from "./preludes.js";
import type { Input } from "./read.js";

export function runCheck(
  source: Source,
  settings: Settings,
  hooks: Hooks = {},
  shared: Preludes = new Preludes(),
): Outcome & Elaborated {
  const { sources, preludes, input } = shared.read(source, settings);
  const findings = elaborateAndLint(preludes, input, settings, hooks);
  const warnings = settings.coverage ? uncoveredCases(findings, input, settings) : [];
  const recheck = (program: Program): readonly Problem[] =>
    elaborateAndLint(preludes, { ...input, program, module: { declarations: program } }, settings, {}).problems;
  const hinted = withHints(findings, input.program ?? [], settings);
  return {
    sources,
    file: input.file,
    ...findings,
    problems: [...advised(hinted, { preludes, input, names: findings.names, recheck }), ...warnings],
  };
}

/** Past this length, parsing twice is cheaper than keeping the whole tree. */
const largestKeptWhole = 8_000_000;

export function runLint(
  source: Source,
  settings: Settings,
  shared: Preludes = new Preludes(),
  hooks: Hooks = {},
): Outcome {
  const isSpared = source.text.length > largestKeptWhole;
  const { sources, preludes, input: read } = shared.read(source, settings, isSpared);
  const { aliases, ...findings } = lintInput(preludes, read, settings, hooks);
  const input = isSpared ? withFaultsInFull(read, findings.problems) : read;
  const { file, program } = input;
  // A hint is written in the explicit program's names, which must be the user's too.
  const isRenamed = Object.values(aliases ?? {}).some((names) => [...names].some(([name, core]) => name !== core));
  const hinted = isRenamed ? findings.problems : withHints({ ...findings, names: [] }, program ?? [], settings);
  const warnings =
    settings.coverage && program
      ? uncoveredCases(inOneLayer(findings, preludes, input, settings), input, settings)
      : [];
  return {
    sources,
    file,
    ...findings,
    problems: [...advised(hinted, { preludes, input, names: aliases ? [aliases] : [] }), ...warnings],
  };
}

function withFaultsInFull(input: Input, problems: readonly Problem[]): Input {
  const faults = problems.slice(0, mostReworded);
  const program = input.program?.map((each) =>
    faults.some(({ span }) => covers(each.span, span)) ? inFull(each) : each,
  );
  return { ...input, program };
}

/** The elaborator keeps what Lint has accepted, and gives it one namespace with the preludes. */
function inOneLayer(findings: Findings, preludes: readonly Input[], input: Input, settings: Settings): Elaborated {
  if (preludes.length === 0) return { ...findings, names: [] };
  return { ...elaborateAndLint(preludes, input, { ...settings, conditions: "none" }, {}), problems: findings.problems };
}

/** `aliases` says what the explicit program calls the names of the preludes. */
export function lintInput(
  preludes: readonly Input[],
  { file, program, problems }: Input,
  settings: Settings,
  { onJudgement }: Hooks = {},
): Findings & { readonly aliases: Aliases | undefined } {
  // A prelude need not be explicit.
  const lenient: Settings = { ...settings, conditions: "none", insertCasts: true };
  const last = preludes.at(-1);
  const base = last && elaborateAndLint(preludes.slice(0, -1), last, lenient, {});
  const aliases = base && inScopeAfter(base.names);
  const known = program ? problems : [...problems, notExplicit(file.base)];
  return {
    ...lintExplicit(base && aliases && { ...base, aliases }, program ?? [], known, settings, onJudgement),
    aliases,
  };
}

function inScopeAfter(modules: readonly Aliases[]): Aliases {
  const merged = (namespace: keyof Aliases): Map<string, string> =>
    new Map(modules.flatMap((names) => [...names[namespace]]));
  return {
    types: merged("types"),
    constructors: merged("constructors"),
    terms: merged("terms"),
    axioms: merged("axioms"),
    queries: new Map(),
  };
}

function notExplicit(start: number): Problem {
  return new Problem(
    "not-explicit",
    { start, end: start },
    "Haskell is not explicit FC: use `check`, or `lint` what `elab` prints",
  );
}
