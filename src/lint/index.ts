/**
 * The trusted checker. It depends on nothing but the tree in `core`, and has its own kinding, substitution, type
 * equality and overlap check: a bug that it shared with the solver or the elaborator would approve itself.
 */
import type { Aliases } from "../core/names.js";
import type { Program } from "../core/tree.js";
import { startRun } from "./builtins.js";
import type { Refusal } from "./errors.js";
import { Globals } from "./globals.js";
import { Layer } from "./layer.js";
import { type LintOptions, Scope } from "./scope.js";

export { Display, firstDifference } from "./display.js";
export { checkErasure, type Given } from "./erasure/index.js";
export { type Goal, LintError, type Refusal } from "./errors.js";
export type { Assumption, Judgement, Rule } from "./judgement.js";
export type { LintOptions } from "./scope.js";
export { Trial } from "./trial.js";
export type { Equation, LintType, Sides } from "./types.js";

export interface LintResult {
  /** The program is accepted only if this is empty. */
  readonly refusals: readonly Refusal[];
  readonly coercionsVerified: number;
  /** The top-level names, for the erasure check. */
  readonly scope: Scope;
}

/** Each of the `layers` may use and shadow the names of those before it. The last knows them by `aliases`, if given. */
export function lintProgram(layers: readonly Program[], options: LintOptions, aliases?: Aliases): LintResult {
  const run = startRun(options);
  let globals = run.builtins;
  const linted = layers.map((program, i) => {
    globals = new Globals(aliases && i === layers.length - 1 ? globals.seenAs(aliases, run.builtins) : globals);
    const layer = new Layer(run, globals);
    layer.lint(program);
    return layer;
  });
  return {
    refusals: linted.flatMap((layer) => layer.refusals),
    coercionsVerified: run.coercionsVerified,
    scope: new Scope(run, globals),
  };
}
