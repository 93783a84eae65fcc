/** A wanted that has a proof is never `unproved` or `refuted`, whatever the axioms and the limits. */
import { expect, test } from "vitest";
import { check, lint } from "../../src/index.js";
import { forAllRandom, runs } from "./random.js";

const signature = "data E\ndata T a\ntype family D a b\ntype family K a\ntype family L\ntype family G a\n";
const arities = { E: 0, Int: 0, L: 0, T: 1, K: 1, G: 1, D: 2 };

/** A type is `[head, ...arguments]`. The head `all` is a `forall` around its argument. */
const text = ([head, ...args]) =>
  head === "all" ? `(forall z. z -> ${text(args[0])})` : `(${[head, ...args.map(text)].join(" ")})`;
const read = (written) => JSON.parse(`[${written}]`.replace(/\w+/g, '"$&"').replace(/ /g, ","));
const type = (written) => nested(read(written.replaceAll("(", "[").replaceAll(")", "]")));
const nested = ([head, ...args]) => [head, ...args.map((arg) => (Array.isArray(arg) ? nested(arg) : [arg]))];
const equation = (written) => written.split(" ~ ").map(type);
const instance = ([head, ...args], x) => (head === "x" ? x : [head, ...args.map((arg) => instance(arg, x))]);
const partsOf = (whole) => [whole, ...whole.slice(1).flatMap(partsOf)];

/** At most one of each group is taken, so none overlap. */
const axiomGroups = [
  ["D x x ~ E", "D x x ~ x", "D E x ~ T x"],
  ["K x ~ D x (K x)", "K x ~ D (K x) x", "K (T x) ~ T (K x)", "K x ~ K (T x)", "K x ~ G (G x)"],
  ["L ~ K L", "L ~ T L", "L ~ G L", "L ~ T (T L)"],
  ["G x ~ x", "G (T x) ~ Int", "G E ~ L", "G x ~ T x"],
];
const givenChoices = [
  "a ~ T (K a)",
  "G a ~ b",
  "K a ~ T (G (K a))",
  "b ~ L",
  "a ~ all b",
  "b ~ T a",
  "G b ~ K E",
  "K L ~ Int",
];

function randomType(random, depth, leaves) {
  if (depth === 0 || random.chance(30)) return random.pick(leaves);
  const head = random.pick(["T", "K", "K", "G", "D", ...(random.chance(20) ? ["all"] : [])]);
  return [head, ...random.times(arities[head] ?? 1, () => randomType(random, depth - 1, leaves))];
}

/** Every step from the type by an axiom or a given, in either direction and at any depth, with its proof. */
function stepsFrom(from, rules) {
  const atTop = rules.flatMap(({ name, sides }) => {
    const hasParameter = sides[0].flat(9).includes("x");
    const choices = hasParameter ? [...partsOf(from), ["L"]] : [undefined];
    return choices.flatMap((x) => {
      const [left, right] = sides.map((side) => instance(side, x));
      const by = x ? `(${name} @${text(x)})` : name;
      if (text(left) === text(from)) return [{ to: right, by }];
      return text(right) === text(from) ? [{ to: left, by: `(sym ${by})` }] : [];
    });
  });
  const [head, ...args] = from;
  const inside = args.flatMap((arg, i) =>
    stepsFrom(arg, rules).map(({ to, by }) => {
      const proofs = args.map((other, j) => (j === i ? by : `<${text(other)}>`));
      const whole = head === "all" ? `(forall z. <z> -> ${by})` : `(${head} ${proofs.join(" ")})`;
      return { to: [head, ...args.with(i, to)], by: whole };
    }),
  );
  return [...atTop, ...inside];
}

/** A walk of steps, which ends at its smallest type but the first: that one is reached by the longest detours. */
function randomProof(random, left, rules) {
  const walk = [{ to: left, by: `<${text(left)}>` }];
  for (let i = 0; i < 8; i++) {
    const steps = stepsFrom(walk.at(-1).to, rules).filter(({ to }) => partsOf(to).length < 12);
    if (steps.length > 0) walk.push(random.pick(steps));
  }
  const sizes = walk.map(({ to }) => (text(to) === text(left) ? Infinity : partsOf(to).length));
  const taken = walk.slice(0, sizes.lastIndexOf(Math.min(...sizes)) + 1);
  return { right: taken.at(-1).to, by: `(${taken.map(({ by }) => by).join(" ; ")})` };
}

function randomQuery(random) {
  const axioms = axiomGroups.map((group, i) => ({
    name: `ax${i}`,
    written: random.chance(50) ? group[0] : random.pick(group),
  }));
  const givens = random.times(random.below(3), (i) => ({ name: `g${i}`, written: random.pick(givenChoices) }));
  const rules = [...axioms, ...givens].map(({ name, written }) => ({ name, sides: equation(written) }));
  // With the first three axioms, this joins types that have no common reduct.
  if (axioms.slice(0, 3).every(({ written }, i) => written === axiomGroups[i][0])) {
    const e = "(ax2 ; ax1 @L ; D <L> (sym ax2) ; ax0 @L)";
    rules.push({ name: `(K (sym ${e}) ; sym ax2 ; ${e})`, sides: equation("K E ~ E") });
  }
  const left = randomType(random, 2, ["E", "E", "L", "a", "b"].map(type));
  const { right, by } = randomProof(random, left, rules);
  const declared = axioms.map(
    ({ name, written }) => `axiom ${name} ${/\bx\b/.test(written) ? "x" : ""} :: ${written}\n`,
  );
  const assumed = givens.map(({ name, written }) => `${name} :: ${equation(written).map(text).join(" ~ ")}`);
  const context = assumed.length > 0 ? `(${assumed.join(", ")})` : "";
  return {
    query: `${signature}${declared.join("")}query q = forall a b. ${context} |- ${text(left)} ~ ${text(right)}`,
    by,
  };
}

test("a wanted whose written proof Lint accepts is never said to have none", async () => {
  const verdicts = new Set();
  await forAllRandom(runs, (random) => {
    const { query, by } = randomQuery(random);
    expect(lint(`${query} by ${by}`).diagnostics, `${query} by ${by}`).toEqual([]);
    const options = {
      solver: random.pick(["normalise", "normalise", "completion", "both"]),
      conditions: random.chance(85) ? "none" : "relaxed",
      fuel: random.pick([2, 10, 100]),
      loopDepth: random.pick([0, 1, 4]),
    };
    const [{ verdict }] = check(query, options).queries;
    expect(["proved", "gave-up", "inconsistent"], `${query}\n${JSON.stringify(options)}`).toContain(verdict);
    verdicts.add(verdict);
  });
  expect([...verdicts].sort()).toEqual(["gave-up", "inconsistent", "proved"]);
});
