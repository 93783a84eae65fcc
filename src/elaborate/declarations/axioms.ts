/** Axioms and type instances: their form, their overlap and the termination conditions. */

import { typeBinder } from "../../core/build.js";
import { freeTypeVariables, typeNamesIn } from "../../core/dependencies.js";
import { requireDistinct } from "../../core/distinct.js";
import { headName, instanceNamer } from "../../core/names.js";
import { Problem, quietly } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Equation, Type } from "../../core/sugar.js";
import type { Type as CoreType, TypeBinder } from "../../core/tree.js";
import { checkOverlap, checkTermination, meetsRelaxedCondition } from "../../types/conditions.js";
import { showType } from "../../types/display.js";
import type { Axiom } from "../../types/evidence.js";
import { kindOf } from "../../types/kinds.js";
import { familiesIn, partsWith } from "../../types/substitution.js";
import { boundLevel, type Family, Has, type Rigid, type Ty } from "../../types/types.js";
import { TypeEmitter } from "../emit/types.js";
import type { TypeContext } from "../kinding/context.js";
import { bindTypeVariable, defaultKinds, readType, readTypeOfKind, requireClosed } from "../kinding/read-type.js";
import type { TypeEntity } from "../scope/entities.js";
import type { Session } from "./session.js";
import type { SortedDeclarations } from "./sorted.js";

export function elaborateAxioms(session: Session, { equations: declarations }: SortedDeclarations): void {
  const { globals } = session;
  const nameInstance = instanceNamer(declarations);
  const markIncomplete = (name: string | undefined): void => {
    const entity = session.attempt(declarations[0].span, () => globals.types.find(name ?? ""));
    if (entity?.tag === "Con") globals.incomplete.add(entity);
    for (const family of familiesBehind(entity)) {
      globals.axioms.incomplete.add(family);
      if (session.problems.at(-1)?.code === "overlap") globals.axioms.contested.add(family);
    }
  };
  for (const declaration of declarations) {
    if (declaration.tag === "Unreadable") {
      declaration.families?.forEach(markIncomplete);
      for (const name of declaration.axioms ?? [])
        if (!globals.axiomNames.has(name)) globals.axiomNames.define(name, "broken");
    }
    if (declaration.tag === "Class") for (const each of declaration.defaults) checkDefault(session, each);
    if (declaration.tag !== "Axiom" && declaration.tag !== "Instance") continue;
    const family = headName(declaration.left as CoreType);
    const name = declaration.tag === "Axiom" ? declaration.name : nameInstance(family ?? "");
    if (session.attempt(declaration.span, () => elaborateAxiom(session, declaration, name))) continue;
    // A synonym at the head may stand for one of its arguments.
    const isDirect = quietly(() => globals.types.find(family ?? ""))?.tag === "Family";
    (isDirect ? [family] : typeNamesIn([declaration.left], "Con")).forEach(markIncomplete);
  }
}

function familiesBehind(entity: TypeEntity | undefined): Family[] {
  if (entity?.tag === "Synonym") return familiesIn([entity.body]);
  return entity?.tag === "Family" ? [entity.family] : [];
}

function checkDefault(session: Session, equation: Equation): void {
  session.attempt(equation.span, () => {
    const axiom = readAxiom(session.reader(), equation, "default", "default");
    checkTermination(axiom, session.options.conditions);
  });
}

function elaborateAxiom(session: Session, declaration: Equation, name: string): Axiom {
  const { globals, options } = session;
  const { span } = declaration;
  const axiom = readAxiom(session.reader(), declaration, name, globals.axiomNames.declare(name, span));
  checkOverlap(axiom, globals.axioms, options.conditions, session.policies.ignoresInfiniteOverlap);
  checkTermination(axiom, options.conditions);
  const out = new TypeEmitter(session.auxiliaries);
  const binders = out.bindTypes(axiom.parameters, span);
  const { left, right } = out.equalityAt(axiom, span);
  session.output.addInterface(declaration, { tag: "Axiom", name: axiom.coreName, binders, left, right, span });
  globals.axiomNames.define(name, axiom);
  globals.axioms.add(axiom);
  if (options.conditions === "none" && !meetsRelaxedCondition(axiom)) globals.axioms.unbounded.add(axiom.left.family);
  return axiom;
}

