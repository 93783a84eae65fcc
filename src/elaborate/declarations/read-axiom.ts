/** The variables and sides of an axiom or instance, and the form that they must have. */
import { typeBinder } from "../../core/build.js";
import { freeTypeVariables, typeNamesIn } from "../../core/dependencies.js";
import { requireDistinct } from "../../core/distinct.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { DataInstance, Equation, Type } from "../../core/sugar.js";
import type { TypeBinder } from "../../core/tree.js";
import { showKind, showType } from "../../types/display.js";
import { spine } from "../../types/inspect.js";
import { kindOf, unifyKinds } from "../../types/kinds.js";
import { metasOf, partsWith, zonk } from "../../types/substitution.js";
import { boundLevel, type Con, Has, type Rigid, type Ty } from "../../types/types.js";
import { closedUnderKinds, freeVariablesOf, inDependencyOrder, unknownsBehind } from "../../types/variables.js";
import type { TypeContext } from "../kinding/context.js";
import { defaultKinds, generaliseKinds, requireWellScoped } from "../kinding/open-kinds.js";
import { bindTypeVariable, readType, readTypeOfKind, requireClosed, requireKnown } from "../kinding/read-type.js";
import { kindVariablesOf } from "../scope/entities.js";

export interface Patterns {
  readonly parameters: readonly Rigid[];
  readonly left: Ty;
}

export function badAxiom(span: Span, message: string): Problem {
  return new Problem("bad-axiom", span, message);
}

/** The variables are left in scope, and their kinds open. */
export function readLeft(cx: TypeContext, declaration: Equation | DataInstance): Patterns {
  const hasBinders = declaration.tag === "Axiom";
  const binders = hasBinders
    ? [...freeTypeVariables([], declaration.binders), ...declaration.binders]
    : bindersOfInstance(declaration);
  requireDistinct(binders);
  const instance = declaration.owner && bindInstanceVariables(cx, declaration.owner);
  const parameters = binders.map(
    (binder) => (cx.types.get(binder.name) as Rigid | undefined) ?? bindTypeVariable(cx, binder, boundLevel),
  );
  const unnamed = (at: Span): Ty =>
    parameters[parameters.push(bindTypeVariable(cx, typeBinder("_", at), boundLevel)) - 1];
  cx.readWildcard = hasBinders ? undefined : unnamed;
  const left = requireClosed(readType(cx, declaration.left), declaration.span);
  cx.readWildcard = undefined;
  if (instance) shareKinds(cx, left, instance, declaration.span);
  return { parameters, left };
}

/** A kind variable that an associated type shares with its class is what the instance's head says. */
function shareKinds(cx: TypeContext, left: Ty, instance: Ty, span: Span): void {
  const [own, ofInstance] = [spine(left), spine(instance)];
  const universals = cx.globals.classes.get(ofInstance.head as Con)?.universals ?? [];
  const variables =
    left.tag === "FamilyApp" ? left.family.kindVariables : own.head.tag === "Con" ? kindVariablesOf(own.head) : [];
  for (const [i, variable] of variables.entries()) {
    const [written, expected] = [
      (left.tag === "FamilyApp" ? left.args : own.args)[i],
      ofInstance.args[universals.indexOf(variable)],
    ];
    if (expected && !unifyKinds(written, expected))
      throw badAxiom(
        span,
        `the kind \`${showKind(written)}\` must be \`${showKind(expected)}\`, as in the head of the instance`,
      );
  }
}

export function readRight(cx: TypeContext, { right, span }: Equation, left: Ty): Ty {
  return requireClosed(readTypeOfKind(cx, right, kindOf(left)), span);
}

export function readSides(cx: TypeContext, equation: Equation): void {
  readRight(cx, equation, readLeft(cx, equation).left);
}

