import { expect, test } from "vitest";
import { printProgram } from "../../src/core/print.js";
import { forEachNode } from "../../src/core/walk.js";
import { Display, lintProgram } from "../../src/lint/index.js";
import { Model } from "./model.js";
import { provableWanteds, randomTheory, variables } from "./problems.js";
import { fewerRuns, forAllRandom } from "./random.js";
import { programOf, solve } from "./run.js";
import { arityOf, dataTypes, families, keyOf, randomTerm, toType, variablesOf } from "./terms.js";

const span = { start: 0, end: 0 };

/** A theory, a model of it, and givens that are true in the model. */
function randomWorld(random) {
  const axioms = randomTheory(random, "relaxed", true);
  const model = new Model(random, axioms);
  const byValue = new Map();
  const givens = [];
  for (const term of random.times(30, () => randomTerm(random, 2, variables, { arity: Number(random.chance(15)) }))) {
    const value = keyOf(model.valueOfTerm(term));
    if (byValue.has(value) && keyOf(byValue.get(value)) !== keyOf(term))
      givens.push({ left: byValue.get(value), right: term });
    byValue.set(value, term);
  }
  return { axioms, model, givens: givens.slice(-6), wanteds: [], conditions: "relaxed" };
}

/** The equality that Lint accepts the coercion as a proof of, if any. */
function acceptedEquality(world, by) {
  const program = programOf(world);
  const attempt = (equality) => [...program.slice(0, -1), { ...program.at(-1), wanteds: [{ ...equality, by }] }];
  const refusal = (equality) => lintProgram([attempt(equality)], { rules: "fc", refuseAllOverlap: false }).refusals[0];
  // Asked for something else, Lint says what the coercion does prove.
  const probe = { left: toType("P"), right: toType("P"), span };
  const [judgement] = refusal(probe)?.problem.fault?.premises ?? [];
  if (!judgement || judgement.left.size + judgement.right.size > 300) return undefined;
  const show = new Display(1000);
  for (const variable of variables) show.supply.fresh(variable);
  show.name = (type) => type.name;
  const equality = show.equality(judgement);
  return refusal(equality) ? undefined : { ...equality, text: () => printProgram(attempt(equality)) };
}

function expectSound(world, coercion) {
  const equality = acceptedEquality(world, coercion);
  if (equality && !world.model.holds(equality)) throw new Error(`Lint accepts what is false:\n${equality.text()}`);
  return equality;
}

/** Any rule on any premises, whether or not they fit it. */
function randomCoercion(random, world, pool) {
  const premise = () => random.pick(pool).coercion;
  const type = (arity = Number(random.chance(10))) => toType(randomTerm(random, 1, variables, { arity }));
  const follower = (first) => {
    const fitting = pool.filter(({ left }) => JSON.stringify(left) === JSON.stringify(first.right));
    return fitting.length > 0 && random.chance(70) ? random.pick(fitting).coercion : premise();
  };
  const makers = [
    () => ({ tag: "Refl", type: type() }),
    () => ({ tag: "Sym", coercion: premise() }),
    () => ((first) => ({ tag: "Trans", steps: [first.coercion, follower(first)] }))(random.pick(pool)),
    () => ({ tag: "Decomp", index: 1 + random.below(2), coercion: premise() }),
    () => ({ tag: random.pick(["Left", "Right"]), coercion: premise() }),
    () => ({ tag: "App", fun: premise(), arg: premise() }),
    () => ({ tag: "Forall", binders: [{ tag: "TypeBinder", name: random.pick(["a", "b"]), span }], body: premise() }),
    () => ({ tag: "Inst", coercion: premise(), types: [type()] }),
    () => ({ tag: "Qualified", left: premise(), right: premise(), body: premise() }),
    () => ({ tag: "Let", binds: [{ tag: "CoercionBind", name: "g0", coercion: premise(), span }], body: premise() }),
    () => ({ tag: "Let", binds: [{ tag: "TypeBind", name: "a", type: type(), span }], body: premise() }),
    () => {
      const [name, arity] = random.pick(Object.entries({ ...dataTypes, ...families }));
      return { tag: "Con", name, args: random.times(arity + Number(random.chance(10)), premise) };
    },
    () => {
      const index = random.below(world.axioms.length);
      const types = variablesOf(world.axioms[index].left).map((variable) => type(arityOf(variable)));
      const coercion = { tag: "Var", name: `ax${index}`, span };
      return types.length > 0 ? { tag: "Inst", coercion, types } : coercion;
    },
  ];
  return { ...random.pick(makers)(), span };
}

test("what Lint accepts from random coercions is true in a model", async () => {
  const accepted = new Set();
  await forAllRandom(fewerRuns / 3, (random) => {
    const world = randomWorld(random);
    const pool = [];
    const offer = (coercion) => {
      const equality = expectSound(world, coercion);
      if (equality) pool.push({ coercion, ...equality }) && accepted.add(coercion.tag);
    };
    for (const name of ["a", "T"]) offer({ tag: "Refl", type: toType(name), span });
    for (const i of world.givens.keys()) offer({ tag: "Var", name: `g${i}`, span });
    for (let i = 0; i < 50; i++) offer(randomCoercion(random, world, pool));
  });
  expect(accepted.size).toBe(13);
});

function mutated(random, proof) {
  const copy = structuredClone(proof);
  const nodes = [];
  forEachNode(copy, (node) => nodes.push(node));
  const node = random.pick(nodes);
  const twin = random.pick(nodes.filter(({ tag }) => tag === node.tag));
  if (node.tag === "Sym") Object.assign(node, node.coercion);
  else if (node.tag === "Decomp") node.index = 3 - node.index;
  else if (node.tag === "Left" || node.tag === "Right") node.tag = node.tag === "Left" ? "Right" : "Left";
  else if (node.steps) node.steps = random.shuffled(node.steps).slice(random.below(2));
  else if (node.types) node.types = random.shuffled(node.types);
  else if (node.name) node.name = twin.name;
  else if (node.args) node.args = random.shuffled(node.args);
  return copy;
}

test("what Lint accepts from mutated proofs is true in a model", async () => {
  const counts = { accepted: 0, refused: 0 };
  await forAllRandom(fewerRuns, (random) => {
    const world = randomWorld(random);
    const { verdict, proofs } = solve(
      { ...world, wanteds: provableWanteds(random, world.axioms, world.givens, true) },
      {},
    );
    expect(verdict).toBe("proved");
    for (const proof of proofs)
      for (let i = 0; i < 6; i++) counts[expectSound(world, mutated(random, proof)) ? "accepted" : "refused"]++;
  });
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(fewerRuns / 3);
});
