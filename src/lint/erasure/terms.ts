/** The erasure of a term: what is left without types, evidence, casts and the names of bound variables. */
import { ScopedMap } from "../../core/scoped-map.js";
import type { Alternative, Expr, Literal, Pattern, Tagged } from "../../core/tree.js";

export interface TermNames {
  /** What a top-level name is called in the explicit program. */
  resolve(namespace: "terms" | "constructors", name: string): string;
  isCast(name: string): boolean;
}

type Symbols = string | readonly Symbols[];

/**
 * Its symbols in prefix order. Each says how many parts it has, so brackets add nothing: `(f x) y` and `f x y` give the
 * same list, as do two nested lambdas and one with two binders.
 *
 * A constructor that `isCast` is a newtype's. Then `K e` is `e`, any other `K` is `\x -> x`, and `case e of K x -> b` is
 * `let x = e in b`. The first alternative for a newtype always matches, so no other is kept.
 */
export function erase(root: Expr, names: TermNames): string[] {
  /** A local variable is known by how many others are in scope where it is bound. */
  const locals = new ScopedMap<number>();

  function bind({ name }: { readonly name: string | undefined }): Symbols {
    locals.bind(name ?? "", locals.mark);
    return "binder";
  }

  function scoped(body: Expr, bindAll: () => Symbols): Symbols {
    const { mark } = locals;
    const symbols = [bindAll(), term(body)];
    locals.restore(mark);
    return symbols;
  }

  function pattern(written: Pattern): Symbols {
    if (written.tag === "Literal") return literal(written);
    if (written.tag === "TermBinder") return bind(written);
    const fields = written.binders.filter(({ tag }) => tag === "TermBinder");
    return [`match ${fields.length} ${names.resolve("constructors", written.name)}`, fields.map(bind)];
  }

  function match({ scrutinee, alternatives }: Tagged<Expr, "Case">): Symbols {
    const unwraps = ({ pattern }: Alternative): boolean => pattern.tag === "ConPattern" && names.isCast(pattern.name);
    const [first] = alternatives;
    if (first?.pattern.tag === "ConPattern" && unwraps(first)) {
      const fields = first.pattern.binders.filter(({ tag }) => tag === "TermBinder");
      if (fields.length === 1) return scoped(first.body, () => ["let", term(scrutinee), bind(fields[0])]);
    }
    const kept = first?.pattern.tag === "TermBinder" && alternatives.some(unwraps) ? [first] : alternatives;
    return [`case ${kept.length}`, term(scrutinee), kept.map((each) => scoped(each.body, () => pattern(each.pattern)))];
  }

  function term(expr: Expr): Symbols {
    switch (expr.tag) {
      case "Var": {
        const local = locals.get(expr.name);
        return local === undefined ? `global ${names.resolve("terms", expr.name)}` : `local ${local}`;
      }
      case "Con":
        return names.isCast(expr.name)
          ? ["binder", `local ${locals.mark}`]
          : `constructor ${names.resolve("constructors", expr.name)}`;
      case "Literal":
        return literal(expr);
      case "App": {
        let [fun, all] = [expr.head, expr.args];
        for (; fun.tag === "App"; fun = fun.head) all = fun.args.concat(all);
        const args = all.filter((arg) => arg.tag !== "TypeArgument" && arg.tag !== "CoercionArgument");
        const isWrapped = fun.tag === "Con" && names.isCast(fun.name) && args.length > 0;
        const [head, ...rest] = isWrapped ? args : [fun, ...args];
        return [rest.map(() => "apply"), term(head), rest.map(term)];
      }
      case "Lambda":
        return scoped(expr.body, () => expr.binders.filter(({ tag }) => tag === "TermBinder").map(bind));
      case "Cast":
      case "Annotated":
        return term(expr.expr);
      case "Let":
        return scoped(expr.body, () =>
          expr.binds.filter((each) => each.tag === "TermBind").map((each) => ["let", term(each.value), bind(each)]),
        );
      case "LetRec": {
        const { binds, body } = expr;
        if (binds.length === 0) return term(body);
        return scoped(body, () => [`letrec ${binds.length}`, binds.map(bind), binds.map(({ value }) => term(value))]);
      }
      case "Case":
        return match(expr);
      case "If":
        return ["if", [expr.condition, expr.consequent, expr.alternative].map(term)];
      case "Tuple":
      case "List":
        return [`${expr.tag} ${expr.items.length}`, expr.items.map(term)];
    }
  }

  return ([term(root)] as unknown[]).flat(Number.POSITIVE_INFINITY) as string[];
}

function literal({ sort, value }: Literal): string {
  return `${sort} ${value}`;
}
