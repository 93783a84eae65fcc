import { expect, test } from "vitest";
import { axiomReader } from "../../../src/core/axioms.js";
import { headName } from "../../../src/core/names.js";
import { printType } from "../../../src/core/print-type.js";
import { Problem } from "../../../src/core/problem.js";
import { bindGiven } from "../../../src/lint/abstraction.js";
import { lintCoercion } from "../../../src/lint/coercions.js";
import { Display, lintProgram } from "../../../src/lint/index.js";
import { kindOf } from "../../../src/lint/kinds.js";
import { bindVariables, lintEquality } from "../../../src/lint/rules/kinds.js";
import { defaults } from "../../../src/pipeline/options.js";
import { parseFc } from "../../../src/syntax/parse.js";
import { fewerRuns, forAllRandom } from "../random.js";
import { binder, kinds, randomDeclarations, randomType } from "./declarations.js";
import { Model } from "./model.js";

const variables = ["a", "b", "f", "n"];

function parse(text) {
  const { program, problems } = parseFc(text, 1, defaults);
  if (problems.length > 0) throw new Error(`${problems[0].message}\n${text}`);
  return program;
}

const parseWanted = (text) => parse(`query q = |- ${text}`)[0].wanteds[0];
const parseType = (text) => parseWanted(`${text} ~ Int`).left;

/** Random declarations without the annotations that Lint refuses, and a model of them. */
function randomWorld(random) {
  const { declarations, heads } = randomDeclarations(random);
  let program = parse(declarations.join("\n"));
  const texts = new Map(program.map((declaration, i) => [declaration, declarations[i]]));
  for (;;) {
    const { refusals, scope } = lintProgram([program], { rules: "fc", refuseAllOverlap: false });
    if (refusals.length === 0) {
      const model = new Model(program, random.below(1000), ["Int", "Age", "Bool", "[Int]"].map(parseType));
      const value = (name) => model.valueOf(parseType(randomType(random, { Maybe: "a" }, [], 1, kinds[name])), {});
      const values = Object.fromEntries(variables.map((name) => [name, value(name)]));
      bindVariables(scope, parseType(`(forall ${variables.map(binder).join(" ")}. Int)`).binders);
      const type = (kind = "*", depth = random.below(2)) => randomType(random, heads, variables, depth, kind);
      const axioms = program.flatMap(axiomReader(program));
      return { scope, model, values, heads, axioms, type, log: program.map((each) => texts.get(each)), pool: [] };
    }
    expect(refusals.filter(({ problem }) => problem.code !== "bad-role")).toEqual([]);
    program = program.filter((each) => !refusals.some(({ declaration }) => declaration === each));
  }
}

/** Givens that are true in the model, where only the outermost newtypes may differ. */
function assumeGivens(random, world) {
  const { model, scope } = world;
  const seen = new Map();
  for (const text of random.times(25, () => world.type("*", 1)).filter((each) => !each.includes("forall"))) {
    const value = model.valueOf(parseType(text), world.values);
    const unfolded = model.unfolded(value) ?? value;
    const other = seen.get(unfolded);
    seen.set(unfolded, { text, value });
    if (!other || other.text === text || unfolded.head === "forall") continue;
    const [name, equality] = [`g${world.log.length}`, `${other.text} ${other.value === value ? "~" : "~R#"} ${text}`];
    const given = parseWanted(equality);
    bindGiven(scope, { name, span: given.span }, lintEquality(scope, given));
    world.log.push(`-- given ${name} :: ${equality}`);
    offer(world, name);
  }
}

function judgementOn(scope, text) {
  const mark = scope.mark();
  try {
    return lintCoercion(scope, parseWanted(`Int ~ Int by ${text}`).by);
  } catch (thrown) {
    if (!(thrown instanceof Problem)) throw thrown;
    scope.restore(mark);
    return undefined;
  }
}