function readAxiom(cx: TypeContext, declaration: Equation, name: string, coreName: string): Axiom {
  const { span } = declaration;
  const isInstance = declaration.tag === "Instance";
  const binders = isInstance ? bindersOfInstance(declaration) : declaration.binders;
  requireDistinct(binders);
  if (declaration.owner) bindInstanceVariables(cx, declaration.owner);
  const variables = binders.map(
    (binder) => (cx.types.get(binder.name) as Rigid | undefined) ?? bindTypeVariable(cx, binder, boundLevel),
  );
  const unnamed = (at: Span): Ty =>
    variables[variables.push(bindTypeVariable(cx, typeBinder("_", at), boundLevel)) - 1];
  cx.readWildcard = isInstance ? unnamed : undefined;
  const left = requireClosed(readType(cx, declaration.left), span);
  cx.readWildcard = undefined;
  if (left.tag !== "FamilyApp")
    throw badAxiom(span, `\`${showType(left)}\` must be a family applied to exactly its parameters`);
  const right = requireClosed(readTypeOfKind(cx, declaration.right, kindOf(left)), span);
  defaultKinds(cx);
  if (left.args.some(hasFamily)) {
    const nested = firstPart(Has.family, left.args, "FamilyApp");
    throw badAxiom(span, `the family application \`${showType(nested)}\` is used as a pattern`);
  }
  if ((left.flags | right.flags) & Has.polytype) {
    const polytype = firstPart(Has.polytype, [left, right], "Forall", "Qualified");
    throw badAxiom(span, `an axiom cannot mention the polymorphic type \`${showType(polytype)}\``);
  }
  const axiom = { name, coreName, span, parameters: variables, left, right };
  return withMatchedParameters(axiom, isInstance && cx.policies.forgetsUnmatchedVariables);
}

function bindInstanceVariables(cx: TypeContext, instance: Type): void {
  if (instance.tag !== "Forall") return;
  for (const binder of instance.binders) bindTypeVariable(cx, binder, boundLevel);
  readType(cx, instance.body);
  defaultKinds(cx);
}

function badAxiom(span: Span, message: string): Problem {
  return new Problem("bad-axiom", span, message);
}

const hasFamily = (type: Ty): boolean => (type.flags & Has.family) !== 0;

function firstPart(flag: Has, types: readonly Ty[], ...tags: Ty["tag"][]): Ty {
  return [...partsWith(flag, types)].find((part) => tags.includes(part.tag)) as Ty;
}

function bindersOfInstance({ left, right, span }: Equation): readonly TypeBinder[] {
  const names = typeNamesIn([left], "Var");
  const binders = [...new Set(names)].map((name) => typeBinder(name, span));
  const onlyOnRight = freeTypeVariables([right], binders).at(0);
  if (onlyOnRight) throw badAxiom(span, `the variable \`${onlyOnRight.name}\` does not occur on the left`);
  return binders;
}

/** A synonym may throw a variable away. Haskell then forgets it, unless the right side needs it. */
function withMatchedParameters(axiom: Axiom, mayForget: boolean): Axiom {
  const { parameters, left, right, span } = axiom;
  if (parameters.length === 0) return axiom;
  const onLeft = partsWith(Has.bound, [left]);
  const lost = parameters.find(
    (variable) => !onLeft.has(variable) && (!mayForget || partsWith(Has.bound, [right]).has(variable)),
  );
  if (lost) throw badAxiom(span, `the variable \`${lost.name}\` does not occur on the left`);
  return { ...axiom, parameters: parameters.filter((variable) => onLeft.has(variable)) };
}
