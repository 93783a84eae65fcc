/**
 * Explicit programs that are well-typed by construction, with polymorphism in places where inference would never put
 * it. A type is a name, or a list that starts with its form.
 */

export const declarations = `data Wrong
data Some where { Some :: forall a. a -> (a -> Int) -> Some }
data Is a b where { Is :: forall a b. (a ~ b) => Is a b }
type Same a = a
type family F a
axiom f a :: F a ~ [a]`;

export function show(type) {
  if (typeof type === "string") return type;
  const [form, first, second] = [type[0], ...type.slice(1).map(show)];
  if (form === "forall") return `(forall ${first}. ${second})`;
  if (form === "=>") return `((F ${first} ~ [${first}]) => ${second})`;
  if (form === "->" || form === ",") return `(${first} ${form} ${second})`;
  return form === "list" ? `[${first}]` : `(${form} ${first})`;
}

function replace(type, part, by) {
  if (show(type) === show(part)) return by;
  return typeof type === "string" ? type : [type[0], ...type.slice(1).map((each) => replace(each, part, by))];
}

/** Whether some instance of the type may be `Wrong`. */
function mayBeAnything(type) {
  if (typeof type === "string") return /^[a-z]/.test(type);
  return ["forall", "=>", "Same"].includes(type[0]) && mayBeAnything(type.at(-1));
}

class Generator {
  names = 0;

  constructor(random) {
    this.random = random;
  }

  type(variables, depth) {
    const { random } = this;
    if (depth === 0 || random.chance(25)) return random.pick(["Int", "Bool", ...variables, ...variables]);
    const form = random.pick(["forall", "forall", "->", "->", ",", "list", "F", "Same", "=>"]);
    const inner = () => this.type(variables, depth - 1);
    if (form === "=>") return [form, random.pick(["Int", ...variables]), inner()];
    if (form !== "forall") return form === "->" || form === "," ? [form, inner(), inner()] : [form, inner()];
    const name = `a${this.names++}`;
    return [form, name, this.type([...variables, name], depth - 1)];
  }

  /** Every subterm is wrapped in `«` and `»`, which is where a fault can be planted. */
  term(type, scope, depth) {
    const { random } = this;
    const visible = scope.terms.filter(([name], i) => scope.terms.findLastIndex(([other]) => other === name) === i);
    const fitting = visible.filter(([, each]) => show(each) === show(type));
    if (fitting.length > 0 && random.chance(50)) return `«${random.pick(fitting)[0]}»`;
    if (depth <= 0 && !["Int", "Bool"].includes(type)) return `«undefined @${show(type)}»`;
    return `«${depth <= 0 || random.chance(45) ? this.introduction(type, scope, depth) : this.elimination(type, scope, depth)}»`;
  }

  introduction(type, scope, depth) {
    const inner = (type, within = scope) => this.term(type, within, depth - 1);
    if (typeof type === "string") return { Int: "1", Bool: "True" }[type] ?? `undefined @${type}`;
    const [form, first, second] = type;
    const x = this.random.pick(["x", "y", "not"]);
    const name = `a${this.names++}`;
    return {
      forall: () =>
        `\\ @${name} -> ${inner(replace(second, first, name), { ...scope, variables: [...scope.variables, name] })}`,
      "=>": () => `\\ @~(g :: F ${first} ~ [${first}]) -> ${inner(second)}`,
      "->": () => `\\ (${x} :: ${show(first)}) -> ${inner(second, withTerm(scope, x, first))}`,
      ",": () => `(${inner(first)}, ${inner(second)})`,
      list: () =>
        this.random.pick([`[${inner(first)}]`, `[] @${show(first)}`, `${inner(["F", first])} |> f @${show(first)}`]),
      F: () => `${inner(["list", first])} |> sym (f @${show(first)})`,
      Same: () => inner(first),
    }[form]();
  }

  elimination(type, scope, depth) {
    const { random } = this;
    const inner = (type, within = scope) => this.term(type, within, depth - 1);
    const other =
      random.chance(40) && scope.terms.length > 0 ? random.pick(scope.terms)[1] : this.type(scope.variables, 2);
    const [x, name] = [random.pick(["x", "y", "not"]), `a${this.names++}`];
    const bound = withTerm(scope, x, other);
    const atom = random.pick(["Int", ...scope.variables]);
    return random.pick([
      () => `if ${inner("Bool")} then ${inner(type)} else ${inner(type)}`,
      () => `${inner(["->", other, type])} ${inner(other)}`,
      () => `${inner(["forall", name, replace(type, atom, name)])} @${atom}`,
      () => `${inner(["forall", name, type])} @${show(other)}`,
      () => `${inner(["=>", atom, type])} @~(f @${atom})`,
      () => `${inner(type)} |> <${show(type)}>`,
      () => `${inner(type)} :: ${show(type)}`,
      () => `let { ${x} = ${inner(other)} } in ${inner(type, bound)}`,
      () => `letrec { ${x} :: ${show(other)} = ${inner(other, bound)} } in ${inner(type, bound)}`,
      () => `case ${inner(other)} of { ${x} -> ${inner(type, bound)} }`,
      () => `case ${inner(["list", other])} of { [] -> ${inner(type)}; (:) ${x} _ -> ${inner(type, bound)} }`,
      () =>
        `case undefined @Some of { Some @${name} ${x} _ -> ${inner(type, withTerm({ ...scope, variables: [...scope.variables, name] }, x, name))} }`,
      () => `case undefined @(Is ${atom} ${atom}) of { Is @~g -> ${inner(type)} }`,
    ])();
  }
}

function withTerm(scope, name, type) {
  return { ...scope, terms: [...scope.terms, [name, type]] };
}

/** Each binding may use those before it. */
export function randomBindings(random) {
  const generator = new Generator(random);
  const terms = [];
  return random.times(2 + random.below(3), (i) => {
    const type = generator.type([], 3);
    const value = generator.term(type, { variables: [], terms: [...terms] }, 3);
    terms.push([`b${i}`, type]);
    return { name: `b${i}`, type, value, isSigned: true };
  });
}

/** The same bindings, but that the one at `index` has a subterm without a type. */
export function withFault(random, bindings, index) {
  const usable = bindings.slice(0, index).filter(({ type }) => !mayBeAnything(type));
  const fault = random.pick([
    "(True :: Int)",
    "(1 |> <Bool>)",
    ...usable.flatMap(({ name }) => Array(3).fill(`(${name} :: Wrong)`)),
  ]);
  const { value } = bindings[index];
  const at = random.pick([...value.matchAll(/«/g)]).index + 1;
  return bindings.with(index, {
    ...bindings[index],
    value: `${value.slice(0, at)}let { unused = ${fault} } in ${value.slice(at)}`,
  });
}

export function textOf(bindings) {
  return bindings
    .map(({ name, type, value, isSigned }) => `${isSigned ? `${name} :: ${show(type)}\n` : ""}${name} = ${value}\n`)
    .join("")
    .replaceAll("«", "(")
    .replaceAll("»", ")");
}
