/**
 * Explicit programs that are well-typed by construction, and put casts of every role in the way of every elimination.
 * A type is a name, or a list that starts with its form.
 */

export const declarations = `data Void
data Maybe a = Nothing | Just a
newtype Age = Age Int
newtype Wrap a = Wrap a
type family F a
axiom f a :: F a ~ [a]
data family D a
axiom d a :: D a ~R# (a, Bool)
data Nominal a = Nominal (F a)
type role Tag phantom
data Tag a = Tag Int
data Tagged a = Tagged a (Tag (F a))
data Rank a = Rank (forall b. b -> a)
data Apply (m :: * -> *) a = Apply (m a)
data Some a where { Some :: forall a b. b -> (b -> a) -> Some a }
data Is a where { Is :: forall a b. (a ~ [b]) => b -> Is a }
data Like a where { Like :: forall a b. (b ~R# a) => b -> Like a }
data Given a = Given ((F a ~ [a]) => Int) ((a ~R# a) => a)
absurd :: Void
absurd = undefined @Void
length :: forall a. [a] -> Int
length = \\ @a (xs :: [a]) -> case xs of { [] -> 0; (:) _ rest -> 1 + length @a rest }
`;

const roleOf = { Nominal: "N", F: "N", D: "N", Is: "N", Given: "N", "Apply Maybe": "N", Tag: "P" };
const containers = ["list", "Maybe", "Wrap", "Tagged", "Rank", "Some", "Like", ...Object.keys(roleOf)];

export function show(type) {
  if (typeof type === "string") return type;
  const [form, first, second, third] = [type[0], ...type.slice(1).map(show)];
  if (form === "forall") return `(forall ${first}. ${second})`;
  if (form === "~" || form === "~R#") return `((${first} ${form} ${second}) => ${third})`;
  if (form === "->" || form === ",") return `(${first} ${form} ${second})`;
  return form === "list" ? `[${first}]` : `(${form} ${first})`;
}

function replace(type, part, by) {
  if (show(type) === show(part)) return by;
  return typeof type === "string" ? type : [type[0], ...type.slice(1).map((each) => replace(each, part, by))];
}

const withTerm = (scope, name, type) => ({ ...scope, terms: { ...scope.terms, [name]: type } });

class Generator {
  names = 0;

  constructor(random) {
    this.random = random;
  }

  type(depth) {
    const { random } = this;
    if (depth <= 0) return random.pick(["Int", "Int", "Bool", "Char", "Age"]);
    const [form, inner] = [
      random.pick([...containers, "->", "->", ",", ","]),
      () => this.type(depth - 1 - random.below(2)),
    ];
    if (form === "Is") return [form, ["list", inner()]];
    return form === "->" || form === "," ? [form, inner(), inner()] : [form, inner()];
  }

  /** Another type, and a coercion from it to this one that is no coarser than `role`. */
  variant(type, role, depth = 2) {
    const { random } = this;
    const [shown, [form, first]] = [show(type), typeof type === "string" ? [type] : type];
    if (role === "P") {
      const other = this.type(1);
      return [other, `(phantom @${show(other)} @${shown})`];
    }
    const axioms = [
      form === "list" && [["F", first], `(f @${show(first)})`],
      form === "F" && [["list", first], `(sym (f @${show(first)}))`],
      role === "R" && form === "Int" && ["Age", "axAge"],
      role === "R" && form === "Age" && ["Int", "(sym axAge)"],
      role === "R" && form === "Wrap" && [first, `(sym (axWrap @${show(first)}))`],
      role === "R" && random.chance(30) && [["Wrap", type], `(axWrap @${shown})`],
    ].filter(Boolean);
    if (axioms.length > 0 && (depth === 0 || typeof type === "string" || random.chance(40))) return random.pick(axioms);
    if (depth === 0 || typeof type === "string") return [type, `<${shown}>`];
    const [other, coercion] = this.congruence(type, role, depth - 1);
    if (random.chance(70)) return [other, coercion];
    // Behind a chain, a push rule cannot see the coercion's parts.
    const [further, before] = this.variant(other, role, depth - 1);
    return [further, `(${before} ; ${coercion})`];
  }

  congruence([form, ...parts], role, depth) {
    if (form === "forall") {
      const [body, coercion] = this.variant(parts[1], role, depth);
      return [[form, parts[0], body], `(forall ${parts[0]}. ${coercion})`];
    }
    const roleAt = (i) => (role === "N" || (form === "~" && i < 2) ? "N" : (roleOf[form] ?? "R"));
    const variants = parts.map((part, i) => this.variant(part, roleAt(i), depth));
    return [[form, ...variants.map(([type]) => type)], show([form, ...variants.map(([, coercion]) => coercion)])];
  }

