/** The context of a derived instance: the constraints on its variables that its fields come down to. */
import { headOf, spine } from "../../types/inspect.js";
import { match, writtenTypes } from "../../types/matching.js";
import { asWritten } from "../../types/pattern-index.js";
import { partsWith, substitute } from "../../types/substitution.js";
import { type App, app, type Con, Has, isEquation, type Rigid, type Ty } from "../../types/types.js";
import type { ClassInstance } from "../scope/class-instances.js";
import type { Session } from "./session.js";

/** Types can be recursive, so the contexts grow from nothing until they are stable. */
export function inferDerivedContexts(session: Session, instances: readonly ClassInstance[]): void {
  for (let grew = true; grew; ) {
    grew = false;
    for (const instance of instances) {
      const context = constraintsOnVariables(session, obligationsOf(session, instance)).filter((constraint) =>
        // Any other variable is one that the instance for a field leaves undetermined.
        variablesOf([constraint]).every((variable) => instance.parameters.includes(variable)),
      );
      grew ||= context.length > instance.context.length;
      instance.context = context;
    }
  }
}

function obligationsOf({ globals }: Session, { head }: ClassInstance): Ty[] {
  const { fun: derivedClass, arg: type } = head as App;
  const { head: data, args } = spine(type);
  const fields = (globals.constructorsOf.get(data as Con) ?? []).flatMap((con) =>
    con.fields.map((field) => substitute(field, con.universals, args)),
  );
  const dictionary = globals.classes.get(derivedClass as Con);
  const superclasses = dictionary?.classes.map((each) => substitute(each, dictionary.universals, [type])) ?? [];
  return [...fields.map((field) => app(derivedClass, field)), ...superclasses];
}

function isOnDistinctVariables(constraint: Ty): boolean {
  const leaves = (type: Ty): Ty[] => (type.tag === "App" ? [...leaves(type.fun), ...leaves(type.arg)] : [type]);
  const { args } = spine(constraint);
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
