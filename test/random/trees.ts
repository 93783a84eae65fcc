/** Trees of every form that the text has, with no regard for scope or kinds. Their names are the awkward ones. */

const variables = ["a", "k", "x'", "newtype", "role", "family", "instance", "phantom", "nominal", "axiom"];
const constructors = ["T", "R", "K'", "A'of", "É", "Nat"];
const promotable = [...constructors, "[]", ":", "()", "(,)", ":+"];

export function randomProgram(random) {
  const some = (least, most, make) => random.times(least + random.below(most - least + 1), () => make());
  const maybe = (make) => (random.chance(35) ? make() : undefined);
  const oneOf = (depth, leaves, others) => random.pick(depth > 0 && random.chance(75) ? others : leaves)();
  const variable = () => random.pick(variables);
  const constructorName = () => random.pick(constructors);
  const typeName = (inKind) => random.pick([...constructors, "[]", "(,)", "->", ...(inKind ? [] : ["Type"])]);
  const role = () => maybe(() => "representational");
  const binder = (depth = 2) => ({ tag: "TypeBinder", name: variable(), kind: maybe(() => type(depth - 1, true)) });
  const equality = (depth = 2, inKind = false) => ({
    left: type(depth - 1, inKind),
    right: type(depth - 1, inKind),
    role: role(),
  });
  const named = (inKind) =>
    random.chance(50) ? { tag: "Con", name: typeName(inKind) } : { tag: "Promoted", name: random.pick(promotable) };

  function type(depth = 3, inKind = false) {
    const part = () => type(depth - 1, inKind);
    const applied = (head, args) => ({ tag: "App", head, args: head.name === "->" ? args.slice(0, 1) : args });
    return oneOf(
      depth,
      [
        () => ({ tag: "Var", name: variable() }),
        () => ({ tag: "Star" }),
        () => named(inKind),
        () => ({ tag: "Wildcard" }),
      ],
      [
        () => ({ ...named(inKind), kindArgs: some(1, 2, part) }),
        () => ({ tag: "PromotedList", items: some(1, 2, part) }),
        () => applied(part(), some(1, 2, part)),
        () => ({ tag: "Fun", from: part(), to: part() }),
        () => ({ tag: "Forall", binders: some(1, 2, () => binder(depth)), body: part() }),
        () => ({ tag: "Qualified", context: some(1, 2, () => equality(depth, inKind)), body: part() }),
      ],
    );
  }

  function coercion(depth = 3) {
    const part = () => coercion(depth - 1);
    const types = (least) => some(least, 2, () => type(1));
    return oneOf(
      depth,
      [
        () => ({ tag: "Var", name: variable() }),
        () => ({ tag: "Refl", type: type(2) }),
        () => ({ ...named(false), args: [] }),
      ],
      [
        () => ({ ...named(false), kindArgs: maybe(() => types(1)), args: some(1, 2, part) }),
        () => ({ tag: "Promoted", name: constructorName(), kindArgs: types(1), args: [] }),
        () => ({ tag: "Inst", coercion: part(), types: types(1) }),
        () => ({ tag: "Inst", coercion: { tag: "Var", name: "phantom" }, types: types(2) }),
        () => ({ tag: "App", fun: part(), arg: part() }),
        () => ({ tag: random.pick(["Sym", "Left", "Right"]), coercion: part() }),
        () => ({ tag: "Trans", steps: some(2, 3, part) }),
        () => ({ tag: "Forall", binders: [binder()], body: part() }),
        () => ({ tag: "Qualified", left: part(), right: part(), body: part(), role: role() }),
        () => ({ tag: "Annotated", coercion: part(), equality: equality() }),
      ],
    );
  }

  function term(depth = 3) {
    const part = () => term(depth - 1);
    const evidence = () => ({ tag: "CoercionArgument", coercion: coercion(2) });
    const argument = () => random.pick([part, evidence, () => ({ tag: "TypeArgument", type: type(2) })])();
    const coercionBinder = () => ({ tag: "CoercionBinder", name: variable(), equality: equality() });
    return oneOf(
      depth,
      [
        () => ({ tag: "Var", name: variable() }),
        () => ({ tag: "Literal", sort: "char", value: random.pick([..."A[(:"]) }),
      ],
      [
        () => ({ tag: "App", head: part(), args: some(1, 3, argument) }),
        () => ({ tag: "App", head: { tag: "Var", name: "*" }, args: [part(), part()] }),
        () => ({ tag: "Lambda", binders: [random.pick([binder, coercionBinder])()], body: part() }),
        () => ({ tag: "Cast", expr: part(), coercion: coercion(2) }),
        () => ({ tag: "Annotated", expr: part(), type: type(2) }),
        () => ({ tag: "Let", binds: [{ tag: "TypeBind", name: variable(), type: type(2) }], body: part() }),
      ],
    );
  }

  const head = () => ({
    name: constructorName(),
    kindBinders: maybe(() => some(1, 2, binder)),
    binders: some(0, 2, binder),
  });
  const kindedHead = () => ({ ...head(), kind: maybe(() => type(2, true)) });
  const fields = (least, most) => ({
    tag: "Fields",
    name: constructorName(),
    fields: some(least, most, () => type(2)),
  });
  const signature = () => ({ tag: "Signature", name: constructorName(), type: type() });
  const dataConstructors = () => some(0, 2, random.pick([signature, () => fields(0, 2)]));
  const axiom = () => ({ tag: "Axiom", name: variable(), binders: some(0, 2, binder), ...equality() });
  const instance = () => ({ tag: "Instance", left: type(2), right: type(2) });
  const declarations = [
    () => ({ tag: "Data", ...kindedHead(), constructors: dataConstructors() }),
    () => ({ tag: "Newtype", ...kindedHead(), constructors: some(0, 1, () => fields(1, 1)) }),
    () => ({ tag: "Synonym", ...head(), type: type() }),
    () => ({ tag: "Family", ...kindedHead(), equations: some(0, 3, () => random.pick([axiom, instance])()) }),
    () => ({ tag: random.pick(["Family", "DataFamily"]), ...kindedHead() }),
    () => ({ tag: "DataInstance", left: type(2), constructors: dataConstructors() }),
    () => ({ tag: "NewtypeInstance", left: type(2), constructors: [fields(1, 1)] }),
    () => ({
      tag: "Roles",
      name: constructorName(),
      roles: some(0, 3, () => random.pick(["nominal", "representational", "phantom", "_"])),
    }),
    axiom,
    instance,
    () => ({ tag: "Signature", name: variable(), type: type() }),
    () => ({ tag: "Binding", name: variable(), value: term() }),
    () => ({
      tag: "Query",
      name: variable(),
      binders: some(0, 2, binder),
      givens: some(0, 2, () => ({ name: maybe(variable), ...equality() })),
      wanteds: some(1, 2, () => ({ ...equality(), by: maybe(coercion) })),
    }),
  ];
  return some(1, 3, () => random.pick(declarations)());
}
