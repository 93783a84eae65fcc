/** Changes every name in a tree, whether it is bound or used there. */
import type {
  Argument,
  Axiom,
  Bind,
  Binder,
  Coercion,
  Constructor,
  Declaration,
  Equality,
  Expr,
  Instance,
  Pattern,
  SharingBind,
  Tagged,
  TermBind,
  TermBinder,
  Type,
  TypeBinder,
  TypeHead,
} from "./tree.js";

/** Each sort has names of its own. Axioms are coercions. */
export type NameSort = "term" | "constructor" | "type" | "typeVariable" | "coercion" | "query";

export class Renamer {
  constructor(private readonly newName: (sort: NameSort, name: string) => string) {}

  type(type: Type): Type {
    switch (type.tag) {
      case "Var":
        return this.named("typeVariable", type);
      case "Con":
      case "Promoted":
        return this.instantiated(type);
      case "PromotedList":
        return { ...type, items: type.items.map((item) => this.type(item)) };
      case "App":
        return { ...type, head: this.type(type.head), args: type.args.map((arg) => this.type(arg)) };
      case "Fun":
        return { ...type, from: this.type(type.from), to: this.type(type.to) };
      case "Forall":
        return { ...type, binders: this.typeBinders(type.binders), body: this.type(type.body) };
      case "Qualified":
        return { ...type, context: type.context.map((each) => this.equality(each)), body: this.type(type.body) };
      case "Star":
      case "Wildcard":
      case "Unknown":
        return type;
    }
  }

  coercion(co: Coercion): Coercion {
    switch (co.tag) {
      case "Refl":
        return { ...co, type: this.type(co.type) };
      case "Var":
        return this.named("coercion", co);
      case "Inst":
        return { ...co, coercion: this.coercion(co.coercion), types: co.types.map((type) => this.type(type)) };
      case "Sym":
      case "Decomp":
      case "Left":
      case "Right":
        return { ...co, coercion: this.coercion(co.coercion) };
      case "Trans":
        return { ...co, steps: co.steps.map((step) => this.coercion(step)) };
      case "Con":
      case "Promoted":
        return { ...this.instantiated(co), args: co.args.map((arg) => this.coercion(arg)) };
      case "App":
        return { ...co, fun: this.coercion(co.fun), arg: this.coercion(co.arg) };
      case "Forall":
        return { ...co, binders: this.typeBinders(co.binders), body: this.coercion(co.body) };
      case "Qualified":
        return { ...co, left: this.coercion(co.left), right: this.coercion(co.right), body: this.coercion(co.body) };
      case "Let":
        return { ...co, binds: co.binds.map((bind) => this.sharingBind(bind)), body: this.coercion(co.body) };
      case "Annotated":
        return { ...co, coercion: this.coercion(co.coercion), equality: this.equality(co.equality) };
      case "Hole":
        return co;
    }
  }

  expr(expr: Expr): Expr {
    switch (expr.tag) {
      case "Var":
        return this.named("term", expr);
      case "Con":
        return this.named("constructor", expr);
      case "Literal":
        return expr;
      case "App":
        return { ...expr, head: this.expr(expr.head), args: expr.args.map((arg) => this.argument(arg)) };
      case "Lambda":
        return { ...expr, binders: expr.binders.map((binder) => this.binder(binder)), body: this.expr(expr.body) };
      case "Cast":
        return { ...expr, expr: this.expr(expr.expr), coercion: this.coercion(expr.coercion) };
      case "Annotated":
        return { ...expr, expr: this.expr(expr.expr), type: this.type(expr.type) };
      case "Let":
        return { ...expr, binds: expr.binds.map((bind) => this.bind(bind)), body: this.expr(expr.body) };
      case "LetRec":
        return { ...expr, binds: expr.binds.map((bind) => this.termBind(bind)), body: this.expr(expr.body) };
      case "Case":
        return {
          ...expr,
          scrutinee: this.expr(expr.scrutinee),
          alternatives: expr.alternatives.map(({ pattern, body, span }) => ({
            pattern: this.pattern(pattern),
            body: this.expr(body),
            span,
          })),
        };
      case "If":
        return {
          ...expr,
          condition: this.expr(expr.condition),
          consequent: this.expr(expr.consequent),
          alternative: this.expr(expr.alternative),
        };
      case "Tuple":
      case "List":
        return { ...expr, items: expr.items.map((item) => this.expr(item)) };
    }
  }

