import { expect, test } from "vitest";
import { check, elaborate, lint, parse } from "../../src/index.js";
import { codesOf, messagesOf } from "../support.js";
import { declarations, randomBindings, textOf, withFault } from "./programs.js";
import { forAllRandom, runs } from "./random.js";

const fileOf = (bindings) => `${declarations}\n${textOf(bindings)}`;

/** Names that only JSON can have, and names that they may be respelt as. */
const awkwardNames = ["", "_", "Not", "not", "x", "x1", "x #1", "case", "a b", "True", " True", "Int", "sym", "é"];

function withAwkwardNames(random, text) {
  const own = /^(b\d|a\d+|[xyfg]|Wrong|Some|Is|Same|F)$/;
  const builtIn = new Set(text.match(/not|True|Int/g));
  const pool = random.shuffled(awkwardNames.filter((name) => !builtIn.has(name)));
  const renamed = new Map();
  return JSON.parse(JSON.stringify(parse(text).program), (key, name) => {
    if (key !== "name" || !own.test(name)) return name;
    if (!renamed.has(name)) renamed.set(name, pool.pop() ?? `${name} ${name}`);
    return renamed.get(name);
  });
}

test("`check` accepts what `lint` accepts, under any options, and in a prelude too", () =>
  forAllRandom(runs / 2, (random) => {
    const bindings = randomBindings(random);
    const text = fileOf(bindings);
    expect(messagesOf(lint(text)), text).toEqual([]);
    const options = { insertCasts: random.chance(50), solver: random.pick(["normalise", "completion"]) };
    expect(messagesOf(check(text, options)), text).toEqual([]);
    const preludes = [{ text: fileOf(bindings.slice(0, -1)) }];
    for (const run of [lint, check])
      expect(messagesOf(run(textOf(bindings.slice(-1)), { preludes })), text).toEqual([]);
  }));

test("with any names in JSON, and `elab` then prints text that `lint` accepts", () =>
  forAllRandom(runs / 3, (random) => {
    const program = withAwkwardNames(random, fileOf(randomBindings(random)));
    expect(messagesOf(lint(program))).toEqual([]);
    const report = elaborate(program);
    expect(messagesOf(report)).toEqual([]);
    expect(messagesOf(lint(report.output)), report.output).toEqual([]);
  }));

test("`check` rejects a program once any one binding is ill-typed, whichever signatures are left out", () =>
  forAllRandom(runs / 3, (random) => {
    const bindings = randomBindings(random).map((binding) => ({ ...binding, isSigned: random.chance(60) }));
    expect(codesOf(check(fileOf(bindings))), fileOf(bindings)).not.toContain("internal");
    for (const index of bindings.keys()) {
      const text = fileOf(withFault(random, bindings, index));
      expect(check(text).status, text).toBe("rejected");
    }
  }));
