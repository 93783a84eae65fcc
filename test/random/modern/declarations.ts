/** Random declarations of today's FC, as text: data types and newtypes that use each other, roles, and closed families. */
const fixed = `data Nat = Z | S Nat
data Maybe a = Nothing | Just a
newtype Age = Age Int
newtype Option a
axiom option :: Option ~R# Maybe
data Tag a = Tag
type role Tag phantom
data Proxy @k (a :: k) = Proxy
type Const a b = a
type family F a
type instance F Int = Bool
type instance F Age = Int
type instance F (Tag a) = a
data family D a
axiom dInt :: D Int ~R# Bool
axiom dAge :: D Age ~R# Int
axiom dBool :: D Bool ~R# Int
axiom dList a :: D [a] ~R# (D a, a)
type family Kind @k (a :: k) where
  axiom kind1 (a :: Nat) :: Kind @Nat a ~ Int
  axiom kind2 :: Kind @* Age ~ Age
  axiom kind3 k (a :: k) :: Kind @k a ~ Bool`.split(/\n(?! )/);

/** The kinds of parameters and variables, by their names. */
export const kinds = { a: "*", b: "*", c: "*", f: "* -> *", n: "Nat" };

export const binder = (name) => `(${name} :: ${kinds[name]})`;

const fixedHeads = { Maybe: "a", Option: "a", Tag: "a", D: "a", F: "a", "[]": "a", "(,)": "ab", "(->)": "ab" };
const polyKinded = { "Proxy @*": "a", "Proxy @Nat": "n", "Kind @*": "a", "Kind @Nat": "n" };

/** `heads` has the parameters of each type that may be used. */
export function randomType(random, heads, variables, depth, kind = "*") {
  const named = variables.filter((name) => kinds[name] === kind);
  if (named.length > 0 && random.chance(depth > 0 ? 15 : 65)) return random.pick(named);
  if (kind === "Nat") return random.pick(["'Z", "('S 'Z)"]);
  if (kind !== "*") return random.pick(["[]", "Maybe", "Option", "Tag", "D"]);
  if (depth === 0 || random.chance(10)) return random.pick(["Int", "Age", "Bool"]);
  const inner = (name = "a", more = []) => randomType(random, heads, [...variables, ...more], depth - 1, kinds[name]);
  const form = random.below(14);
  if (form === 0) return `(forall c. ${inner("a", ["c"])})`;
  if (form === 1) return `((${inner()} ${random.pick(["~", "~R#"])} ${inner()}) => ${inner()})`;
  if (form === 2) return `(${inner("f")} ${inner()})`;
  const [head, parameters] = random.pick(Object.entries(heads));
  return `(${[head, ...[...parameters].map((name) => inner(name))].join(" ")})`;
}

function randomPattern(random, depth) {
  if (depth === 0 || random.chance(65)) return random.pick(["a", "a", "b", "Int", "Age", "Bool"]);
  return `(${random.pick(["[]", "Maybe"])} ${randomPattern(random, depth - 1)})`;
}

/** Its right sides use only the families in `heads`, so it terminates. */
function closedFamily(random, name, heads) {
  const equations = random.times(2 + random.below(3), (i) => {
    const left = `${name} ${randomPattern(random, 1)} ${randomPattern(random, 1)}`;
    const variables = ["a", "b"].filter((variable) => new RegExp(`\\b${variable}\\b`).test(left));
    const right = randomType(random, heads, variables, random.below(2));
    const monotype = /forall|=>/.test(right) ? "Int" : right;
    return `  axiom ax${name}_${i} ${variables.join(" ")} :: ${left} ~ ${monotype}`;
  });
  return `type family ${name} a b where\n${equations.join("\n")}`;
}

function dataOrNewtype(random, name, heads) {
  const parameters = [...heads[name]];
  const binders = parameters.map(binder).join(" ");
  const field = (more = []) => randomType(random, heads, [...parameters, ...more], 1 + random.below(2));
  const form = random.below(5);
  if (form < 2) return `newtype ${name} ${binders} = Mk${name} ${field()}`;
  if (form < 4) return `data ${name} ${binders} = A${name} ${field()} | B${name} ${field()}`;
  const context = `(${random.pick([field(), "Int"])} ${random.pick(["~", "~R#"])} ${field()})`;
  const result = [name, ...parameters].join(" ");
  return `data ${name} ${binders} where Mk${name} :: forall ${binders}. ${context} => ${field()} -> ${result}`;
}

/** An annotation may be wrong, which is for Lint to say. */
export function randomDeclarations(random) {
  // With few types in each world, a use is more often inside another that matters to it.
  const some = random.shuffled(Object.entries({ ...fixedHeads, ...polyKinded, Const: "ab" })).slice(0, 2);
  const heads = { F: "a", Tag: "a", ...Object.fromEntries(some) };
  const declarations = [...fixed];
  for (const name of ["C0", "C1"]) {
    declarations.push(closedFamily(random, name, heads));
    heads[name] = "ab";
  }
  const own = random.times(4, (i) => `T${i}`);
  for (const name of own) heads[name] = random.pick(["a", "a", "ab", "fa", "an"]);
  for (const name of own) {
    declarations.push(dataOrNewtype(random, name, heads));
    const roles = [...heads[name]].map(() => random.pick(["nominal", "representational", "phantom", "phantom", "_"]));
    if (random.chance(40)) declarations.push(`type role ${name} ${roles.join(" ")}`);
  }
  return { declarations, heads };
}
