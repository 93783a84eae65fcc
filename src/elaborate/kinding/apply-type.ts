/** Applies a type, family or synonym to arguments, checking their number and kinds. */

import { count, Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import { Display } from "../../types/display.js";
import { asFunction, resolve } from "../../types/inspect.js";
import { needsKindCoercion } from "../../types/kind-coercions.js";
import { kindOf, unifyKinds, unknownKind } from "../../types/kinds.js";
import { PatternUnifier } from "../../types/overlap.js";
import { partsWith, sides, substitute, zonk } from "../../types/substitution.js";
import { app, apps, type Con, familyApp, funs, Has, type Kind, type Ty } from "../../types/types.js";
import { kindVariablesOf, type Synonym, type TypeEntity } from "../scope/entities.js";
import type { TypeContext } from "./context.js";

/** A name with its `@` arguments. */
export interface Instantiated {
  readonly entity: TypeEntity;
  readonly kinds: readonly Ty[];
}

export function requireKind(cx: TypeContext, type: Ty, kind: Kind, span: Span): Ty {
  const actual = kindOf(type);
  if (actual === kind || unifyKinds(actual, kind)) return type;
  const [left, right] = [zonk(actual), zonk(kind)];
  throw couldBeCoerced(cx, left, right) ? needsKindCoercion({ left, right }, span) : wrongKind(type, kind, span);
}

/** Whether the kinds differ only where an axiom or a given might make them equal. */
function couldBeCoerced(cx: TypeContext, left: Kind, right: Kind): boolean {
  const refined = partsWith(Has.rigid, sides(cx.current.path().flatMap(({ givens }) => givens)).map(zonk));
  const isOpen = (type: Ty): boolean => type.tag === "FamilyApp" || (type.tag === "Rigid" && refined.has(type));
  return (
    [...partsWith(Has.rigid | Has.family, [left, right])].some(isOpen) &&
    new PatternUnifier((type) => type.tag === "Meta" || isOpen(type)).unifyAll([left], [right])
  );
}

function wrongKind(type: Ty, kind: Kind, span: Span): Problem {
  const show = new Display();
  const [expected, actual] = [kind, kindOf(type)].map((each) => show.showKind(each));
  const isOpen = resolve(kind).tag === "Meta" || resolve(kindOf(type)).tag === "Meta" || expected === actual;
  const mayEscape = (zonk(kind).flags | zonk(kindOf(type)).flags) & Has.rigid;
  const message = !isOpen
    ? `expected kind \`${expected}\`, but \`${show.show(type)}\` has kind \`${actual}\``
    : mayEscape
      ? `\`${show.show(type)}\` would need a kind that is infinite, or mentions a variable outside its scope`
      : `\`${show.show(type)}\` would need an infinite kind here`;
  return new Problem("kind", span, message, { notes: show.notes });
}

function arityOf(head: TypeEntity): number {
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
function saturated(
  cx: TypeContext,
  head: Exclude<TypeEntity, Con>,
  kinds: readonly Ty[],
  args: readonly Ty[],
  places: Places,
): Ty {
  const needed = head.tag === "Family" ? head.family.parameters : head.parameters.map(({ kind }) => kind);
  for (const [i, kind] of needed.entries())
    requireKind(cx, args[i], substitute(kind, kindVariablesOf(head), kinds), places[i].span);
  const own = kinds.concat(args.slice(0, needed.length));
  return head.tag === "Family" ? familyApp(head.family, own) : expanded(head, own);
}

/** Polymorphic types are not hash-consed, so equal uses of a synonym for one share their expansion here. */
const expansions = new WeakMap<Synonym, WeakMap<Ty, Ty>>();

function expanded(synonym: Synonym, args: readonly Ty[]): Ty {
  const { kindVariables, parameters, body } = synonym;
  const variables = kindVariables.length === 0 ? parameters : kindVariables.concat(parameters);
  if (args.length === 0 || !(body.flags & Has.polytype)) return substitute(body, variables, args);
  const known = expansions.get(synonym) ?? new WeakMap<Ty, Ty>();
  const use = apps(variables[0], args);
  const expansion = known.get(use) ?? substitute(body, variables, args);
  expansions.set(synonym, known.set(use, expansion));
  return expansion;
}

export function applyNamed(cx: TypeContext, { entity, kinds }: Instantiated, args: readonly Ty[], places: Places): Ty {
  const head = entity.tag === "Con" ? apps(entity, kinds) : saturated(cx, entity, kinds, args, places);
  return applyType(cx, head, args, places, arityOf(entity));
}

export function applyType(cx: TypeContext, head: Ty, args: readonly Ty[], places: Places, from = 0): Ty {
  if (from === args.length) return head;
  let result = head;
  let kind = kindOf(result);
  for (let i = from; i < args.length; i++) {
    const open = resolve(kind);
    if (open.tag === "Meta") unifyKinds(kind, funs([unknownKind(open.level)], unknownKind(open.level)));
    const arrow = asFunction(kind);
    if (!arrow) throw takesNoArgument(cx, result, args[i], places[i].span);
    result = app(result, requireKind(cx, args[i], arrow.from, places[i].span));
    kind = arrow.to;
  }
  return result;
}

function takesNoArgument(cx: TypeContext, type: Ty, arg: Ty, span: Span): Problem {
  const [left, right] = [zonk(kindOf(type)), zonk(funs([kindOf(arg)], cx.newKind()))];
  if (couldBeCoerced(cx, left, right)) return needsKindCoercion({ left, right }, span);
  const show = new Display();
  return new Problem(
    "kind",
    span,
    `\`${show.show(type)}\` has kind \`${show.showKind(left)}\`, so it takes no argument`,
  );
}
