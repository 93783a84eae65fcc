/** The head of a derived instance, and its context: the constraints on its variables that its fields come down to. */
import { forallType, typeApp } from "../../core/build.js";
import { Problem, quietly } from "../../core/problem.js";
import type { Declaration, Sugar, Type } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import { namesIn } from "../../core/walk.js";
import { showType } from "../../types/display.js";
import { headOf, spine } from "../../types/inspect.js";
import { splitKind } from "../../types/kinds.js";
import { match, writtenTypes } from "../../types/matching.js";
import { asWritten } from "../../types/pattern-index.js";
import { partsWith, substitute } from "../../types/substitution.js";
import { type App, app, type Con, Has, isEquation, type Rigid, type Ty } from "../../types/types.js";
import { impliedBy } from "../constraints/predicates.js";
import type { ClassInstance } from "../scope/class-instances.js";
import { fieldsAt } from "../scope/entities.js";
import { onRepresentation } from "../terms/through-newtype.js";
import type { Session } from "./session.js";

type Written = Tagged<Declaration, "ClassInstance">;

/** A `deriving` clause applies its type to all the parameters. A class of constructors wants it without the last ones. */
export function derivedType({ globals }: Session, { type, span }: Written): Type {
  const [binders, body] = type.tag === "Forall" ? [type.binders, type.body] : [[], type];
  if (body.tag !== "App" || body.head.tag !== "Con") return type;
  const derivedClass = globals.types.get(body.head.name, span) as Con;
  const parameter = globals.classes.get(derivedClass)?.universals.at(-1);
  const arity = parameter ? splitKind(parameter.kind).parameters.length : 0;
  const subject = body.args[body.args.length - 1];
  if (arity === 0) return type;
  if (subject.tag !== "App" || subject.args.length < arity)
    throw new Problem(
      "kind",
      span,
      `\`${derivedClass.name}\` is for types of kind \`${showType((parameter as Rigid).kind)}\`, and this one has too few parameters`,
    );
  const dropped = subject.args.slice(-arity).map((arg) => (arg.tag === "Kinded" ? arg.type : arg));
  const head = {
    ...body,
    args: [...body.args.slice(0, -1), typeApp<Sugar>(subject.head, subject.args.slice(0, -arity), span)],
  };
  const [names, kept] = [namesIn(dropped, "Var"), namesIn(head, "Var")];
  if (dropped.some(({ tag }) => tag !== "Var") || names.size < arity || [...names].some((name) => kept.has(name)))
    throw new Problem(
      "bad-declaration",
      span,
      `\`${derivedClass.name}\` cannot be derived: the last arguments must be variables that occur nowhere else`,
    );
  return forallType<Sugar>(
    binders.filter(({ name }) => !names.has(name)),
    head,
    span,
  );
}

/** Types can be recursive, so the contexts grow from nothing until they are stable. */
export function inferDerivedContexts(session: Session, instances: ReadonlyMap<ClassInstance, Written>): void {
  const obligations = new Map(
    [...instances].map(([each, written]) => [each, quietly(() => obligationsOf(session, each, written)) ?? []]),
  );
  for (let grew = true; grew; ) {
    grew = false;
    for (const [instance, needed] of obligations) {
      const context = constraintsOnVariables(session, needed).filter((constraint) =>
        // Any other variable is one that the instance for a field leaves undetermined.
        variablesOf([constraint]).every((variable) => instance.parameters.includes(variable)),
      );
      grew ||= context.length > instance.context.length;
      instance.context = context;
    }
  }
}

function obligationsOf({ globals }: Session, { head }: ClassInstance, { value, derived, span }: Written): Ty[] {
  const { fun: derivedClass, arg: type } = head as App;
  const constructors = (derived?.constructors ?? []).map((name) => globals.dataConstructor(name, span));
  const superclasses = impliedBy(globals, head).filter((each): each is Ty => !isEquation(each));
  if (value?.tag === "ThroughNewtype")
    return value.methods.length === 0 ? superclasses : [onRepresentation(constructors[0], head, span), ...superclasses];
  const fields = constructors.flatMap((con) => fieldsAt(con, type) ?? []);
  return [...fields.map((field) => app(derivedClass, field)), ...superclasses];
}

function isOnDistinctVariables(constraint: Ty): boolean {
  const leaves = (type: Ty): Ty[] => (type.tag === "App" ? [...leaves(type.fun), ...leaves(type.arg)] : [type]);
  const args = spine(constraint).args.slice((headOf(constraint) as Con).kindArity);
  if (args.some((arg) => headOf(arg).tag !== "Rigid")) return false;
  const all = args.flatMap(leaves);
  return all.every(({ tag }) => tag === "Rigid") && new Set(all).size === all.length;
}

/** Whatever else remains has no instance, and is reported when the derived instance is checked. */
function constraintsOnVariables(session: Session, obligations: readonly Ty[]): Ty[] {
  const reached = new Set(obligations);
  const onVariables: Ty[] = [];
  for (const each of reached) {
    const constraint = normalForm(session, each);
    if (isOnDistinctVariables(constraint)) onVariables.push(constraint);
    if (reached.size > session.options.fuel) break;
    for (const instance of session.globals.instances.candidates(constraint, asWritten)) {
      const args = argumentsFor(session, instance, constraint);
      if (!args) continue;
      for (const predicate of instance.context)
        if (!isEquation(predicate)) reached.add(substitute(predicate, instance.parameters, args));
    }
  }
  return [...new Set(onVariables)];
}

/** The arguments at which an instance gives `constraint`. Its head decides them, and then the equalities in its context. */
function argumentsFor(session: Session, instance: ClassInstance, constraint: Ty): Ty[] | undefined {
  const { parameters, head, context } = instance;
  const [patterns, subjects] = [[head], [constraint]];
  const isKnown = (type: Ty): boolean => variablesOf([type]).every((each) => variablesOf(patterns).includes(each));
  const equations = context.filter(isEquation).flatMap(({ left, right }) => [
    { pattern: left, subject: right },
    { pattern: right, subject: left },
  ]);
  for (;;) {
    const args = match(parameters, patterns, subjects, writtenTypes);
    const next = equations.find(({ pattern, subject }) => isKnown(subject) && !isKnown(pattern));
    if (!args || !next) return args;
    patterns.push(next.pattern);
    subjects.push(normalForm(session, substitute(next.subject, parameters, args)));
  }
}

function normalForm(session: Session, type: Ty): Ty {
  return type.flags & Has.family ? session.solverFor(undefined).normalForm(type) : type;
}

function variablesOf(types: readonly Ty[]): Rigid[] {
  return [...partsWith(Has.bound, types)].filter((part) => part.tag === "Rigid");
}
