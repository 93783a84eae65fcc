/** Random problems with newtypes, roles, closed and data families. A type is `[head, ...arguments]`. */

const atom = (name) => [name];
const grounds = ["Int", "Bool"].map(atom);
const variables = ["a", "b", "c"].map(atom);

export const show = ([head, ...args]) => {
  if (head === "all") return `(forall z. z -> ${show(args[0])})`;
  return args.length === 0 ? head : `(${[head, ...args.map(show)].join(" ")})`;
};
const partsOf = (type) => [type, ...type.slice(1).flatMap(partsOf)];
const isParameter = ([head]) => head === "x" || head === "y";
const parametersOf = (type) => [...new Set(partsOf(type).filter(isParameter).map(show))];
const instance = (type, images) =>
  isParameter(type) ? images[type[0]] : [type[0], ...type.slice(1).map((arg) => instance(arg, images))];

function matches(pattern, type, images) {
  if (!isParameter(pattern))
    return pattern[0] === type[0] && pattern.slice(1).every((part, i) => matches(part, type[i + 1], images));
  images[pattern[0]] ??= type;
  return show(images[pattern[0]]) === show(type);
}

const arities = { T: 1, Set: 1, Tag: 1, P: 2, M: 1, N: 1, O: 1, R: 1, D: 1, F: 1, E: 2, U: 1, f: 1, g: 1, all: 1 };
const dataHeads = ["T", "T", "Set", "Tag", "P"];

function randomType(random, depth, leaves, heads) {
  if (depth === 0 || random.chance(25)) return random.pick(leaves);
  const head = random.pick(heads);
  return [head, ...random.times(arities[head], () => randomType(random, depth - 1, leaves, heads))];
}

function closedFamily(random, name, callees) {
  const leaves = [...grounds, atom("x"), atom("x"), atom("y")];
  return random.times(2 + random.below(3), (i) => {
    const depth = i > 1 && random.chance(50) ? 0 : 1;
    const left = [name, ...random.times(arities[name], () => randomType(random, depth, leaves, ["T", "P", "M"]))];
    const right = randomType(random, 1, [...grounds, ...parametersOf(left).map(atom)], ["T", ...callees]);
    return { name: `ax${name}${i + 1}`, left, right };
  });
}

/** `O` has no representation, and `R` may be recursive. Haskell lacks the first, and `forall` in these places. */
function randomTheory(random) {
  const leaves = [...grounds, atom("x"), atom("x"), atom("x")];
  const newtype = (name, heads) => ({
    name: `ax${name}`,
    left: [name, atom("x")],
    right: randomType(random, 2, leaves, [...dataHeads, ...heads]),
    isRepresentational: true,
  });
  const instances = [
    { name: "axD1", left: ["D", atom("Int")], right: randomType(random, 1, grounds, ["T", "M"]) },
    { name: "axD2", left: ["D", ["T", atom("x")]], right: randomType(random, 1, leaves, ["T", "M", "D"]) },
  ];
  return {
    newtypes: [newtype("M", ["F"]), newtype("N", ["M", "M"]), newtype("R", ["R", "R", "N"])],
    instances: instances.map((each) => ({ ...each, isRepresentational: true })),
    families: [closedFamily(random, "F", []), closedFamily(random, "E", ["F"])],
  };
}

function randomGiven(random, name, heads) {
  const type = (depth) => randomType(random, depth, [...variables, ...variables, ...grounds], heads);
  const isRepresentational = random.chance(60);
  // Most left sides could be anything, or few givens would be consistent.
  const open = () => [random.pick(heads.filter((head) => /^[FUODfg]$/.test(head))), type(random.below(2))];
  const left = random.chance(15) ? type(1) : random.chance(50) ? open() : random.pick(variables);
  const given = { name, left, right: type(random.below(3)), isRepresentational };
  if (!random.chance(30)) return { written: given, rule: given };
  // The solver has to take it apart.
  const head = random.pick(heads.filter((each) => ["T", "Set", "all"].includes(each)));
  const part = head === "all" ? `(decomp 2 (${name} @Int))` : `(decomp 1 ${name})`;
  return {
    written: { ...given, left: [head, left], right: [head, given.right] },
    rule: { ...given, name: part, isRepresentational: isRepresentational && head !== "Set" },
  };
}

/** The steps from a type, each with its coercion. Lint refuses those that break a role or need more apartness. */
function stepsFrom(from, rules, isRepresentational) {
  const atTop = rules
    .filter((rule) => isRepresentational || !rule.isRepresentational)
    .flatMap(({ name, left, right }) =>
      [
        [left, right],
        [right, left],
      ].flatMap(([start, end], isBackwards) => {
        const images = {};
        if (!matches(start, from, images) || (isParameter(start) && from.length > 1)) return [];
        const all = { x: atom("b"), y: atom("b"), ...images };
        const args = parametersOf(left).map((each) => ` @${show(all[each])}`);
        const by = `(${name}${args.join("")})`;
        return [{ to: instance(end, all), by: isBackwards ? `(sym ${by})` : by }];
      }),
    );
  const [head, ...args] = from;
  if (head === "Tag" && isRepresentational)
    return [{ to: ["Tag", atom("c")], by: `(Tag (phantom @${show(args[0])} @c))` }];
  const keepsRole = isRepresentational && ["T", "P", "M", "N", "O", "R", "all"].includes(head);
  const inside = args.flatMap((arg, i) =>
    stepsFrom(arg, rules, keepsRole).map(({ to, by }) => {
      const proofs = args.map((other, j) => (j === i ? by : `<${show(other)}>`)).join(" ");
      const whole =
        head === "all" ? `(forall z. <z> -> ${by})` : `(${/^[fg]/.test(head) ? `<${head}>` : head} ${proofs})`;
      return { to: [head, ...args.with(i, to)], by: whole };
    }),
  );
  return [...atTop, ...inside];
}

