/** Axioms and type instances: their form, their overlap and the termination conditions. */

import { typeBinder } from "../core/build.js";
import { headName, instanceNamer } from "../core/names.js";
import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Type as CoreType, Tagged } from "../core/tree.js";
import { namesIn } from "../core/walk.js";
import type { Axiom } from "../solve/axioms.js";
import { checkOverlap, checkTermination } from "../solve/conditions.js";
import { showType } from "../solve/display.js";
import { partsWith } from "../solve/substitution.js";
import { boundLevel, has, kindOf, type Ty } from "../solve/types.js";
import { requireDistinct } from "./distinct.js";
import { TypeEmitter } from "./emit/types.js";
import { freeTypeVariables } from "./free-variables.js";
import { Inference } from "./inference.js";
import { bindTypeVariable, defaultKinds, readType, readTypeOfKind, requireClosed } from "./read-type.js";
import type { Session } from "./session.js";
import type { Declaration } from "./sugar.js";

type Equation = Tagged<Declaration, "Axiom" | "Instance">;

export function elaborateAxioms(session: Session, declarations: readonly Declaration[]): void {
  const { globals } = session;
  const nameInstance = instanceNamer(declarations.flatMap((each) => (each.tag === "Axiom" ? [each.name] : [])));
  const markIncomplete = (name: string | undefined): void => {
    const entity = session.attempt(declarations[0].span, () => globals.types.find(name ?? ""));
    if (entity?.tag === "Con") globals.incomplete.add(entity);
    if (entity?.tag !== "Family") return;
    globals.incomplete.add(entity.family);
    if (session.problems.at(-1)?.code === "overlap") globals.contested.add(entity.family);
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
    if (!session.attempt(declaration.span, () => elaborateAxiom(session, declaration, name))) markIncomplete(family);
  }
}

function checkDefault(session: Session, equation: Equation): void {
  session.attempt(equation.span, () => {
    const axiom = readAxiom(new Inference(session, equation.span), equation, "default", "default");
    checkTermination(axiom, session.options.conditions);
  });
}

function elaborateAxiom(session: Session, declaration: Equation, name: string): Axiom {
  const { globals, options } = session;
  const { span } = declaration;
  const axiom = readAxiom(new Inference(session, span), declaration, name, globals.axiomNames.declare(name, span));
  checkOverlap(axiom, globals.axioms, options.conditions, options.dialect.isHaskell);
  checkTermination(axiom, options.conditions);
  const out = new TypeEmitter(session.auxiliaries);
  const binders = axiom.parameters.map((parameter) => out.bindType(parameter, span));
  session.output.add(declaration, { tag: "Axiom", name: axiom.coreName, binders, ...out.equalityAt(axiom, span) });
  globals.axiomNames.define(name, axiom);
  globals.axioms.add(axiom);
  return axiom;
}

function readAxiom(cx: Inference, declaration: Equation, name: string, coreName: string): Axiom {
  const { span } = declaration;
  const refuse = (message: string): never => {
    throw new Problem("bad-axiom", span, message);
  };
  const isInstance = declaration.tag === "Instance";
  const binders = isInstance
    ? [...namesIn(declaration.left, "Var")].map((name) => typeBinder(name, span))
    : declaration.binders;
  requireDistinct(binders);
  const [onlyOnRight] = isInstance ? freeTypeVariables([declaration.right], binders) : [];
  if (onlyOnRight) refuse(`the variable \`${onlyOnRight.name}\` does not occur on the left`);
  const variables = binders.map((binder) => bindTypeVariable(cx, binder, boundLevel));
  const unnamed = (at: Span): Ty =>
    variables[variables.push(bindTypeVariable(cx, typeBinder("_", at), boundLevel)) - 1];
  cx.readWildcard = isInstance ? unnamed : undefined;
  const left = requireClosed(readType(cx, declaration.left), span);
  cx.readWildcard = undefined;
  if (left.tag !== "FamilyApp")
    return refuse(`\`${showType(left)}\` must be a family applied to exactly its parameters`);
  const right = requireClosed(readTypeOfKind(cx, declaration.right, kindOf(left)), span);
  defaultKinds(cx);
  const first = (flag: number, types: readonly Ty[], ...tags: Ty["tag"][]): Ty | undefined =>
    [...partsWith(flag, types)].find((part) => tags.includes(part.tag));
  const nested = left.args.some((arg) => arg.flags & has.family) && first(has.family, left.args, "FamilyApp");
  if (nested) refuse(`the family application \`${showType(nested)}\` is used as a pattern`);
  const polytype =
    (left.flags | right.flags) & has.polytype && first(has.polytype, [left, right], "Forall", "Qualified");
  if (polytype) refuse(`an axiom cannot mention the polymorphic type \`${showType(polytype)}\``);
  const onLeft = partsWith(has.bound, [left]);
  // A synonym may throw a variable away. Haskell then forgets it, unless the right side needs it.
  const mayForget = isInstance && cx.session.options.dialect.isHaskell;
  const lost = variables.find(
    (variable) => !onLeft.has(variable) && (!mayForget || partsWith(has.bound, [right]).has(variable)),
  );
  if (lost) refuse(`the variable \`${lost.name}\` does not occur on the left`);
  return { name, coreName, span, parameters: variables.filter((variable) => onLeft.has(variable)), left, right };
}
