/** Random theories and entailment problems. */
import {
  apply,
  arityOf,
  call,
  keyOf,
  match,
  randomTerm,
  replaceAt,
  substitute,
  subterms,
  variablesOf,
} from "./terms.js";

const patterns = ["Int", "Bool", "Z", ["S", "x"], ["T", "x"], apply("P", "x", "y")];

/** The left sides of one family. Their first arguments have different constructors, so they do not overlap. */
function leftSides(random, family, higherKinds) {
  const some = (choices) => choices.filter(() => random.chance(45));
  if (family === "E") return random.chance(70) ? [call("E", "x", "x")] : [call("E", ["T", "x"], apply("P", "x", "y"))];
  if (family === "W") return some(["S", "T", ["P", "x"]]).map((pattern) => call("W", pattern));
  if (family === "H" && higherKinds && random.chance(30)) return [call("H", ["m", "x"])];
  const firsts = some(patterns).map((pattern) =>
    random.chance(15) ? substitute(pattern, { x: ["T", "x"] }) : pattern,
  );
  return firsts.map((first) => (family === "V" ? call("V", first, "z") : call(family, first)));
}

/** A call whose arguments are distinct variables of the left side, and fewer than its symbols. */
function smallerCall(random, left) {
  const size = subterms(left).filter(({ term }) => typeof term === "string").length;
  const variables = random.shuffled(variablesOf(left).filter((variable) => arityOf(variable) === 0));
  if (size < 2) return undefined;
  if (size > 2 && variables.length > 1 && random.chance(60))
    return call(random.pick(["V", "E"]), variables[0], variables[1]);
  const arg = variables[0] ?? "Int";
  return call(random.pick(["F", "F", "G", "G", "H", "U"]), size > 2 && random.chance(30) ? ["T", arg] : arg);
}

function rightSide(random, left, conditions) {
  const variables = variablesOf(left);
  const options = { arity: arityOf(left), withFamilies: false, higherKinds: variables.includes("m") };
  const calls = random.times(2, () => smallerCall(random, left)).filter(Boolean);
  if (conditions === "relaxed")
    return randomTerm(random, 1 + random.below(2), [...variables, ...calls, ...calls], options);
  return calls.length > 0 && options.arity === 0 && random.chance(50)
    ? calls[0]
    : randomTerm(random, 2, variables, options);
}

/** Axioms that satisfy the Strong or the Relaxed Condition. */
export function randomTheory(random, conditions, higherKinds) {
  return ["F", "G", "H", "V", "E", ...(higherKinds ? ["W", "K"] : [])]
    .flatMap((family) => leftSides(random, family, higherKinds))
    .map((left) => ({ left, right: rightSide(random, left, conditions) }));
}

export const variables = ["a", "b", "c", "d", "f", "g"];

function randomGiven(random, higherKinds) {
  const term = (depth, options = {}) => randomTerm(random, depth, variables, { higherKinds, ...options });
  if (higherKinds && random.chance(10)) return { left: random.pick(["f", "g"]), right: term(1, { arity: 1 }) };
  const left = random.chance(55) ? random.pick(["a", "b", "c", "d"]) : call(random.pick(["F", "G", "H", "U"]), term(1));
  if (!random.chance(25)) return { left, right: term(2) };
  const loop = call(random.pick(["F", "G", "H"]), left);
  return { left, right: random.pick([["T", loop], ["S", loop], apply("P", loop, term(1))]) };
}

/** One step by a given or an axiom, in either direction, anywhere in the term. */
function rewriteOnce(random, term, axioms, givens) {
  const steps = subterms(term).flatMap(({ term: part, path }) => {
    const byGiven = givens.flatMap(({ left, right }) => [
      ...(keyOf(left) === keyOf(part) ? [right] : []),
      ...(keyOf(right) === keyOf(part) ? [left] : []),
    ]);
    const byAxiom = axioms.flatMap(({ left, right }) => {
      const [forwards, backwards] = [match(left, part), match(right, part)];
      const invented = { x: "a", y: "Int", z: "b", m: "T" };
      return [
        ...(forwards ? random.times(6, () => substitute(right, forwards)) : []),
        ...(backwards ? [substitute(left, { ...invented, ...backwards })] : []),
      ];
    });
    return [...byGiven, ...byGiven, ...byGiven, ...byAxiom].map((replacement) => ({ path, replacement }));
  });
  if (steps.length === 0 || subterms(term).length > 60) return term;
  const { path, replacement } = random.pick(steps);
  return replaceAt(term, path, replacement);
}

