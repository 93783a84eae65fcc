/**
 * A model of a theory, which shares no code with Lint. Types denote ground types. A family follows its axioms, and
 * elsewhere takes one of a few arbitrary values, so that it is far from injective.
 */
import { dataTypes, families, keyOf, match } from "./terms.js";

export class Model {
  constructor(random, axioms) {
    this.axioms = axioms;
    this.salt = random.below(1000);
    const value = () => random.pick(["Int", "Bool", ["T", "Int"], ["S", "Z"], ["T", ["T", "Int"]]]);
    const constructorValue = () => random.pick(["S", "T", ["P", "Int"]]);
    this.variables = { a: value(), b: value(), c: value(), d: value(), f: constructorValue(), g: constructorValue() };
  }

  valueOfTerm(term, variables = this.variables) {
    if (typeof term === "string") return variables[term] ?? term;
    const parts = (term.args ?? term).map((part) => this.valueOfTerm(part, variables));
    return term.args ? this.applyFamily(term.family, parts) : parts;
  }

  applyFamily(family, args) {
    for (const { left, right } of this.axioms) {
      const images = match(left, { family, args });
      if (images) return this.valueOfTerm(right, images);
    }
    const hash = [...(family + keyOf(args))].reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) % 9973, this.salt);
    return (family === "K" ? ["S", "T", "T"] : ["Int", "Bool", ["T", "Int"]])[hash % 3];
  }

  /** The value of a type as fclint's tree has it. A polymorphic type is known by two of its instances. */
  valueOfType(type, variables = this.variables) {
    const inner = (part) => this.valueOfType(part, variables);
    if (type.tag === "Var") return variables[type.name];
    if (type.tag === "Qualified") {
      return type.context.reduceRight(
        (body, { left, right }) => `(${keyOf([left, right].map(inner))} => ${keyOf(body)})`,
        inner(type.body),
      );
    }
    if (type.tag === "Forall") {
      const [{ name }, ...binders] = type.binders;
      const body = binders.length > 0 ? { ...type, binders } : type.body;
      return `(forall ${keyOf(["Int", ["T", "Z"]].map((value) => this.valueOfType(body, { ...variables, [name]: value })))})`;
    }
    const [head, args] = type.tag === "App" ? [type.head, type.args.map(inner)] : [type, []];
    const arity = head.tag === "Con" ? families[head.name] : undefined;
    if (head.tag === "Con" && arity === undefined && !(head.name in dataTypes))
      throw new Error(`no meaning for ${head.name}`);
    const start = arity
      ? this.applyFamily(head.name, args.slice(0, arity))
      : head.tag === "Con"
        ? head.name
        : inner(head);
    return args.slice(arity ?? 0).reduce((fun, arg) => [fun, arg], start);
  }

  holds({ left, right }) {
    return keyOf(this.valueOfType(left)) === keyOf(this.valueOfType(right));
  }
}
