/**
 * Substitution of closed terms, types and coercions. Nothing is reduced under a binder, so the only names that a binder
 * could capture are the top-level ones, and a binder with such a name is renamed.
 */
import type { Argument, Bind, Binder, Coercion, Equality, Expr, Pattern, Type } from "../../core/tree.js";
import { applied } from "./forms.js";

type Named = Binder | Bind;
export type Sort = "term" | "type" | "coercion";

export interface Names {
  isTopLevel(sort: Sort, name: string): boolean;
  fresh(like: string): string;
}

export function sortOf({ tag }: Named): Sort {
  if (tag === "TermBinder" || tag === "TermBind") return "term";
  return tag === "TypeBinder" || tag === "TypeBind" ? "type" : "coercion";
}

/** In `ax @t` the type would be one of the axiom's parameters. */
export function instantiated(coercion: Coercion, types: readonly Type[], isAxiom: boolean): Coercion {
  const { span } = coercion;
  const inner: Coercion = isAxiom ? { tag: "Sym", coercion: { tag: "Sym", coercion, span }, span } : coercion;
  return { tag: "Inst", coercion: inner, types, span };
}

export class Substitution {
  /** By sort and name. */
  private readonly values: Map<string, Expr | Type | Coercion>;

  constructor(
    private readonly names: Names,
    outer?: Substitution,
  ) {
    this.values = new Map(outer?.values);
  }

  set(binder: Named, value: Expr | Type | Coercion): this {
    if (binder.name !== undefined) this.values.set(`${sortOf(binder)} ${binder.name}`, value);
    return this;
  }

  expr(expr: Expr): Expr {
    switch (expr.tag) {
      case "Var":
        return (this.values.get(`term ${expr.name}`) as Expr | undefined) ?? expr;
      case "Con":
      case "Literal":
        return expr;
      case "App":
        return applied(this.expr(expr.head), expr.args.map(this.argument, this), expr.span);
      case "Lambda":
        return this.under((inner) => ({
          ...expr,
          binders: expr.binders.map(inner.binder, inner),
          body: inner.expr(expr.body),
        }));
      case "Cast":
        return { ...expr, expr: this.expr(expr.expr), coercion: this.coercion(expr.coercion) };
      case "Annotated":
        return { ...expr, expr: this.expr(expr.expr), type: this.type(expr.type) };
      case "Let":
        return this.under((inner) => ({
          ...expr,
          binds: expr.binds.map((bind) => inner.enter(inner.bind(bind))),
          body: inner.expr(expr.body),
        }));
      case "LetRec":
        return this.under((inner) => ({
          ...expr,
          binds: expr.binds.map((bind) => inner.enter(bind)).map((bind) => inner.bind(bind)),
          body: inner.expr(expr.body),
        }));
      case "Case": {
        const alternatives = expr.alternatives.map(({ pattern, body, span }) =>
          this.under((inner) => ({ pattern: inner.pattern(pattern), body: inner.expr(body), span })),
        );
        return { ...expr, scrutinee: this.expr(expr.scrutinee), alternatives };
      }
      case "If":
        return {
          ...expr,
          condition: this.expr(expr.condition),
          consequent: this.expr(expr.consequent),
          alternative: this.expr(expr.alternative),
        };
      case "Tuple":
      case "List":
        return { ...expr, items: expr.items.map(this.expr, this) };
    }
  }

  type(type: Type): Type {
    switch (type.tag) {
      case "Var":
        return (this.values.get(`type ${type.name}`) as Type | undefined) ?? type;
      case "Con":
      case "Promoted":
        return { ...type, kindArgs: type.kindArgs?.map(this.type, this) };
      case "PromotedList":
        return { ...type, items: type.items.map(this.type, this) };
      case "App": {
        const [head, args] = [this.type(type.head), type.args.map(this.type, this)];
        return head.tag === "App" ? { ...head, args: [...head.args, ...args] } : { ...type, head, args };
      }
      case "Fun":
        return { ...type, from: this.type(type.from), to: this.type(type.to) };
      case "Forall":
        return this.under((inner) => ({
          ...type,
          binders: type.binders.map((binder) => inner.binder(binder)),
          body: inner.type(type.body),
        }));
      case "Qualified":
        return { ...type, context: type.context.map(this.equality, this), body: this.type(type.body) };
      case "Star":
      case "Wildcard":
      case "Unknown":
        return type;
    }
  }

