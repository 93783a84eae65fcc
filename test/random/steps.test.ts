import { expect, test } from "vitest";
import { Evaluator } from "../../src/run/evaluate.js";
import { Stepper } from "../../src/run/steps/index.js";
import { rules } from "../../src/run/steps/trace.js";
import { explicitProgram } from "../run/explicit.js";
import { forAllRandom, runs } from "./random.js";
import { randomProgram } from "./running-programs.js";

test("typed reduction keeps the type, is never stuck, and ends as the evaluator does", async () => {
  const used = new Set();
  let values = 0;
  await forAllRandom(runs, (random) => {
    const text = randomProgram(random);
    const program = explicitProgram(text);
    const stepper = new Stepper(program, [], "main");
    const reduced = stepper.run(
      ({ rule, binding, type }) => {
        used.add(rule);
        if (binding === undefined && type !== stepper.start.type) throw new Error(`${rule} gives the type ${type}`);
      },
      { maxSteps: 20_000 },
    );
    const evaluated = new Evaluator(program).evaluate("main");
    const ending = ({ output, problem }) =>
      problem ? `${problem.code}: ${problem.message.replace(/.* needs/, "")}` : output;
    expect(ending(reduced), text).toBe(ending(evaluated));
    if (!evaluated.problem) values++;
  });
  expect(values).toBeGreaterThan(runs / 2);
  expect(Object.keys(rules).filter((rule) => !used.has(rule))).toEqual(["Bind", "Write"]);
});
