/** Finds the forms that today's FC has and the FC of 2008 lacks. */
import type { Span } from "./span.js";
import type {
  Alternative,
  Argument,
  Bind,
  Binder,
  Coercion,
  Constructor,
  Declaration,
  Equality,
  Kind,
  Tagged,
  Type,
  TypeHead,
  WithRole,
} from "./tree.js";

export interface Feature {
  /** A noun phrase, for a message. */
  readonly what: string;
  readonly span: Span;
}

type Found = Feature | undefined;

/** The first such form in a declaration. `phantom` is a name, so it is none. */
export function modernFeature(declaration: Declaration): Found {
  const { span } = declaration;
  switch (declaration.tag) {
    case "Newtype":
      return { what: "a newtype", span };
    case "DataFamily":
      return { what: "a data family", span };
    case "DataInstance":
    case "NewtypeInstance":
      return { what: "an instance of a data family", span };
    case "Roles":
      return { what: "a role annotation", span };
    case "Family":
      return declaration.equations ? { what: "a closed family", span } : inHead(declaration);
    case "Data":
      return inHead(declaration) ?? first(declaration.constructors, inConstructor);
    case "Synonym":
      return inHead(declaration) ?? inType(declaration.type);
    case "Axiom":
      return first(declaration.binders, inBinder) ?? inEquality(declaration);
    case "Instance":
      return inEquality(declaration);
    case "Extern":
    case "Signature":
      return inType(declaration.type);
    case "Binding":
      return inTerm(declaration.value);
    case "Query":
      return (
        first(declaration.binders, inBinder) ??
        first(declaration.givens, inEquality) ??
        first(declaration.wanteds, (wanted) => inEquality(wanted) ?? (wanted.by && inCoercion(wanted.by)))
      );
    case "Unreadable":
      return undefined;
  }
}

function first<Item>(items: readonly Item[], find: (item: Item) => Found): Found {
  for (let i = 0; i < items.length; i++) {
    const found = find(items[i]);
    if (found) return found;
  }
  return undefined;
}

function inHead({ kindBinders, binders, kind }: TypeHead): Found {
  if (kindBinders?.length) return { what: "an `@` binder", span: kindBinders[0].span };
  return first(binders, inBinder) ?? (kind && inKind(kind));
}

function inConstructor(con: Constructor): Found {
  return con.tag === "Fields" ? first(con.fields, inType) : inType(con.type);
}

function inKind(kind: Kind): Found {
  if (kind.tag === "Fun") return inKind(kind.from) ?? inKind(kind.to);
  return kind.tag === "Star" ? undefined : { what: "a kind made of more than `*` and `->`", span: kind.span };
}

function inSign({ role, span }: WithRole & { readonly span: Span }): Found {
  return role && { what: "a representational equality", span };
}

function inEquality(equality: Equality): Found {
  return inType(equality.left) ?? inSign(equality) ?? inType(equality.right);
}

function inNamed({ tag, kindArgs, span }: Tagged<Type, "Con" | "Promoted">): Found {
  if (tag === "Promoted") return { what: "a promoted constructor", span };
  return kindArgs?.length ? { what: "an `@` argument of a type", span: kindArgs[0].span } : undefined;
}

function inType(type: Type): Found {
  switch (type.tag) {
    case "Con":
    case "Promoted":
      return inNamed(type);
    case "App":
      return inType(type.head) ?? first(type.args, inType);
    case "Fun":
      return inType(type.from) ?? inType(type.to);
    case "Forall":
      return first(type.binders, inBinder) ?? inType(type.body);
    case "Qualified":
      return first(type.context, inEquality) ?? inType(type.body);
    case "Star":
      return { what: "`*` as a type", span: type.span };
    case "PromotedList":
      return { what: "a promoted list", span: type.span };
    case "Var":
    case "Wildcard":
    case "Unknown":
      return undefined;
  }
}

function inCoercion(co: Coercion): Found {
  switch (co.tag) {
    case "Refl":
      return inType(co.type);
    case "Inst":
      return inCoercion(co.coercion) ?? first(co.types, inType);
    case "Sym":
    case "Decomp":
    case "Left":
    case "Right":
      return inCoercion(co.coercion);
    case "Trans":
      return first(co.steps, inCoercion);
    case "Con":
    case "Promoted":
      return inNamed(co) ?? first(co.args, inCoercion);
    case "App":
      return inCoercion(co.fun) ?? inCoercion(co.arg);
    case "Forall":
      return first(co.binders, inBinder) ?? inCoercion(co.body);
    case "Qualified":
      return inCoercion(co.left) ?? inSign(co) ?? inCoercion(co.right) ?? inCoercion(co.body);
    case "Let":
      return first(co.binds, inBind) ?? inCoercion(co.body);
    case "Annotated":
      return inCoercion(co.coercion) ?? inEquality(co.equality);
    case "Var":
    case "Hole":
      return undefined;
  }
}

function inBinder(binder: Binder): Found {
  if (binder.tag === "TypeBinder") return binder.kind && inKind(binder.kind);
  if (binder.tag === "TermBinder") return binder.type && inType(binder.type);
  return binder.equality && inEquality(binder.equality);
}

function inBind(bind: Bind): Found {
  if (bind.tag === "TermBind") return (bind.type && inType(bind.type)) ?? inTerm(bind.value);
  return bind.tag === "TypeBind" ? inType(bind.type) : inCoercion(bind.coercion);
}

function inAlternative({ pattern, body }: Alternative): Found {
  if (pattern.tag === "Literal") return inTerm(body);
  return (pattern.tag === "ConPattern" ? first(pattern.binders, inBinder) : inBinder(pattern)) ?? inTerm(body);
}

function inTerm(term: Argument): Found {
  switch (term.tag) {
    case "Var":
    case "Con":
    case "Literal":
      return undefined;
    case "App":
      return inTerm(term.head) ?? first(term.args, inTerm);
    case "TypeArgument":
      return inType(term.type);
    case "CoercionArgument":
      return inCoercion(term.coercion);
    case "Lambda":
      return first(term.binders, inBinder) ?? inTerm(term.body);
    case "Cast":
      return inTerm(term.expr) ?? inCoercion(term.coercion);
    case "Annotated":
      return inTerm(term.expr) ?? inType(term.type);
    case "Let":
    case "LetRec":
      return first(term.binds, inBind) ?? inTerm(term.body);
    case "Case":
      return inTerm(term.scrutinee) ?? first(term.alternatives, inAlternative);
    case "If":
      return inTerm(term.condition) ?? inTerm(term.consequent) ?? inTerm(term.alternative);
    case "Tuple":
    case "List":
      return first(term.items, inTerm);
  }
}
