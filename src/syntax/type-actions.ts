/** Builds kinds, types and coercions. */
import { forallType, listType, transitivity, tupleType, typeApp, typeBinder } from "../core/build.js";
import { arrowName, consName, listName, starName, tupleName } from "../core/names.js";
import type { Span } from "../core/span.js";
import type {
  Argument,
  Coercion,
  Equality,
  Kind,
  SharingBind,
  Tagged,
  Type,
  TypeBinder,
  WithRole,
} from "../core/tree.js";
import { type Actions, after, inside, unlessAlone } from "./actions.js";

type TypeArgument = Tagged<Argument, "TypeArgument">;
type CoArgument = Coercion | TypeArgument;
type NamedType = Tagged<Type, "Con" | "Promoted">;

const typesOf = (args: readonly TypeArgument[]): Type[] => args.map(({ type }) => type);
const forall = (span: Span, binders: TypeBinder[], body: Type): Type => forallType(binders, body, span);
const qualified = (span: Span, context: Equality[], _: string, body: Type): Type => ({
  tag: "Qualified",
  context,
  body,
  span,
});
const fun = (span: Span, from: Type, _: string, to: Type): Type => ({ tag: "Fun", from, to, span });
const promoted = (name: string, args: Type[], span: Span): Type => typeApp({ tag: "Promoted", name, span }, args, span);

function applied(span: Span, head: Type, args: Type[], tail?: Type): Type {
  if (!tail) return typeApp(head, args, span);
  const first = typeApp(head, args, { start: span.start, end: (args.at(-1) ?? head).span.end });
  return promoted(consName, [first, tail], span);
}

/** Gives an equality the role of its sign. `~` leaves no trace. */
export function withSign<Written extends WithRole>(sign: string, written: Written): Written {
  return sign === "~" || sign === "∼" ? written : { ...written, role: "representational" };
}

const equality = (span: Span, left: Type, sign: string, right: Type) => withSign<Equality>(sign, { left, right, span });

/** In a kind, `Type` is `*` whatever the file declares. The kinds of binders inside it have been here already. */
function asKind(type: Type): Kind {
  switch (type.tag) {
    case "Con":
    case "Promoted":
      if (type.kindArgs) return { ...type, kindArgs: type.kindArgs.map(asKind) };
      return type.tag === "Con" && type.name === starName ? { tag: "Star", span: type.span } : type;
    case "PromotedList":
      return { ...type, items: type.items.map(asKind) };
    case "App":
      return { ...type, head: asKind(type.head), args: type.args.map(asKind) };
    case "Fun":
      return { ...type, from: asKind(type.from), to: asKind(type.to) };
    case "Forall":
      return { ...type, body: asKind(type.body) };
    case "Qualified": {
      const context = type.context.map((each) => ({ ...each, left: asKind(each.left), right: asKind(each.right) }));
      return { ...type, context, body: asKind(type.body) };
    }
    case "Var":
    case "Star":
    case "Wildcard":
    case "Unknown":
      return type;
  }
}

export const typeActions: Actions = {
  KindAnnotation: after,
  Kind: (_, type: Type) => asKind(type),
  TypeBinder_plain: (span, name: string) => typeBinder(name, span),
  TypeBinder_kinded: (span, _: string, name: string, kind: Kind) => typeBinder(name, span, kind),

  Type_forall: forall,
  Type_qualified: qualified,
  Type_function: fun,
  BType: unlessAlone(applied),
  TypeBefore_forall: forall,
  TypeBefore_qualified: qualified,
  TypeBefore_function: fun,
  BTypeBefore: unlessAlone(applied),
  Tail: after,
  Instantiated: (span, named: NamedType, args: TypeArgument[]): Type => ({ ...named, kindArgs: typesOf(args), span }),
  Quantifier: after,
  Context_several: inside,
  Context_single: (span, left: Type, tilde: string, right: Type) => [equality(span, left, tilde, right)],
  Equality: equality,
  AType_variable: (span, name: string): Type => ({ tag: "Var", name, span }),
  NamedType_constructor: (span, name: string): Type => ({ tag: "Con", name, span }),
  NamedType_promoted: (span, _: string, name: string) => promoted(name, [], span),
  AType_promotedTuple: (span, _tick: string, _open: string, first: Type, _: string[], rest: Type[]) =>
    promoted(tupleName(rest.length + 1), [first, ...rest], span),
  AType_promotedList: (span, _tick: string, _: string, items: Type[]): Type => ({ tag: "PromotedList", items, span }),
  AType_star: (span): Type => ({ tag: "Star", span }),
  AType_parenthesised: (span, _: string, items: Type[]) => (items.length === 1 ? items[0] : tupleType(items, span)),
  AType_list: (span, _: string, element: Type) => listType(element, span),
  AType_wildcard: (span): Type => ({ tag: "Wildcard", span }),
  AType_unknown: (span, text: string): Type => ({ tag: "Unknown", name: text.slice(1), span }),
  ArrowConstructor: () => arrowName,
  SpecialConstructor_tuple: (_, _open: string, commas: string[]) => tupleName(commas.length + 1),
  SpecialConstructor_list: () => listName,
  TypeArgument: (span, _: string, type: Type): Argument => ({ tag: "TypeArgument", type, span }),
};

