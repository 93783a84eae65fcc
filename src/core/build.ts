/** Shorthands for building trees. */
import { listName, NameSupply, tupleName } from "./names.js";
import { nowhere, type Span } from "./span.js";
import type {
  Argument,
  Binder,
  Coercion,
  Constructor,
  Declaration,
  Expr,
  Extension,
  Kind,
  Plain,
  Tagged,
  Type,
  TypeBinder,
  TypeHead,
} from "./tree.js";

export const star: Kind = { tag: "Star", span: nowhere };

export function typeVar(name: string, span: Span = nowhere): Type {
  return { tag: "Var", name, span };
}

export function typeCon<X extends Extension = Plain>(
  name: string,
  args: readonly Type<X>[] = [],
  span: Span = nowhere,
): Type<X> {
  return typeApp<X>({ tag: "Con", name, span }, args, span);
}

export function typeApp<X extends Extension = Plain>(head: Type<X>, args: readonly Type<X>[], span: Span): Type<X> {
  return args.length === 0 ? head : { tag: "App", head, args, span };
}

export function listType(element: Type, span: Span = nowhere): Type {
  return typeCon(listName, [element], span);
}

export function tupleType(items: readonly Type[], span: Span = nowhere): Type {
  return typeCon(tupleName(items.length), items, span);
}

export function functionType<X extends Extension = Plain>(
  parameters: readonly Type<X>[],
  result: Type<X>,
  span: Span = nowhere,
): Type<X> {
  return parameters.reduceRight<Type<X>>((to, from) => ({ tag: "Fun", from, to, span }), result);
}

export function forallType<X extends Extension = Plain>(
  binders: readonly TypeBinder[],
  body: Type<X>,
  span: Span = nowhere,
): Type<X> {
  return binders.length === 0 ? body : { tag: "Forall", binders, body, span };
}

export function typeBinder(name: string, span: Span = nowhere, kind?: Kind): TypeBinder {
  return { tag: "TypeBinder", name, kind, span };
}

/** A declared type applied to its own parameters, with binders for them all: the `@` ones first. */
export function appliedHead(head: TypeHead, span: Span): { binders: TypeBinder[]; type: Type } {
  const written = head.kindBinders ? [...head.kindBinders, ...head.binders] : head.binders;
  // JSON may name several parameters `_`. No field mentions those, but the result has to.
  const names = new NameSupply(new Set(written.map(({ name }) => name)));
  const binders = written.map((binder) => (binder.name === "_" ? { ...binder, name: names.fresh("_") } : binder));
  const args = binders.map(({ name }) => typeVar(name, span));
  const kindArgs = args.splice(0, head.kindBinders?.length ?? 0);
  if (kindArgs.length === 0) return { binders, type: typeCon(head.name, args, span) };
  return { binders, type: typeApp({ tag: "Con", name: head.name, kindArgs, span }, args, span) };
}

/** The type of a constructor, however it is written. */
export function signatureOfConstructor(data: Tagged<Declaration, "Data" | "Newtype">, con: Constructor): Type {
  if (con.tag === "Signature") return con.type;
  const { binders, type } = appliedHead(data, con.span);
  return forallType(binders, functionType(con.fields, type, con.span), con.span);
}

export function variable(name: string, span: Span): Expr {
  return { tag: "Var", name, span };
}

export function application<X extends Extension = Plain>(
  head: Expr<X>,
  args: readonly Argument<X>[],
  span: Span,
): Expr<X> {
  return args.length === 0 ? head : { tag: "App", head, args, span };
}

export function lambda<X extends Extension = Plain>(binders: readonly Binder<X>[], body: Expr<X>, span: Span): Expr<X> {
  return binders.length === 0 ? body : { tag: "Lambda", binders, body, span };
}

export function transitivity(steps: readonly Coercion[], span: Span): Coercion {
  return steps.length === 1 ? steps[0] : { tag: "Trans", steps, span };
}