/** An `@` argument that is still open on the left is a variable too. All other open kinds are settled. */
export function closeLeft(
  cx: TypeContext,
  declaration: Equation | DataInstance,
  { parameters, left }: Patterns,
): Patterns {
  const { span } = declaration;
  const open = cx.policies.generalisesKinds ? unknownsBehind([left]) : unknownsBehind(metasOf([zonk(left)]));
  generaliseKinds(open);
  defaultKinds(cx);
  const own = new Set<Ty>(parameters);
  const closed = requireKnown(left, span);
  const isPlain = !(closed.flags & Has.kindArgument) && parameters.every(({ kind }) => kind.flags === 0);
  if (isPlain) return { parameters, left: closed };
  const mentioned = closedUnderKinds(freeVariablesOf([closed, ...parameters])) as Rigid[];
  const inferred = mentioned.filter((each) => !own.has(each) && (each.isInferred || declaration.owner));
  const all = [...inferred, ...parameters];
  for (const variable of all) variable.kind = requireKnown(variable.kind, span);
  const written = declaration.tag === "Axiom" ? all.splice(all.length - declaration.binders.length) : [];
  const ordered = inDependencyOrder(all).concat(written);
  requireWellScoped(ordered, span);
  return { parameters: ordered, left: closed };
}

/** Returns the head of the instance. */
function bindInstanceVariables(cx: TypeContext, instance: Type): Ty {
  const [binders, body] = instance.tag === "Forall" ? [instance.binders, instance.body] : [[], instance];
  const variables = binders.map((binder) => bindTypeVariable(cx, binder, boundLevel));
  let head = readType(cx, body);
  if (cx.policies.generalisesKinds) generaliseKinds(unknownsBehind([...variables, head]));
  defaultKinds(cx);
  while (head.tag === "Qualified") head = head.body;
  return zonk(head);
}

function bindersOfInstance(instance: Exclude<Equation | DataInstance, { tag: "Axiom" }>): readonly TypeBinder[] {
  const { left, span } = instance;
  const right = instance.tag === "Instance" ? [instance.right] : [];
  // In Haskell an outermost annotation binds too, and the variables of a class instance are in scope.
  const binding = [left, ...right.flatMap((type) => (type.tag === "Kinded" ? [type.kind] : []))];
  const binders = [...new Set(typeNamesIn(binding, "Var"))].map((name) => typeBinder(name, span));
  const ofOwner = instance.owner?.tag === "Forall" ? instance.owner.binders : [];
  const onlyOnRight = freeTypeVariables(right, [...ofOwner, ...binders]).at(0);
  if (onlyOnRight) throw badAxiom(span, `the variable \`${onlyOnRight.name}\` does not occur on the left`);
  return binders;
}

/** Matching a variable matches its kind too, so the kinds count as patterns. `monotypes` are further types without `forall`. */
export function requirePatterns({ parameters, left }: Patterns, monotypes: readonly Ty[], span: Span): void {
  const patterns = left.tag === "FamilyApp" ? left.args : spine(left).args;
  const nested = firstPart(Has.family, patterns, "FamilyApp");
  if (nested) throw badAxiom(span, `the family application \`${showType(nested)}\` is used as a pattern`);
  const polytype = firstPart(Has.polytype, [left, ...monotypes], "Forall", "Qualified");
  if (polytype) throw badAxiom(span, `an axiom cannot mention the polymorphic type \`${showType(polytype)}\``);
  const inKind = firstPart(
    Has.family,
    parameters.map(({ kind }) => kind),
    "FamilyApp",
  );
  if (inKind)
    throw badAxiom(
      span,
      `the family application \`${showType(inKind)}\` is used in the kind of a variable, where it would be matched`,
    );
}

function firstPart(flag: Has, types: readonly Ty[], ...tags: Ty["tag"][]): Ty | undefined {
  if (!types.some(({ flags }) => flags & flag)) return undefined;
  return [...partsWith(flag, types)].find((part) => tags.includes(part.tag));
}

/** A synonym may throw a variable away. Haskell then forgets it, unless one of `users` needs it. */
export function matchedParameters(
  { parameters, left }: Patterns,
  users: readonly Ty[] | undefined,
  span: Span,
): readonly Rigid[] {
  const needed = users ? freeVariablesOf(users.map(zonk)).filter((each) => each.tag === "Rigid") : parameters;
  if (parameters.length + needed.length === 0) return parameters;
  const onLeft = partsWith(Has.bound, [left, ...parameters.map(({ kind }) => kind)]);
  const lost = needed.find((variable) => !onLeft.has(variable));
  if (lost) throw badAxiom(span, `the variable \`${lost.name}\` does not occur on the left`);
  return parameters.filter((variable) => onLeft.has(variable));
}