function congruence(name: string, args: Coercion[], span: Span): Coercion {
  return { tag: "Con", name, args, span };
}

/** Neighbouring type arguments go into one `Inst`. */
function applyCoercion(span: Span, head: Coercion, args: readonly CoArgument[]): Coercion {
  let result = head;
  let types: Type[] = [];
  args.forEach((arg, i) => {
    const soFar = i === args.length - 1 ? span : { start: span.start, end: arg.span.end };
    if (arg.tag !== "TypeArgument") result = { tag: "App", fun: result, arg, span: soFar };
    else if (types.push(arg.type) && args[i + 1]?.tag !== "TypeArgument") {
      result = { tag: "Inst", coercion: result, types, span: soFar };
      types = [];
    }
  });
  return result;
}

export const coercionActions: Actions = {
  Coercion_forall: (span, binders: TypeBinder[], body: Coercion): Coercion =>
    binders.length === 0 ? body : { tag: "Forall", binders, body, span },
  Coercion_let: (span, _let: string, binds: SharingBind[], _in: string, body: Coercion): Coercion => ({
    tag: "Let",
    binds,
    body,
    span,
  }),
  Coercion_qualified: (
    span,
    _open: string,
    left: Coercion,
    sign: string,
    right: Coercion,
    _close: string,
    _arrow: string,
    body: Coercion,
  ): Coercion => withSign<Tagged<Coercion, "Qualified">>(sign, { tag: "Qualified", left, right, body, span }),
  Coercion_function: (span, from: Coercion, _: string, to: Coercion) => congruence(arrowName, [from, to], span),
  Chain: (span, steps: Coercion[]) => transitivity(steps, span),
  CoApplication_constructor: (
    span,
    { tag, name }: NamedType,
    types: TypeArgument[],
    args: Coercion[],
    rest: CoArgument[],
  ) => {
    if (types.length === 0) return applyCoercion(span, { tag, name, args, span }, rest);
    // Only its declaration tells whether `T @t` gives `T` an `@` argument or instantiates a `forall`.
    if (tag === "Con" && args.length === 0) return applyCoercion(span, congruence(name, args, span), types);
    return applyCoercion(span, { tag, name, kindArgs: typesOf(types), args, span }, rest);
  },
  CoApplication_other: unlessAlone(applyCoercion),
  CoHead_sym: (span, _: string, coercion: Coercion): Coercion => ({ tag: "Sym", coercion, span }),
  CoHead_left: (span, _: string, coercion: Coercion): Coercion => ({ tag: "Left", coercion, span }),
  CoHead_right: (span, _: string, coercion: Coercion): Coercion => ({ tag: "Right", coercion, span }),
  CoHead_decomp: (span, _: string, index: string, coercion: Coercion): Coercion => ({
    tag: "Decomp",
    index: Math.min(Number(index), Number.MAX_SAFE_INTEGER),
    coercion,
    span,
  }),
  ACoercion_refl: (span, _: string, type: Type): Coercion => ({ tag: "Refl", type, span }),
  ACoercion_hole: (span, text: string): Coercion => ({ tag: "Hole", name: text.slice(1) || undefined, span }),
  ACoercion_variable: (span, name: string): Coercion => ({ tag: "Var", name, span }),
  ACoercion_constructor: (span, { tag, name }: NamedType): Coercion => ({ tag, name, args: [], span }),
  ACoercion_annotated: (span, _open: string, coercion: Coercion, _: string, equality: Equality): Coercion => ({
    tag: "Annotated",
    coercion,
    equality,
    span,
  }),
  ACoercion_parenthesised: (span, _: string, items: Coercion[]): Coercion => {
    if (items.length > 1) return congruence(tupleName(items.length), items, span);
    // The brackets of a chain are part of it: a replacement for the chain takes their place too.
    return items[0].tag === "Trans" ? { ...items[0], span } : items[0];
  },
  ACoercion_list: (span, _: string, element: Coercion) => congruence(listName, [element], span),
  SharingBind_coercion: (span, _at: string, name: string, _: string, coercion: Coercion): SharingBind => ({
    tag: "CoercionBind",
    name,
    coercion,
    span,
  }),
  SharingBind_type: (span, _at: string, name: string, _: string, type: Type): SharingBind => ({
    tag: "TypeBind",
    name,
    type,
    span,
  }),
};