function randomQuery(random, axioms, heads) {
  const givens = random.times(random.below(4), (i) => randomGiven(random, `g${i}`, heads));
  const rules = [...axioms, ...givens.flatMap(({ rule }) => [rule, rule, rule])];
  const isRepresentational = random.chance(65);
  const leaves = [...variables, ...grounds, ...givens.flatMap(({ rule }) => [rule.left, rule.right])];
  const left = randomType(random, 2, leaves, heads);
  const walk = [{ to: left, by: `<${show(left)}>` }];
  for (let steps = 1 + random.below(6); steps > 0; steps--) {
    const choices = stepsFrom(walk.at(-1).to, rules, isRepresentational).filter(({ to }) => partsOf(to).length < 14);
    if (choices.length > 0) walk.push(random.pick(choices));
  }
  const { to } = walk.at(-1);
  const spoilt = random.pick(partsOf(to));
  const spoil = (type) => (type === spoilt ? random.pick(leaves) : [type[0], ...type.slice(1).map(spoil)]);
  const isSpoilt = random.chance(35);
  return {
    givens: givens.map(({ written }) => written),
    wanted: { left, right: isSpoilt ? spoil(to) : to, isRepresentational },
    by: isSpoilt ? undefined : `(${walk.map(({ by }) => by).join(" ; ")})`,
  };
}

/** Queries over one theory. Most have a coercion `by`, which is a proof if Lint accepts it. */
export function modernProblem(random, queries, { forHaskell = false } = {}) {
  const theory = randomTheory(random);
  const axioms = [...theory.newtypes, ...theory.instances, ...theory.families.flat()];
  const heads = [
    ...dataHeads,
    "M",
    "N",
    "R",
    "D",
    "F",
    "F",
    "E",
    "U",
    "f",
    "g",
    ...(forHaskell ? [] : ["O", "all", "all"]),
  ];
  return { theory, queries: random.times(queries, () => randomQuery(random, axioms, heads)) };
}

const common = [
  "data T x = T x",
  "data P x y = P x y",
  "data Set x = Set x",
  "type role Set nominal",
  "data Tag x = Tag",
  "type role Tag phantom",
  "type family U x",
  "data family D x",
];

const bare = (type) => show(type).replace(/^\((.*)\)$/, "$1");
const equationOf = ({ left, right, isRepresentational }) =>
  `${show(left)} ${isRepresentational ? "~R#" : "~"} ${show(right)}`;

function declarations({ newtypes, families }) {
  const closed = (equations) => {
    const [name] = equations[0].left;
    const body = equations.map(({ left, right }) => `${bare(left)} = ${show(right)}`).join("; ");
    return `type family ${name} ${arities[name] === 1 ? "p" : "p q"} where { ${body} }`;
  };
  return [
    ...common,
    ...newtypes.map(({ left, right }) => `newtype ${bare(left)} = ${left[0]} ${show(right)}`),
    ...families.map(closed),
  ];
}

export function fcTheory(theory) {
  const instances = theory.instances.map(
    (each) => `axiom ${each.name} ${parametersOf(each.left).join(" ")} :: ${equationOf(each)}`,
  );
  return [...declarations(theory), ...instances, "newtype O x", ""].join("\n");
}

export function fcQuery({ givens, wanted }, name = "q") {
  const context = givens.map((given) => `${given.name} :: ${equationOf(given)}`).join(", ");
  return `query ${name} = forall a b c (f :: * -> *) (g :: * -> *). ${context && `(${context})`} |- ${equationOf(wanted)}`;
}

/** A module whose last lines are the queries, one on each. */
export function haskellModule({ theory, queries }) {
  const constraint = ({ left, right, isRepresentational }) =>
    isRepresentational ? `Coercible ${show(left)} ${show(right)}` : `${show(left)} ~ ${show(right)}`;
  const definition = ({ givens, wanted: { left, right, isRepresentational } }, i) => {
    const [from, to] = [left, right].map((side) => (isRepresentational ? show(side) : `Set ${show(side)}`));
    const binders = "forall (a :: Type) (b :: Type) (c :: Type) (f :: Type -> Type) (g :: Type -> Type).";
    return `q${i} :: ${binders} (${givens.map(constraint).join(", ")}) => ${from} -> ${to}; q${i} x = ${isRepresentational ? "coerce x" : "x"}`;
  };
  return [
    "{-# LANGUAGE TypeFamilies, RoleAnnotations, RankNTypes, FlexibleContexts, AllowAmbiguousTypes, UndecidableInstances #-}",
    "module Problem where",
    "import Data.Coerce",
    "import Data.Kind",
    ...declarations(theory),
    ...theory.instances.map(
      ({ name, left, right }) => `newtype instance ${bare(left)} = ${name.slice(2)} ${show(right)}`,
    ),
    ...queries.map(definition),
  ].join("\n");
}