function rewritten(random, term, axioms, givens) {
  return random
    .times(1 + random.below(4), () => 0)
    .reduce((current) => rewriteOnce(random, current, axioms, givens), term);
}

/** Wanteds made by rewriting, so that a proof is known to exist. */
export function provableWanteds(random, axioms, givens, higherKinds) {
  const leaves = [...variables, ...givens.flatMap(({ left, right }) => [left, left, right])];
  return random.times(1 + random.below(2), () => {
    const start = randomTerm(random, 2, leaves, { higherKinds });
    return { left: rewritten(random, start, axioms, givens), right: rewritten(random, start, axioms, givens) };
  });
}

/** Puts an unknown in place of a part of a wanted, and adds a wanted that determines it without a guess. */
function withUnknown(random, problem, index) {
  const { axioms, givens, wanteds } = problem;
  const [first, ...rest] = random.shuffled(wanteds);
  const { term, path } = random.pick(subterms(first.left).filter((part) => arityOf(part.term) < 2));
  if (keyOf(term).includes("?")) return problem;
  const unknown = `?${arityOf(term) === 1 ? "f" : "u"}${index}`;
  const wrap = (inner) => (arityOf(term) === 1 ? [inner, "Int"] : ["T", inner]);
  const value = wrap(rewritten(random, term, axioms, givens));
  const changed = { left: replaceAt(first.left, path, unknown), right: first.right };
  if (random.chance(60)) return { ...problem, wanteds: [changed, ...rest, { left: wrap(unknown), right: value }] };
  // As in Section 7.2, only the two wanteds together say what the unknown is.
  const stuck = (inner) => call("U", apply("P", index === 0 ? "Z" : "Bool", ["S", wrap(inner)]));
  return {
    ...problem,
    givens: [...givens, { left: stuck(term), right: value }],
    wanteds: [changed, ...rest, { left: stuck(unknown), right: wrap(unknown) }, { left: stuck(unknown), right: value }],
  };
}

/** A problem that is provable, unless its givens are inconsistent. */
export function provableProblem(random, { higherKinds = random.chance(50), unknowns = random.below(3) } = {}) {
  const conditions = random.chance(30) ? "strong" : "relaxed";
  const axioms = randomTheory(random, conditions, higherKinds);
  const givens = random.times(random.below(4), () => randomGiven(random, higherKinds));
  const wanteds = provableWanteds(random, axioms, givens, higherKinds);
  const problem = random
    .times(unknowns, (i) => i)
    .reduce((current, i) => withUnknown(random, current, i), { axioms, givens, wanteds });
  // Two givens may be packed into one, which the solver has to take apart.
  const [first, second, ...rest] = problem.givens;
  const canPack = second && arityOf(first.left) + arityOf(second.left) === 0 && random.chance(25);
  const packed = canPack && { left: apply("P", first.left, second.right), right: apply("P", first.right, second.left) };
  return { ...problem, conditions, givens: packed ? [packed, ...rest] : problem.givens };
}

/** A provable problem with one part changed or one given dropped, so that anything may be its verdict. */
export function arbitraryProblem(random, options = {}) {
  const problem = provableProblem(random, options);
  if (random.chance(40)) return { ...problem, givens: problem.givens.slice(1) };
  const [first, ...rest] = problem.wanteds;
  const { path } = random.pick(subterms(first.right).filter(({ term }) => arityOf(term) === 0));
  const right = replaceAt(first.right, path, randomTerm(random, 1, variables, { higherKinds: false }));
  return { ...problem, wanteds: [{ left: first.left, right }, ...rest] };
}

export function reordered(random, problem) {
  const turned = (equations) =>
    random
      .shuffled(equations)
      .map(({ left, right }) => (random.chance(50) ? { left, right } : { left: right, right: left }));
  return {
    ...problem,
    axioms: random.shuffled(problem.axioms),
    givens: turned(problem.givens),
    wanteds: turned(problem.wanteds),
  };
}