  term(type, scope, depth) {
    const { random } = this;
    const fitting = Object.keys(scope.terms).filter((name) => show(scope.terms[name]) === show(type));
    if (fitting.length > 0 && random.chance(depth <= 0 ? 90 : 40)) return random.pick(fitting);
    if (depth > 0 && random.chance(40)) return this.cast(type, scope, depth);
    return `(${depth <= 0 || random.chance(35) ? this.introduction(type, scope, depth) : this.elimination(type, scope, depth)})`;
  }

  cast(type, scope, depth) {
    const [other, coercion] = this.variant(type, this.random.pick(["N", "R", "R"]));
    return `(${this.term(other, scope, depth - 1)} |> ${coercion})`;
  }

  introduction(type, scope, depth) {
    const { random } = this;
    const inner = (type, within = scope) => this.term(type, within, depth - 1);
    const [form, a, b, c] = typeof type === "string" ? [type] : type;
    const [x, name, at] = [this.variable(), `a${this.names++}`, a && `@${show(a)}`];
    const forms = {
      Int: () => (depth > 0 ? `${inner("Int")} ${random.pick(["+", "-", "*"])} ${inner("Int")}` : random.below(4)),
      Bool: () =>
        depth > 0 ? `${inner("Int")} < ${inner("Int")} || ${inner("Bool")}` : random.pick(["True", "False"]),
      Char: () => random.pick(["'a'", "'b'"]),
      Age: () => `${inner("Int")} |> sym axAge`,
      Wrap: () => `${inner(a)} |> sym (axWrap ${at})`,
      F: () => `${inner(["list", a])} |> sym (f ${at})`,
      D: () => `${inner([",", a, "Bool"])} |> sym (d ${at})`,
      forall: () => `\\ @${name} -> ${inner(replace(b, a, name))}`,
      "~": () => `\\ @~(g :: ${show(a)} ~ ${show(b)}) -> ${inner(c)}`,
      "~R#": () => `\\ @~(g :: ${show(a)} ~R# ${show(b)}) -> ${inner(c)}`,
      "->": () => `\\ (${x} :: ${show(a)}) -> ${inner(b, withTerm(scope, x, a))}`,
      ",": () => `(${inner(a)}, ${inner(b)})`,
      list: () =>
        random.pick([
          () => (a === "Char" ? random.pick(['"ab"', '"a"', '""']) : `[] ${at}`),
          () => `[${inner(a)}, ${inner(a)}]`,
          () => `(:) ${at} ${inner(a)} ${depth > 0 ? inner(type) : `([] ${at})`}`,
        ])(),
      Maybe: () => (random.chance(20) ? `Nothing ${at}` : `Just ${at} ${inner(a)}`),
      Nominal: () => `Nominal ${at} ${inner(["F", a])}`,
      Tag: () => `Tag ${at} ${inner("Int")}`,
      Tagged: () => `Tagged ${at} ${inner(a)} ${inner(["Tag", ["F", a]])}`,
      Rank: () => `Rank ${at} ${inner(["forall", name, ["->", name, a]])}`,
      "Apply Maybe": () => `Apply @Maybe ${at} ${inner(["Maybe", a])}`,
      Some: () => `Some ${at} @Age ${inner("Age")} ${inner(["->", "Age", a])}`,
      Is: () => {
        const proof = { list: `<${show(a)}>`, F: `(f @${show(a[1] ?? "")})` }[a[0]];
        return proof ? `Is ${at} @${show(a[1])} @~${proof} ${inner(a[1])}` : `undefined @${show(type)}`;
      },
      Like: () => {
        const [other, coercion] = this.variant(a, "R");
        return `Like ${at} @${show(other)} @~${coercion} ${inner(other)}`;
      },
      Given: () => `Given ${at} ${inner(["~", ["F", a], ["list", a], "Int"])} ${inner(["~R#", a, a, a])}`,
    };
    return forms[form]?.() ?? `undefined @${form}`;
  }

  /** Some names are also top-level ones, which substitution must not capture. */
  variable() {
    return this.random.pick(["x", "y", "z", "first"]);
  }

