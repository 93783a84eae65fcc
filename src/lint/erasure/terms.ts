/** The erasure of a term: what is left without types, evidence, casts and the names of bound variables. */
import { ScopedMap } from "../../core/scoped-map.js";
import type { Expr, Literal, Pattern } from "../../core/tree.js";

/** What a top-level name is called in the explicit program. */
export type Resolve = (namespace: "terms" | "constructors", name: string) => string;

type Symbols = string | readonly Symbols[];

/**
 * Its symbols in prefix order. Each says how many parts it has, so brackets add nothing: `(f x) y` and `f x y` give the
 * same list, as do two nested lambdas and one with two binders.
 */
export function erase(root: Expr, resolve: Resolve): string[] {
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
    return [`match ${fields.length} ${resolve("constructors", written.name)}`, fields.map(bind)];
  }

  function term(expr: Expr): Symbols {
    switch (expr.tag) {
      case "Var": {
        const local = locals.get(expr.name);
        return local === undefined ? `global ${resolve("terms", expr.name)}` : `local ${local}`;
      }
      case "Con":
        return `constructor ${resolve("constructors", expr.name)}`;
      case "Literal":
        return literal(expr);
      case "App": {
        const args = expr.args.filter((arg) => arg.tag !== "TypeArgument" && arg.tag !== "CoercionArgument");
        return [args.map(() => "apply"), term(expr.head), args.map(term)];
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
        return [
          `case ${expr.alternatives.length}`,
          term(expr.scrutinee),
          expr.alternatives.map((each) => scoped(each.body, () => pattern(each.pattern))),
        ];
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
