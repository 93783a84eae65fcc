/** The context of a derived instance: the constraints on its variables that its fields come down to. */

import { headOf, spine } from "../types/inspect.js";
import { match, writtenTypes } from "../types/matching.js";
import { asWritten } from "../types/pattern-index.js";
import { substitute } from "../types/substitution.js";
import { type App, app, type Con, Has, isEquation, type Ty } from "../types/types.js";
import type { ClassInstance } from "./class-instances.js";
import type { Session } from "./session.js";

/** Types can be recursive, so the contexts grow from nothing until they are stable. */
export function inferDerivedContexts(session: Session, instances: readonly ClassInstance[]): void {
  for (let grew = true; grew; ) {
    grew = false;
    for (const instance of instances) {
      const context = constraintsOnVariables(session, obligationsOf(session, instance));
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
    const constraint = each.flags & Has.family ? session.solverFor(undefined).normalForm(each) : each;
    if (isOnDistinctVariables(constraint)) onVariables.push(constraint);
    if (reached.size > session.options.fuel) break;
    for (const { parameters, head, context } of session.globals.instances.candidates(constraint, asWritten)) {
      const args = match(parameters, [head], [constraint], writtenTypes);
      for (const predicate of args ? context : [])
        if (args && !isEquation(predicate)) reached.add(substitute(predicate, parameters, args));
    }
  }
  return [...new Set(onVariables)];
}
