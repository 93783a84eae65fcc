/** Written types: names are resolved, synonyms expanded and kinds inferred. */

import { freeTypeVariables } from "../../core/dependencies.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Sugar, Type } from "../../core/sugar.js";
import type { Equality, TypeBinder } from "../../core/tree.js";
import { showType } from "../../types/display.js";
import { children } from "../../types/inspect.js";
import { defaultKind, kindOf } from "../../types/kinds.js";
import { zonk } from "../../types/substitution.js";
import type { Kind } from "../../types/types.js";
import { boundLevel, type Equation, forall, fun, Has, qualified, Rigid, star, type Ty } from "../../types/types.js";
import type { TypeEntity } from "../scope/entities.js";
import { applyType, requireKind, requireSaturated } from "./apply-type.js";
import type { TypeContext } from "./context.js";

export function readType(cx: TypeContext, type: Type): Ty {
  switch (type.tag) {
    case "Var": {
      const found = cx.types.get(type.name);
      if (!found) throw new Problem("unbound", type.span, `the type variable \`${type.name}\` is not in scope`);
      return found;
    }
    case "Con": {
      const entity = cx.globals.typeEntity(type.name, type.span);
      return entity.tag === "Con" ? entity : readApplication(cx, type, [], type.span);
    }
    case "App":
      return readApplication(cx, type.head, type.args, type.span);
    case "Fun":
      return fun(readValueType(cx, type.from), readValueType(cx, type.to));
    case "Forall":
      return readForall(cx, type.binders, type.body);
    case "Qualified":
      return qualified(readContext(cx, type.context), readValueType(cx, type.body));
    case "Constrained":
      return qualified([readValueType(cx, type.constraint)], readValueType(cx, type.body));
    case "Kinded":
      return readTypeOfKind(cx, type.type, readKind(cx, type.kind));
    case "Star":
      return star;
    case "Promoted":
    case "PromotedList":
      throw new Problem("unsupported", type.span, "inference does not support this type");
    case "Wildcard":
      return cx.readWildcard?.(type.span) ?? cx.newMeta(cx.newKind());
    case "Unknown": {
      if (!cx.unknowns)
        throw new Problem("unbound", type.span, `\`?${type.name}\` may appear only in the wanteds of a query`);
      const meta = cx.unknowns.get(type.name) ?? cx.newMeta(cx.newKind(), type.name);
      cx.unknowns.set(type.name, meta);
      return meta;
    }
  }
}

export function readTypeOfKind(cx: TypeContext, type: Type, kind: Kind): Ty {
  return requireKind(readType(cx, type), kind, type.span);
}

export function readValueType(cx: TypeContext, type: Type): Ty {
  return requireKind(readType(cx, type), star, type.span);
}

export function readKind(cx: TypeContext, kind: Type): Kind {
  return readValueType(cx, kind);
}

export function readEquality(cx: TypeContext, equality: Equality<Sugar>): Equation {
  const left = readType(cx, equality.left);
  const right = readTypeOfKind(cx, equality.right, kindOf(left));
  requireMonotypes(cx, [left, right], equality.span);
  return { left, right };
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
  if (!binder.kind) cx.unkinded.push(variable);
  cx.types.bind(binder.name, variable);
  return variable;
}

function readForall(cx: TypeContext, binders: readonly TypeBinder[], written: Type): Ty {
  const mark = cx.types.mark;
  const variables = binders.map((binder) => bindTypeVariable(cx, binder, boundLevel));
  const body = readValueType(cx, written);
  cx.types.restore(mark);
  return body.tag === "Forall" && written.tag === "Forall"
    ? forall([...variables, ...body.binders], body.body)
    : forall(variables, body);
}

export function defaultKinds(cx: TypeContext, from = 0): void {
  for (const variable of cx.unkinded.splice(from)) {
    variable.kind = defaultKind(variable.kind);
  }
}

export interface Signature {
  readonly type: Ty;
  /** Whether its outermost variables are its own, and so scope over the definition. */
  readonly bindsVariables: boolean;
  readonly span: Span;
}

/** A type whose free variables are bound implicitly. The kinds of its variables are left open. */
export function readQuantified(cx: TypeContext, written: Type): Ty {
  if (!cx.policies.quantifiesImplicitly) return readValueType(cx, written);
  const implicit = freeTypeVariables([written]).filter(({ name }) => !cx.types.get(name));
  return readForall(cx, implicit, written);
}

export function readSignature(cx: TypeContext, written: Type): Signature {
  const from = cx.unkinded.length;
  const type = readQuantified(cx, written);
  const bindsVariables = written.tag === "Forall" || (type.tag === "Forall" && type.binders[0] === cx.unkinded[from]);
  defaultKinds(cx, from);
  return { type: zonk(type), bindsVariables, span: written.span };
}

function readApplication(cx: TypeContext, head: Type, written: readonly Type[], span: Span): Ty {
  if (head.tag === "App") return readApplication(cx, head.head, head.args.concat(written), span);
  const applied = head.tag === "Con" ? cx.globals.typeEntity(head.name, head.span) : readType(cx, head);
  if (head.tag === "Con" && applied.tag !== "Con")
    requireSaturated(applied as TypeEntity, head.name, written.length, span);
  const args = written.map((arg) => readType(cx, arg));
  requireMonotypes(cx, args, span);
  return applyType(applied, args, written);
}

/** Whether anything but the kind of a binder is unknown. */
export function hasWildcard(type: Ty): boolean {
  if (!(type.flags & Has.meta)) return false;
  return type.tag === "Meta" || (type.tag === "Forall" ? [type.body] : children(type)).some(hasWildcard);
}

/** A declaration's type is used by others before anything could infer a `_` in it. */
export function requireClosed(type: Ty, span: Span): Ty {
  if (hasWildcard(type))
    throw new Problem("bad-declaration", span, "a type cannot be left to be inferred here: write it out");
  return type;
}