  elimination(type, scope, depth) {
    const { random } = this;
    const inner = (type, within = scope) => this.term(type, within, depth - 1);
    const hidden = (type) => (random.chance(70) ? this.cast(type, scope, depth) : inner(type));
    const known = Object.values(scope.terms);
    const other = known.length > 0 && random.chance(40) ? random.pick(known) : this.type(1);
    const [x, name] = [this.variable(), `a${this.names++}`];
    const [bound, at] = [withTerm(scope, x, other), `@${show(other)}`];
    const unpacking = (form, alternative) => `case ${hidden([form, type])} of { ${alternative} }`;
    const given = (sign, role) => {
      const [left, proof] = this.variant(other, role);
      return `${hidden([sign, left, other, type])} @~${proof}`;
    };
    return random.pick([
      () => `if ${inner("Bool")} then ${inner(type)} else ${inner(type)}`,
      () => `${hidden(["->", other, type])} ${inner(other)}`,
      () => `${hidden(["->", other, ["->", "Int", type]])} ${inner(other)} ${inner("Int")}`,
      () => `${hidden(["forall", name, ["->", name, replace(type, other, name)]])} ${at} ${inner(other)}`,
      () => `seq @(forall ${name}. ${show(other)}) @${show(type)} ${hidden(["forall", name, other])} ${inner(type)}`,
      () => given("~", "N"),
      () => given("~R#", "R"),
      () => `${inner(type)} :: ${show(type)}`,
      () => `let { @${name} = ${show(type)}; @~g = <${name}> } in ${inner(type)} |> g`,
      () => `let { ${x} :: ${show(other)} = ${inner(other)} } in ${inner(type, bound)}`,
      () =>
        `letrec { ${x} :: Int = ${inner("Int", withTerm(scope, x, "Int"))} } in ${inner(type, withTerm(scope, x, "Int"))}`,
      () => `case ${inner(other)} of { ${x} -> ${inner(type, bound)} }`,
      () => `case ${hidden(["list", other])} of { [] -> ${inner(type)}; (:) ${x} _ -> ${inner(type, bound)} }`,
      () =>
        `case ${hidden(["list", "Char"])} of { "ab" -> ${inner(type)}; "a" -> ${inner(type)}; _ -> ${inner(type)} }`,
      () =>
        `case div ${inner("Int")} (length ${at} ${hidden(["list", other])} + 1) of { 0 -> ${inner(type)}; _ -> ${inner(type)} }`,
      () => `case ${hidden([",", other, type])} of { (_, v) -> v }`,
      () => `(\\ (p :: (${show(type)}, Int)) -> case p of { (v, _) -> v }) (${inner(type)}, case absurd of {})`,
      () =>
        `(\\ (k :: Void -> Int) -> seq @(Void -> Int) @${show(type)} k ${inner(type)}) (\\ (v :: Void) -> case v of {})`,
      () => `coerce @(Wrap ${show(type)}) @${show(type)} @~(axWrap @${show(type)}) ${inner(["Wrap", type])}`,
      () =>
        `let { p = ${hidden([",", type, "Int"])} } in case p of { (_, n) -> case n of { _ -> case p of { (v, _) -> v } } }`,
      () =>
        `(\\ (k :: Int -> ${show(type)}) -> seq @${show(type)} @${show(type)} (k 0) (k 1)) ${hidden(["->", "Int", type])}`,
      () => unpacking("Maybe", "Just v -> v"),
      () => unpacking("Tagged", "Tagged v tag -> case tag of { Tag _ -> v }"),
      () => unpacking("Nominal", `Nominal v -> case v |> f @${show(type)} of { (:) w _ -> w }`),
      () => unpacking("Rank", "Rank v -> v @Int 1"),
      () => unpacking("Apply Maybe", "Apply v -> case v of { Just w -> w }"),
      () => unpacking("Some", `Some @${name} v w -> w v`),
      () => unpacking("Like", `Like @${name} @~g v -> v |> g`),
      () => unpacking("Given", `Given v w -> case v @~(f @${show(type)}) of { _ -> w @~<${show(type)}> }`),
      () => `case ${hidden(["Is", ["list", type]])} of { Is @${name} @~g v -> v |> sym (decomp 1 g) }`,
    ])();
  }
}

/** It defines `main`. */
export function randomProgram(random) {
  const generator = new Generator(random);
  let scope = { terms: {} };
  const bindings = ["first", "second", "main"].map((name) => {
    const type = generator.type(random.below(3));
    const value = generator.term(type, scope, name === "main" ? 4 : 2);
    scope = withTerm(scope, name, type);
    return `${name} :: ${show(type)}\n${name} = ${value}\n`;
  });
  return declarations + bindings.join("");
}
