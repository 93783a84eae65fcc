/** Written types: names are resolved, synonyms expanded and kinds inferred. */

import { freeTypeVariables, type NamedType } from "../../core/dependencies.js";
import { none } from "../../core/lists.js";
import { consName, listName } from "../../core/names.js";
import { count, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { ImplicitBinder, Sugar, Type } from "../../core/sugar.js";
import type { Equality, Tagged, TypeBinder } from "../../core/tree.js";
import { showType } from "../../types/display.js";
import { kindOf, unknownKind } from "../../types/kinds.js";
import { telescope, zonk } from "../../types/substitution.js";
import {
  app,
  apps,
  boundLevel,
  type Equation,
  forall,
  fun,
  Has,
  type Kind,
  qualified,
  Rigid,
  star,
  type Ty,
} from "../../types/types.js";
import { inDependencyOrder } from "../../types/variables.js";
import { type DataConstructor, kindVariablesOf } from "../scope/entities.js";
import { applyNamed, applyType, type Instantiated, requireKind, requireSaturated } from "./apply-type.js";
import type { TypeContext } from "./context.js";
import { closeKinds, requireWellScoped, wildcardsOf } from "./open-kinds.js";

export function readType(cx: TypeContext, type: Type): Ty {
  switch (type.tag) {
    case "Var": {
      const found = cx.types.get(type.name);
      if (!found) throw new Problem("unbound", type.span, `the type variable \`${type.name}\` is not in scope`);
      return shown(cx, type.name, type.span, found);
    }
    case "Con":
    case "Promoted":
      return readApplication(cx, type, none, type.span);
    case "App":
      return readApplication(cx, type.head, type.args, type.span);
    case "Fun":
      return fun(readValueType(cx, type.from), readValueType(cx, type.to));
    case "Forall":
      return readForall(cx, type.binders, type.body, type.span, type.binders.some(isImplicit) ? "any" : "written");
    case "Qualified":
      return qualified(readContext(cx, type.context), readValueType(cx, type.body));
    case "Constrained":
      return qualified([readValueType(cx, type.constraint)], readValueType(cx, type.body));
    case "Kinded":
      return readTypeOfKind(cx, type.type, readKind(cx, type.kind));
    case "Star":
      return star;
    case "PromotedList":
      return readPromotedList(cx, type);
    case "Wildcard":
      return cx.readWildcard?.(type.span) ?? shown(cx, "_", type.span, cx.newMeta(cx.newKind()));
    case "Unknown": {
      if (!cx.unknowns)
        throw new Problem("unbound", type.span, `\`?${type.name}\` may appear only in the wanteds of a query`);
      const meta = cx.unknowns.get(type.name) ?? cx.newMeta(cx.newKind(), type.name);
      cx.unknowns.set(type.name, meta);
      return shown(cx, type.name, type.span, meta);
    }
  }
}

function shown<Found extends Ty>(cx: TypeContext, name: string, span: Span, type: Found): Found {
  cx.observe?.({ sort: "type", name, span, type });
  return type;
}

export function readTypeOfKind(cx: TypeContext, type: Type, kind: Kind): Ty {
  return requireKind(cx, readType(cx, type), kind, type.span);
}

export function readValueType(cx: TypeContext, type: Type): Ty {
  return requireKind(cx, readType(cx, type), star, type.span);
}

export function readKind(cx: TypeContext, kind: Type): Kind {
  return readValueType(cx, kind);
}

/** The `@` arguments that are left out, or written as `_`, are inferred. */
export function readNamed(cx: TypeContext, named: NamedType): Instantiated {
  const entity = cx.globals.typeEntity(named);
  const [variables, written] = [kindVariablesOf(entity), named.kindArgs ?? none];
  if (written.length > variables.length) {
    const message = `\`${named.name}\` takes ${count(variables.length, "`@` argument")}, but has ${written.length}`;
    throw new Problem("kind", named.span, message);
  }
  if (variables.length === 0) return { entity, kinds: none };
  const own = written.length === 0 ? cx.monomorphic?.get(entity) : undefined;
  const kinds =
    own ??
    telescope(variables, ({ name }, kind, i) =>
      i < written.length && written[i].tag !== "Wildcard"
        ? readTypeOfKind(cx, written[i], kind)
        : openKind(cx, kind, name),
    );
  return { entity, kinds };
}

export function openKind(cx: TypeContext, kind: Kind, name: string): Ty {
  const unknown = unknownKind(cx.current.level, kind, name);
  cx.unkinded.push(unknown);
  return unknown;
}

function readPromotedList(cx: TypeContext, { items, span }: Tagged<Type, "PromotedList">): Ty {
  const { globals } = cx;
  const kind = openKind(cx, star, "k");
  const types = items.map((item) => readTypeOfKind(cx, item, kind));
  requireMonotypes(cx, types, span);
  const [nil, cons] = [listName, consName].map((name) =>
    app(globals.promoted(globals.builtinConstructors.get(name) as DataConstructor, span), kind),
  );
  return types.reduceRight<Ty>((tail, item) => apps(cons, [item, tail]), nil);
}

export function readEquality(cx: TypeContext, equality: Equality<Sugar>): Equation {
  const left = readType(cx, equality.left);
  const right = readTypeOfKind(cx, equality.right, kindOf(left));
  requireMonotypes(cx, [left, right], equality.span);
  return { left, right, role: equality.role };
}

/** Nothing is ever learnt about a given, so a `_` in one could only be guessed. */
function readContext(cx: TypeContext, context: readonly Equality<Sugar>[]): Equation[] {
  return context.map((equality) => {
    const equation = readEquality(cx, equality);
    if (!cx.policies.allowsUnknownsInContexts)
      for (const side of [equation.left, equation.right]) requireClosed(side, equality.span);
    return equation;
  });
}

/** Haskell allows `forall` and contexts only to the left and right of arrows. */
export function requireMonotypes(cx: TypeContext, types: readonly Ty[], span: Span): void {
  const polytype = cx.policies.isPredicative && types.find((type) => type.flags & Has.polytype);
  if (polytype)
    throw new Problem("kind", span, `Haskell does not allow the polymorphic type \`${showType(polytype)}\` here`);
}

export function bindTypeVariable(cx: TypeContext, binder: TypeBinder, level: number): Rigid {
  const variable = new Rigid(binder.name, binder.kind ? readKind(cx, binder.kind) : cx.newKind(), level);
  if (variable.kind.flags & Has.meta) cx.unkinded.push(variable);
  cx.types.bind(binder.name, variable);
  return shown(cx, binder.name, binder.span, variable);
}

function isImplicit(binder: TypeBinder): binder is ImplicitBinder {
  return "isImplicit" in binder;
}

/** Implicit binders are put in an order in which each kind mentions only those before it. */
function readForall(
  cx: TypeContext,
  binders: readonly TypeBinder[],
  written: Type,
  span: Span,
  order: "written" | "any",
): Ty {
  const mark = cx.types.mark;
  const bound = binders.map((binder) => bindTypeVariable(cx, binder, boundLevel));
  const body = readValueType(cx, written);
  cx.types.restore(mark);
  const variables = order === "any" ? inDependencyOrder(bound) : bound;
  requireWellScoped(variables, span);
  return body.tag === "Forall" && written.tag === "Forall"
    ? forall([...variables, ...body.binders], body.body)
    : forall(variables, body);
}

export interface Signature {
  readonly type: Ty;
  /** Whether its outermost variables are its own, and so scope over the definition. */
  readonly bindsVariables: boolean;
  readonly span: Span;
}

/** A type whose free variables are bound implicitly. The kinds of its variables are left open. */
export function readQuantified(cx: TypeContext, written: Type): Ty {
  return readForall(cx, implicitBinders(cx, written), written, written.span, "any");
}

function implicitBinders(cx: TypeContext, written: Type): readonly TypeBinder[] {
  return cx.policies.quantifiesImplicitly
    ? freeTypeVariables([written]).filter(({ name }) => !cx.types.get(name))
    : none;
}

export function readSignature(cx: TypeContext, written: Type): Signature {
  const [from, implicit] = [cx.unkinded.length, implicitBinders(cx, written)];
  const type = closeKinds(cx, readForall(cx, implicit, written, written.span, "any"), from);
  return { type, bindsVariables: written.tag === "Forall" || implicit.length > 0, span: written.span };
}

function readApplication(cx: TypeContext, head: Type, written: readonly Type[], span: Span): Ty {
  if (head.tag === "App") return readApplication(cx, head.head, head.args.concat(written), span);
  if (head.tag !== "Con" && head.tag !== "Promoted") {
    const fun = readType(cx, head);
    return applyType(cx, fun, readArguments(cx, written, span), written);
  }
  const named = readNamed(cx, head);
  if (cx.observe && named.entity.tag === "Con" && !cx.globals.classes.has(named.entity))
    shown(cx, head.name, head.span, named.entity);
  requireSaturated(named.entity, head.name, written.length, span);
  return applyNamed(cx, named, readArguments(cx, written, span), written);
}

function readArguments(cx: TypeContext, written: readonly Type[], span: Span): readonly Ty[] {
  if (written.length === 0) return none;
  const args = written.map((arg) => readType(cx, arg));
  requireMonotypes(cx, args, span);
  return args;
}

/** A declaration's type is used by others before anything could infer a `_` in it. Its kinds may still be open. */
export function requireClosed(type: Ty, span: Span): Ty {
  if (wildcardsOf(type).some((meta) => zonk(meta).flags & Has.meta)) throw leftOpen(span);
  return type;
}

/** The final form of a declaration's type, once its open kinds have been settled. */
export function requireKnown(unzonked: Ty, span: Span): Ty {
  const type = zonk(unzonked);
  if (type.flags & Has.meta) throw leftOpen(span);
  return type;
}

function leftOpen(span: Span): Problem {
  return new Problem("bad-declaration", span, "a type cannot be left to be inferred here: write it out");
}
