/**
 * A model of roles, closed families and kinds, which shares no code with Lint and infers no role. A type denotes its
 * normal form, and a stuck family an arbitrary type. Two types have one representation if they unfold alike.
 */
const unfoldings = 20;

export class Model {
  values = new Map();
  heads = new Map();
  equations = new Map();
  annotations = new Map();

  /** `stuck` lists what an application of a family may be when no equation applies. */
  constructor(program, salt, stuck) {
    this.salt = salt;
    for (const declaration of program) this.declare(declaration);
    this.stuck = stuck.map((type) => this.valueOf(type, {}));
  }

  declare(declaration) {
    const { tag, name, left } = declaration;
    if (tag === "Roles") this.annotations.set(name, declaration.roles);
    else if (left) this.equationsOf((left.head ?? left).name).push(declaration);
    else this.heads.set(name, declaration);
    for (const equation of declaration.equations ?? []) this.declare(equation);
  }

  equationsOf(name) {
    if (!this.equations.has(name)) this.equations.set(name, []);
    return this.equations.get(name);
  }

  /** Equal values are one object. The `@` arguments come first among `args`. */
  value(head, args = []) {
    const key = `${head} ${args.map(({ id }) => id)}`;
    if (!this.values.has(key)) this.values.set(key, { head, args, id: this.values.size });
    return this.values.get(key);
  }

  applied({ head, args }, more) {
    return this.value(head, [...args, ...more]);
  }

  /** A polymorphic type is known by a few of its instances. */
  samples(kind) {
    if (kind?.tag === "Fun") return ["[]", "Option", "Maybe"].map((name) => this.value(name));
    if (kind?.name === "Nat") return [this.value("'Z"), this.value("'S", [this.value("'Z")])];
    return ["Int", "Age", "Bool"].map((name) => this.value(name));
  }

  valueOf(type, variables) {
    const inner = (part) => this.valueOf(part, variables);
    switch (type.tag) {
      case "Var":
        return variables[type.name];
      case "Star":
        return this.value("*");
      case "Fun":
        return this.value("->", [type.from, type.to].map(inner));
      case "Qualified":
        return type.context.reduceRight(
          (body, { left, right, role }) => this.value(role ? "~R#" : "~", [inner(left), inner(right), body]),
          inner(type.body),
        );
      case "Forall": {
        const [{ name, kind }, ...binders] = type.binders;
        const body = binders.length > 0 ? { ...type, binders } : type.body;
        const instances = this.samples(kind).map((sample) => this.valueOf(body, { ...variables, [name]: sample }));
        return this.value("forall", instances);
      }
      default: {
        const { head = type, args = [] } = type;
        if (head.tag === "Var" || head.tag === "App") return this.applied(inner(head), args.map(inner));
        return this.named(nameOf(head), [...(head.kindArgs ?? []), ...args].map(inner));
      }
    }
  }

  named(name, args) {
    const declaration = this.heads.get(name);
    if (declaration?.tag === "Synonym") return this.valueOf(declaration.type, parametersOf(declaration, args));
    const application = this.value(name, args);
    if (declaration?.tag !== "Family") return application;
    return (
      this.rewritten(application) ?? this.stuck[(((application.id + this.salt) * 7919) % 10007) % this.stuck.length]
    );
  }

  /** By the first equation that matches, which may leave out its last arguments. */
  rewritten({ head, args }) {
    for (const { left, right } of this.equationsOf(head)) {
      const patterns = argumentsOf(left);
      const variables = {};
      if (patterns.every((pattern, i) => this.matches(pattern, args[i], variables)))
        return this.applied(this.valueOf(right, variables), args.slice(patterns.length));
    }
    return undefined;
  }

  matches(pattern, value, variables) {
    if (pattern.tag === "Star") return value.head === "*";
    if (pattern.tag === "Var") {
      variables[pattern.name] ??= value;
      return variables[pattern.name] === value;
    }
    const parts = argumentsOf(pattern);
    const isAlike = nameOf(pattern.head ?? pattern) === value.head && parts.length === value.args.length;
    return isAlike && parts.every((part, i) => this.matches(part, value.args[i], variables));
  }

  /** Nothing, if unfolding does not end. */
  unfolded(start) {
    let value = start;
    for (let i = 0; i < unfoldings; i++) {
      const declaration = this.heads.get(value.head);
      const field = declaration?.tag === "Newtype" && declaration.constructors[0]?.fields[0];
      const next = field ? this.valueOf(field, parametersOf(declaration, value.args)) : this.rewritten(value);
      if (!next) return value;
      value = next;
    }
    return undefined;
  }

  /** Data types are compared by what their constructors hold, so a wrong role shows as a wrong field. */
  unfoldAlike(first, second, depth) {
    if (first === second || depth === 0) return true;
    const [a, b] = [this.unfolded(first), this.unfolded(second)];
    if (!a || !b || a === b) return true;
    if (a.head !== b.head) return false;
    const alike = (i) => this.unfoldAlike(a.args[i], b.args[i], depth - 1);
    if (["[]", "(,)", "->", "forall", "~R#"].includes(a.head)) return a.args.every((_, i) => alike(i));
    if (a.head === "~") return a.args[0] === b.args[0] && a.args[1] === b.args[1] && alike(2);
    const declaration = this.heads.get(a.head);
    if (declaration?.tag !== "Data") return false;
    const fixed = [...(declaration.kindBinders ?? []).map(() => "nominal"), ...(this.annotations.get(a.head) ?? [])];
    if (fixed.some((role, i) => role === "nominal" && a.args[i] !== b.args[i])) return false;
    const [ours, theirs] = [a, b].map(({ args }) => this.contents(declaration, args));
    return ours.every((each, i) => this.unfoldAlike(each, theirs[i], depth - 1));
  }

  /** The generator writes a constructor's signature with the declaration's own names for its universals. */
  contents(declaration, args) {
    const variables = parametersOf(declaration, args);
    const withUnitResult = (type) => {
      if (type.tag === "Fun") return { ...type, to: withUnitResult(type.to) };
      return type.body ? { ...type, body: withUnitResult(type.body) } : { tag: "Con", name: "()" };
    };
    return declaration.constructors.flatMap(({ fields, type }) =>
      (fields ?? [withUnitResult(type.body)]).map((field) => this.valueOf(field, variables)),
    );
  }

  /** Types of kind `kind` that take arguments are compared at a few of them. */
  holds({ left, right, role }, kind, variables) {
    let pairs = [[left, right].map((side) => this.valueOf(side, variables))];
    if (role !== "representational") return role === "phantom" || pairs[0][0] === pairs[0][1];
    for (let rest = kind; rest.tag === "Fun"; rest = rest.to)
      pairs = pairs.flatMap((pair) =>
        this.samples(rest.from).map((arg) => pair.map((side) => this.applied(side, [arg]))),
      );
    return pairs.every(([a, b]) => this.unfoldAlike(a, b, 5));
  }
}

function nameOf({ tag, name }) {
  return tag === "Promoted" ? `'${name}` : name;
}

function argumentsOf(type) {
  return [...((type.head ?? type).kindArgs ?? []), ...(type.args ?? [])];
}

function parametersOf({ kindBinders = [], binders }, args) {
  return Object.fromEntries([...kindBinders, ...binders].map(({ name }, i) => [name, args[i]]));
}
