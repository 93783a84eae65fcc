/** Builds kinds, types and coercions. */
import { forallType, listType, transitivity, tupleType, typeApp, typeBinder } from "../core/build.js";
import { arrowName, listName, tupleName } from "../core/names.js";
import type { Span } from "../core/span.js";
import type { Argument, Coercion, Equality, Kind, SharingBind, Tagged, Type, TypeBinder } from "../core/tree.js";
import { type Actions, after, inside, unlessAlone } from "./actions.js";

type CoArgument = Coercion | Tagged<Argument, "TypeArgument">;

const forall = (span: Span, binders: TypeBinder[], body: Type): Type => forallType(binders, body, span);
const qualified = (span: Span, context: Equality[], _: string, body: Type): Type => ({
  tag: "Qualified",
  context,
  body,
  span,
});
const fun = (span: Span, from: Type, _: string, to: Type): Type => ({ tag: "Fun", from, to, span });
const applied = (span: Span, head: Type, args: Type[]): Type => typeApp(head, args, span);
const equality = (span: Span, left: Type, _: string, right: Type): Equality => ({ left, right, span });

export const typeActions: Actions = {
  KindAnnotation: after,
  Kind_arrow: (span, from: Kind, _: string, to: Kind): Kind => ({ tag: "KindArrow", from, to, span }),
  AKind_star: (span): Kind => ({ tag: "Star", span }),
  AKind_parenthesised: inside,
  TypeBinder_plain: (span, name: string) => typeBinder(name, span),
  TypeBinder_kinded: (span, _: string, name: string, kind: Kind) => typeBinder(name, span, kind),

  Type_forall: forall,
  Type_qualified: qualified,
  Type_function: fun,
  BType: unlessAlone(applied),
  TypeBeforeBy_forall: forall,
  TypeBeforeBy_qualified: qualified,
  TypeBeforeBy_function: fun,
  ApplicationBeforeBy: unlessAlone(applied),
  Quantifier: after,
  Context_several: inside,
  Context_single: (span, left: Type, tilde: string, right: Type) => [equality(span, left, tilde, right)],
  Equality: equality,
  AType_variable: (span, name: string): Type => ({ tag: "Var", name, span }),
  AType_constructor: (span, name: string): Type => ({ tag: "Con", name, span }),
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
    _tilde: string,
    right: Coercion,
    _close: string,
    _arrow: string,
    body: Coercion,
  ): Coercion => ({ tag: "Qualified", left, right, body, span }),
  Coercion_function: (span, from: Coercion, _: string, to: Coercion) => congruence(arrowName, [from, to], span),
  Chain: (span, steps: Coercion[]) => transitivity(steps, span),
  CoApplication_constructor: (span, name: string, args: Coercion[], rest: CoArgument[]) =>
    applyCoercion(span, congruence(name, args, span), rest),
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
  ACoercion_constructor: (span, name: string) => congruence(name, [], span),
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
