/**
 * The trusted checker. It depends on nothing but the tree in `core`, and has its own kinding, substitution, type
 * equality and overlap check: a bug that it shared with the solver or the elaborator would approve itself.
 */
import { builtins } from "../core/builtins.js";
import type { Aliases } from "../core/names.js";
import type { Program } from "../core/tree.js";
import { Globals } from "./globals.js";
import { Layer, type Refusal } from "./layer.js";
import { OverlapCheck } from "./overlap.js";
import { type LintOptions, Run, Scope } from "./scope.js";

export { Display, firstDifference } from "./display.js";
export { checkErasure, type Given } from "./erasure/index.js";
export { type Goal, LintError } from "./errors.js";
export type { Assumption, Judgement, Rule } from "./judgement.js";
export type { Refusal } from "./layer.js";
export type { LintOptions } from "./scope.js";
export { Trial } from "./trial.js";
export type { Equation, LintType } from "./types.js";

export interface LintResult {
  /** The program is accepted only if this is empty. */
  readonly refusals: readonly Refusal[];
  readonly coercionsVerified: number;
  /** The top-level names, for the erasure check. */
  readonly scope: Scope;
}

/** Each of the `layers` may use and shadow the names of those before it. The last knows them by `aliases`, if given. */
export function lintProgram(layers: readonly Program[], options: LintOptions, aliases?: Aliases): LintResult {
  const run = new Run(options);
  const overlap = new OverlapCheck(options.refuseAllOverlap);
  new Layer(run, run.builtins, overlap).declareAll(builtins);
  let globals = run.builtins;
  const linted = layers.map((program, i) => {
    globals = new Globals(aliases && i === layers.length - 1 ? globals.seenAs(aliases, run.builtins) : globals);
    const layer = new Layer(run, globals, overlap);
    layer.lint(program);
    return layer;
  });
  return {
    refusals: linted.flatMap((layer) => layer.refusals),
    coercionsVerified: run.coercionsVerified,
    scope: new Scope(run, globals),
  };
}
