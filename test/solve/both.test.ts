import { expect, test } from "vitest";
import { runCheck } from "../../src/pipeline/check.js";
import { defaults } from "../../src/pipeline/options.js";
import { reportOf } from "../../src/pipeline/outcome.js";
import { BothSolvers } from "../../src/solve/both.js";
import { NormalisingSolver } from "../../src/solve/normalise/index.js";
import { codesOf } from "../support.js";

function alwaysSaying(verdict) {
  return {
    assume: () => undefined,
    retract: () => {},
    solve: (wanteds) => ({
      substitution: new Map(),
      outcomes: wanteds.map((wanted) => ({ verdict, residual: [wanted] })),
    }),
  };
}

test.each([
  ["unproved", ["internal"]],
  ["refuted", ["internal"]],
  ["gave-up", []],
])("when one solver proves what the other calls %s, the errors are %j", (verdict, codes) => {
  const createSolver = (settings) => new BothSolvers(new NormalisingSolver(settings), alwaysSaying(verdict));
  const report = reportOf(runCheck({ text: "\nquery q = (a ~ b) |- b ~ a" }, defaults, { createSolver }), defaults);
  expect(codesOf(report)).toEqual(codes);
  expect(report.diagnostics.map(({ span }) => span.line)).toEqual(codes.map(() => 2));
});