/** What Lint accepts must be true, and is named for later steps. */
function offer(world, text) {
  const { scope, model, pool, log } = world;
  const proof = judgementOn(scope, text);
  if (!proof || proof.left.size + proof.right.size > 60) return undefined;
  const show = new Display(1000);
  show.name = ({ name }) => name;
  const kind = show.tree(kindOf(proof.left));
  const name = `p${pool.length}`;
  log.push(`-- ${name} = ${text} : ${show.equation(proof)}`);
  const isTrue = model.holds({ ...show.equality(proof), role: proof.role }, kind, world.values);
  if (!isTrue || kindOf(proof.right) !== kindOf(proof.left))
    throw new Error(`Lint accepts the last of these, which is false:\n${log.join("\n")}`);
  scope.coercions.bind(name, { ...proof, name });
  pool.push({ name, text, proof, kind: printType(kind) });
  return proof;
}

/** Any rule on premises of the right shape, whatever their roles. */
function randomStep(random, { pool, heads, axioms, type }) {
  const where = (fits) => ((fitting) => random.pick(fitting.length > 0 ? fitting : pool))(pool.filter(fits));
  const ofKind = (kind = "*") => where((each) => each.kind === kind).name;
  const applied = () => where(({ proof: { left, right } }) => left.head && left.head === right.head && left !== right);
  const phantom = (kind) => `(phantom @${type(kind)} @${type(kind)})`;
  const axiom = ({ name, binders } = random.pick(axioms)) => {
    if (name === "kind3") return ((kind) => `kind3 @${kind} @${type(kind)}`)(random.pick(["*", "Nat"]));
    const kindOfBinder = ({ kind }) => (kind ? printType(kind) : "*");
    return [name, ...binders.map((each) => `@${type(kindOfBinder(each))}`)].join(" ");
  };
  const twoAxioms = () => {
    const first = random.pick(axioms);
    return `(${axiom(first)} ; sym (${axiom(random.pick(axioms.filter(({ left }) => headName(left) === headName(first.left))))}))`;
  };
  const congruence = () => {
    const [head, parameters] = random.pick(Object.entries(heads));
    const argument = (name) =>
      random.pick([phantom(kinds[name]), "axAge", ...random.times(3, () => ofKind(kinds[name]))]);
    return [head, ...[...parameters].slice(0, random.chance(15) ? -1 : undefined).map(argument)].join(" ");
  };
  const chain = (side, turn) => () => {
    const first = random.pick(pool);
    return `(${first.name} ; ${turn} ${where((each) => each !== first && each.proof[side] === first.proof.right).name})`;
  };
  return random.pick([
    ...[axiom, axiom, axiom, axiom, congruence, congruence, congruence, congruence],
    ...[chain("left", ""), chain("right", "sym"), chain("right", "sym")],
    () => `<${type(random.pick(Object.values(kinds)))}>`,
    () => `sym ${random.pick(pool).name}`,
    () => phantom(random.pick(Object.values(kinds))),
    () => `decomp ${1 + random.below(2)} ${random.pick([applied().name, twoAxioms()])}`,
    () => `decomp 1 (phantom @[${type()}] @[${type()}])`,
    () => `decomp ${1 + random.below(3)} ${where(({ proof }) => proof.left.tag === "Qualified").name}`,
    () => `${random.pick(["left", "right"])} ${applied().name}`,
    () => `${ofKind("* -> *")} ${ofKind()}`,
    () => `forall ${random.pick(["a", "b"])}. ${random.pick(pool).text}`,
    () => `${where(({ proof }) => proof.left.tag === "Forall").name} @${type()}`,
    () => `(${ofKind()} ${random.pick(["~", "~R#"])} ${ofKind()}) => ${ofKind()}`,
    () => `let { @~h = ${random.pick(pool).name} } in h`,
  ])();
}

test("nominal evidence relates types with one normal form, and representational evidence types that unfold alike", async () => {
  const accepted = new Set();
  await forAllRandom(fewerRuns, (random) => {
    const world = randomWorld(random);
    for (const text of ["axAge", "option", "<n>"]) offer(world, text);
    assumeGivens(random, world);
    for (let i = 0; i < 250; i++) {
      const proof = offer(world, randomStep(random, world));
      if (proof) accepted.add(`${proof.rule} ${proof.role}`);
    }
  });
  const atBothRoles = [
    "VarT",
    "Sym",
    "Trans",
    "CompT",
    "DecompT",
    "App",
    "Forall",
    "Inst",
    "Qualified",
    "DecompQualified",
  ];
  for (const rule of atBothRoles)
    for (const role of ["nominal", "representational"]) expect(accepted).toContain(`${rule} ${role}`);
});