  coercion(co: Coercion): Coercion {
    switch (co.tag) {
      case "Var":
        return (this.values.get(`coercion ${co.name}`) as Coercion | undefined) ?? co;
      case "Refl":
        return { ...co, type: this.type(co.type) };
      case "Inst": {
        const head = this.coercion(co.coercion);
        const isAxiom = head !== co.coercion && head.tag === "Var" && this.names.isTopLevel("coercion", head.name);
        return instantiated(head, co.types.map(this.type, this), isAxiom);
      }
      case "Sym":
      case "Decomp":
      case "Left":
      case "Right":
        return { ...co, coercion: this.coercion(co.coercion) };
      case "Trans":
        return { ...co, steps: co.steps.map(this.coercion, this) };
      case "Con":
      case "Promoted":
        return { ...co, kindArgs: co.kindArgs?.map(this.type, this), args: co.args.map(this.coercion, this) };
      case "App":
        return { ...co, fun: this.coercion(co.fun), arg: this.coercion(co.arg) };
      case "Forall":
        return this.under((inner) => ({
          ...co,
          binders: co.binders.map((binder) => inner.binder(binder)),
          body: inner.coercion(co.body),
        }));
      case "Qualified":
        return { ...co, left: this.coercion(co.left), right: this.coercion(co.right), body: this.coercion(co.body) };
      case "Let":
        return this.under((inner) => ({
          ...co,
          binds: co.binds.map((bind) => inner.enter(inner.bind(bind))),
          body: inner.coercion(co.body),
        }));
      case "Annotated":
        return { ...co, coercion: this.coercion(co.coercion), equality: this.equality(co.equality) };
      case "Hole":
        return co;
    }
  }

  /** Its right side and its type, but not its name. */
  bind<Written extends Bind>(bind: Written): Written {
    if (bind.tag === "CoercionBind") return { ...bind, coercion: this.coercion(bind.coercion) };
    const type = bind.type && this.type(bind.type);
    return bind.tag === "TypeBind" ? { ...bind, type } : { ...bind, type, value: this.expr(bind.value) };
  }

  private under<Result>(work: (inner: Substitution) => Result): Result {
    return work(new Substitution(this.names, this));
  }

  /** From here on, the name means this binder. */
  private enter<Written extends Named>(binder: Written): Written {
    if (binder.name === undefined) return binder;
    const name = this.names.isTopLevel(sortOf(binder), binder.name) ? this.names.fresh(binder.name) : binder.name;
    if (name === binder.name) this.values.delete(`${sortOf(binder)} ${name}`);
    else this.set(binder, { tag: "Var", name, span: binder.span });
    return { ...binder, name };
  }

  private binder<Written extends Binder>(binder: Written): Written {
    if (binder.tag === "TermBinder") return this.enter({ ...binder, type: binder.type && this.type(binder.type) });
    if (binder.tag === "TypeBinder") return this.enter({ ...binder, kind: binder.kind && this.type(binder.kind) });
    return this.enter({ ...binder, equality: binder.equality && this.equality(binder.equality) });
  }

  private pattern(pattern: Pattern): Pattern {
    if (pattern.tag === "ConPattern") return { ...pattern, binders: pattern.binders.map(this.binder, this) };
    return pattern.tag === "Literal" ? pattern : this.binder(pattern);
  }

  private argument(arg: Argument): Argument {
    if (arg.tag === "TypeArgument") return { ...arg, type: this.type(arg.type) };
    return arg.tag === "CoercionArgument" ? { ...arg, coercion: this.coercion(arg.coercion) } : this.expr(arg);
  }

  private equality(equality: Equality): Equality {
    return { ...equality, left: this.type(equality.left), right: this.type(equality.right) };
  }
}