  /** The names that are derived, such as a newtype's axiom's, are in no tree, and stay behind. */
  declaration(declaration: Declaration): Declaration {
    switch (declaration.tag) {
      case "Data":
      case "Newtype":
        return this.withConstructors(this.head(declaration));
      case "DataInstance":
      case "NewtypeInstance":
        return this.withConstructors({ ...declaration, left: this.type(declaration.left) });
      case "Synonym":
        return { ...this.head(declaration), type: this.type(declaration.type) };
      case "Family":
        return { ...this.head(declaration), equations: declaration.equations?.map((each) => this.equation(each)) };
      case "DataFamily":
        return this.head(declaration);
      case "Roles":
        return this.named("type", declaration);
      case "Axiom":
      case "Instance":
        return this.equation(declaration);
      case "Extern":
      case "Signature":
        return { ...this.named("term", declaration), type: this.type(declaration.type) };
      case "Binding":
        return { ...this.named("term", declaration), value: this.expr(declaration.value) };
      case "Query":
        return this.query(this.named("query", declaration));
      case "Unreadable":
        return declaration;
    }
  }

  /** Leaves the query's own name alone. */
  query(query: Tagged<Declaration, "Query">): Tagged<Declaration, "Query"> {
    return {
      ...query,
      binders: this.typeBinders(query.binders),
      givens: query.givens.map((given) => this.named("coercion", this.equality(given))),
      wanteds: query.wanteds.map((wanted) => ({ ...this.equality(wanted), by: wanted.by && this.coercion(wanted.by) })),
    };
  }

  private named<Named extends { readonly name: string | undefined }>(sort: NameSort, node: Named): Named {
    return node.name === undefined ? node : { ...node, name: this.newName(sort, node.name) };
  }

  private head<Head extends TypeHead>(head: Head): Head {
    return {
      ...this.named("type", head),
      kindBinders: head.kindBinders && this.typeBinders(head.kindBinders),
      binders: this.typeBinders(head.binders),
      kind: head.kind && this.type(head.kind),
    };
  }

  private withConstructors<Data extends { readonly constructors: readonly Constructor[] }>(data: Data): Data {
    const constructors = data.constructors.map((con) => ({
      ...this.named("constructor", con),
      ...(con.tag === "Fields" ? { fields: con.fields.map((each) => this.type(each)) } : { type: this.type(con.type) }),
    }));
    return { ...data, constructors };
  }

  private equation(equation: Axiom | Instance): Axiom | Instance {
    if (equation.tag === "Instance") return this.equality(equation);
    return this.equality({ ...this.named("coercion", equation), binders: this.typeBinders(equation.binders) });
  }

  private equality<Written extends Equality>(equality: Written): Written {
    return { ...equality, left: this.type(equality.left), right: this.type(equality.right) };
  }

  private typeBinders(binders: readonly TypeBinder[]): TypeBinder[] {
    return binders.map((binder) => this.typeBinder(binder));
  }

  private typeBinder(binder: TypeBinder): TypeBinder {
    return { ...this.named("typeVariable", binder), kind: binder.kind && this.type(binder.kind) };
  }

  private instantiated<Head extends Tagged<Type, "Con" | "Promoted">>(head: Head): Head {
    const named = this.named(head.tag === "Con" ? "type" : "constructor", head);
    return head.kindArgs ? { ...named, kindArgs: head.kindArgs.map((arg) => this.type(arg)) } : named;
  }

  private argument(arg: Argument): Argument {
    if (arg.tag === "TypeArgument") return { ...arg, type: this.type(arg.type) };
    return arg.tag === "CoercionArgument" ? { ...arg, coercion: this.coercion(arg.coercion) } : this.expr(arg);
  }

  private binder(binder: Binder): Binder {
    if (binder.tag === "TermBinder") return this.termBinder(binder);
    if (binder.tag === "TypeBinder") return this.typeBinder(binder);
    return { ...this.named("coercion", binder), equality: binder.equality && this.equality(binder.equality) };
  }

  private termBinder(binder: TermBinder): TermBinder {
    return { ...this.named("term", binder), type: binder.type && this.type(binder.type) };
  }

  private pattern(pattern: Pattern): Pattern {
    if (pattern.tag !== "ConPattern") return pattern.tag === "Literal" ? pattern : this.termBinder(pattern);
    return { ...this.named("constructor", pattern), binders: pattern.binders.map((binder) => this.binder(binder)) };
  }

  private bind(bind: Bind): Bind {
    return bind.tag === "TermBind" ? this.termBind(bind) : this.sharingBind(bind);
  }

  private termBind(bind: TermBind): TermBind {
    return { ...this.named("term", bind), type: bind.type && this.type(bind.type), value: this.expr(bind.value) };
  }

  private sharingBind(bind: SharingBind): SharingBind {
    return bind.tag === "TypeBind"
      ? { ...this.named("typeVariable", bind), type: this.type(bind.type) }
      : { ...this.named("coercion", bind), coercion: this.coercion(bind.coercion) };
  }
}
