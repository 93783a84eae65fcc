/** Written types: names are resolved, synonyms expanded and kinds inferred. */
import { mapWith, none } from "../core/lists.js";
import { printKind } from "../core/print-type.js";
import { count, Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Equality, TypeBinder } from "../core/tree.js";
import { showType } from "../solve/display.js";
import {
  arrowKind,
  defaultKind,
  type Kind,
  kindFromTree,
  kindToTree,
  resolveKind,
  star,
  unifyKinds,
  unknownKind,
} from "../solve/kinds.js";
import { substitute } from "../solve/substitution.js";
import {
  app,
  boundLevel,
  type Con,
  type Equation,
  familyApp,
  forall,
  fun,
  Has,
  kindOf,
  qualified,
  Rigid,
  type Ty,
} from "../solve/types.js";
import type { TypeEntity } from "./entities.js";
import { freeTypeVariables } from "./free-variables.js";
import type { Inference } from "./inference.js";
import type { Sugar, Type } from "./sugar.js";

export function readType(cx: Inference, type: Type): Ty {
  switch (type.tag) {
    case "Var": {
      const found = cx.types.get(type.name);
      if (!found) throw new Problem("unbound", type.span, `the type variable \`${type.name}\` is not in scope`);
      return found;
    }
    case "Con": {
      const entity = cx.globals.typeEntity(type.name, type.span);
      return entity.tag === "Con" ? entity : readApplication(cx, type, none, type.span);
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
      return readTypeOfKind(cx, type.type, kindFromTree(type.kind));
    case "Wildcard":
      return cx.readWildcard?.(type.span) ?? cx.newMeta(unknownKind());
    case "Unknown": {
      if (!cx.unknowns)
        throw new Problem("unbound", type.span, `\`?${type.name}\` may appear only in the wanteds of a query`);
      const meta = cx.unknowns.get(type.name) ?? cx.newMeta(unknownKind(), type.name);
      cx.unknowns.set(type.name, meta);
      return meta;
    }
  }
}

export function readTypeOfKind(cx: Inference, type: Type, kind: Kind): Ty {
  return requireKind(readType(cx, type), kind, type.span);
}

export function readValueType(cx: Inference, type: Type): Ty {
  return requireKind(readType(cx, type), star, type.span);
}

export function requireKind(type: Ty, kind: Kind, span: Span): Ty {
  const actual = kindOf(type);
  if (actual === kind || unifyKinds(actual, kind)) return type;
  throw wrongKind(type, kind, span);
}

function wrongKind(type: Ty, kind: Kind, span: Span): Problem {
  const [expected, actual] = [kind, kindOf(type)].map((each) => printKind(kindToTree(each)));
  const isInfinite = resolveKind(kind).tag === "Unknown" || expected === actual;
  const message = isInfinite
    ? `\`${showType(type)}\` would need an infinite kind here`
    : `expected kind \`${expected}\`, but \`${showType(type)}\` has kind \`${actual}\``;
  return new Problem("kind", span, message);
}

export function readEquality(cx: Inference, equality: Equality<Sugar>): Equation {
  const left = readType(cx, equality.left);
  const right = readTypeOfKind(cx, equality.right, kindOf(left));
  requireMonotypes(cx, [left, right], equality.span);
  return { left, right };
}

/** Nothing is ever learnt about a given, so a `_` in one could only be guessed. */
function readContext(cx: Inference, context: readonly Equality<Sugar>[]): Equation[] {
  return context.map((equality) => {
    const equation = readEquality(cx, equality);
    if (!cx.session.options.dialect.isHaskell)
      for (const side of [equation.left, equation.right]) requireClosed(side, equality.span);
    return equation;
  });
}

/** Haskell allows `forall` and contexts only to the left and right of arrows. */
export function requireMonotypes(cx: Inference, types: readonly Ty[], span: Span): void {
  for (let i = 0; i < types.length; i++)
    if (types[i].flags & Has.polytype && cx.session.options.dialect.isHaskell)
      throw new Problem("kind", span, `Haskell does not allow the polymorphic type \`${showType(types[i])}\` here`);
}

export function bindTypeVariable(cx: Inference, binder: TypeBinder, level: number): Rigid {
  const variable = new Rigid(binder.name, binder.kind ? kindFromTree(binder.kind) : unknownKind(), level);
  if (!binder.kind) cx.unkinded.push(variable);
  cx.types.bind(binder.name, variable);
  return variable;
}

function readForall(cx: Inference, binders: readonly TypeBinder[], written: Type): Ty {
  const mark = cx.types.mark;
  const variables = binders.map((binder) => bindTypeVariable(cx, binder, boundLevel));
  const body = readValueType(cx, written);
  cx.types.restore(mark);
  return body.tag === "Forall" && written.tag === "Forall"
    ? forall([...variables, ...body.binders], body.body)
    : forall(variables, body);
}

export function defaultKinds(cx: Inference, from = 0): void {
  const { unkinded } = cx;
  while (unkinded.length > from) {
    const variable = unkinded.pop() as Rigid;
    defaultKind(variable.kind);
    variable.kind = resolveKind(variable.kind);
  }
}

export interface Signature {
  readonly type: Ty;
  /** Whether its outermost variables are its own, and so scope over the definition. */
  readonly bindsVariables: boolean;
  readonly span: Span;
}

/** A type whose free variables are bound implicitly. The kinds of its variables are left open. */
export function readQuantified(cx: Inference, written: Type): Ty {
  if (cx.session.options.dialect.isHaskell) return readValueType(cx, written);
  const implicit = freeTypeVariables([written]).filter(({ name }) => !cx.types.get(name));
  return readForall(cx, implicit, written);
}

export function readSignature(cx: Inference, written: Type): Signature {
  const from = cx.unkinded.length;
  const type = readQuantified(cx, written);
  const bindsVariables = written.tag === "Forall" || (type.tag === "Forall" && type.binders[0] === cx.unkinded[from]);
  defaultKinds(cx, from);
  return { type, bindsVariables, span: written.span };
}

function readApplication(cx: Inference, head: Type, written: readonly Type[], span: Span): Ty {
  if (head.tag === "App") return readApplication(cx, head.head, head.args.concat(written), span);
  const applied = head.tag === "Con" ? cx.globals.typeEntity(head.name, head.span) : readType(cx, head);
  if (head.tag === "Con" && applied.tag !== "Con")
    requireSaturated(applied as TypeEntity, head.name, written.length, span);
  const args = mapWith(cx, written, readType);
  requireMonotypes(cx, args, span);
  return applyType(applied, args, written);
}

function arityOf(head: Ty | TypeEntity): number {
  if (head.tag === "Family") return head.family.parameters.length;
  return head.tag === "Synonym" ? head.parameters.length : 0;
}

export function requireSaturated(head: TypeEntity, name: string, given: number, span: Span): void {
  const arity = arityOf(head);
  if (given >= arity) return;
  const message = `the ${head.tag.toLowerCase()} \`${name.replace(/^Prelude\./, "")}\` needs ${count(arity, "argument")}, but has ${given}`;
  throw new Problem("kind", span, message);
}

type Places = readonly { readonly span: Span }[];

/** A family or synonym with just the arguments that it needs. */
function saturated(head: Exclude<TypeEntity, Con>, args: readonly Ty[], places: Places): Ty {
  const kinds = head.tag === "Family" ? head.family.parameters : head.parameters.map(({ kind }) => kind);
  for (let i = 0; i < kinds.length; i++) requireKind(args[i], kinds[i], places[i].span);
  const own = args.length === kinds.length ? args : args.slice(0, kinds.length);
  return head.tag === "Family" ? familyApp(head.family, own) : substitute(head.body, head.parameters, own);
}

export function applyType(head: Ty | TypeEntity, args: readonly Ty[], places: Places): Ty {
  let result = head.tag === "Family" || head.tag === "Synonym" ? saturated(head, args, places) : head;
  let kind = kindOf(result);
  for (let i = arityOf(head); i < args.length; i++) {
    if (kind.tag === "Unknown" && resolveKind(kind).tag === "Unknown")
      unifyKinds(kind, arrowKind([unknownKind()], unknownKind()));
    const arrow = kind.tag === "Unknown" ? resolveKind(kind) : kind;
    if (arrow.tag !== "Arrow")
      throw new Problem("kind", places[i].span, `\`${showType(result)}\` has kind \`*\`, so it takes no argument`);
    result = app(result, requireKind(args[i], arrow.from, places[i].span));
    kind = arrow.to;
  }
  return result;
}

/** A declaration's type is used by others before anything could infer a `_` in it. */
export function requireClosed(type: Ty, span: Span): Ty {
  if (type.flags & Has.meta)
    throw new Problem("bad-declaration", span, "a type cannot be left to be inferred here: write it out");
  return type;
}
