import { expect, test } from "vitest";
import { runCheck } from "../src/pipeline/check.js";
import { defaults } from "../src/pipeline/options.js";
import { reportOf } from "../src/pipeline/outcome.js";
import { exitStatus } from "../src/report/summary.js";
import { assumption, refl } from "../src/types/evidence.js";
import { codesOf, load } from "./support.js";

/** A solver that claims to prove everything. */
function lying(evidenceFor) {
  return () => {
    const givens = [];
    return {
      assume: (more) => void givens.push(...more),
      retract: () => {},
      solve: (wanteds) => ({
        substitution: new Map(),
        outcomes: wanteds.map((wanted) => ({ verdict: "proved", evidence: evidenceFor(wanted, givens) })),
      }),
    };
  };
}

const lies = {
  "Refl for everything": (wanted) => refl(wanted.left),
  "a given, with false sides": (wanted, givens) => ({
    ...assumption(givens[0]),
    left: wanted.left,
    right: wanted.right,
  }),
  "a given that nothing binds": ({ left, right }) => assumption({ name: "g", left, right, span: { start: 0, end: 0 } }),
};
const sources = [load("corpus/vectors/append.fc"), { text: "query q = (a ~ b) |- Int ~ Bool" }];

test.each(Object.keys(lies).flatMap((lie) => sources.map((source) => [lie, source])))(
  "%s is caught by Lint",
  (lie, source) => {
    const report = reportOf(runCheck(source, defaults, { createSolver: lying(lies[lie]) }), defaults);
    expect(codesOf(report)).toEqual(["internal"]);
    expect(report.status).toBe("error");
    expect(report.queries).toEqual([]);
    expect(exitStatus([report])).toBe(4);
  },
);
