/** What the functional dependencies of a class ask of its instances. */
import { Conflict, Problem } from "../../core/problem.js";
import type { Declaration } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import { showType } from "../../types/display.js";
import { children, headOf } from "../../types/inspect.js";
import { PatternUnifier } from "../../types/overlap.js";
import { type Con, Has, isEquation, type Predicate, type Ty } from "../../types/types.js";
import { closedUnderKinds, freeVariablesOf } from "../../types/variables.js";
import { impliedBy } from "../constraints/predicates.js";
import type { ClassInstance } from "../scope/class-instances.js";
import { partsAt } from "../scope/dependencies.js";
import type { DataConstructor } from "../scope/entities.js";
import type { Globals } from "../scope/globals.js";
import type { Session } from "./session.js";

export function declareDependencies(
  globals: Globals,
  { data, universals }: DataConstructor,
  { dependencies = [] }: Tagged<Declaration, "Class">,
): void {
  if (dependencies.length === 0) return;
  const positionOf = (name: string): number => universals.findIndex((each) => each.name === name && !each.isInferred);
  globals.dependencies.set(
    data,
    dependencies.map(({ from, to }) => ({
      from: from.map(positionOf),
      to: to.map(positionOf),
      text: [...from, "->", ...to].join(" "),
    })),
  );
}

/** The left of each dependency must determine the variables on its right: by itself, or under `UndecidableInstances` through the context. */
export function requireCoverage({ globals, options }: Session, { head, context, span }: ClassInstance): void {
  const isLiberal = options.conditions === "none";
  for (const { from, to, text } of globals.dependencies.get(headOf(head) as Con) ?? []) {
    const known = variablesOf(partsAt(from, head));
    const throughContext = determinedBy(globals, context, known);
    const loose = [...variablesOf(partsAt(to, head))].find((each) => !(isLiberal ? throughContext : known).has(each));
    if (!loose) continue;
    const message = `this instance breaks the dependency \`${text}\`: nothing on its left determines \`${showType(loose)}\``;
    const notes = throughContext.has(loose) ? ["`UndecidableInstances` lets the context determine it"] : [];
    throw new Problem("bad-declaration", span, message, { notes });
  }
}

/** As in GHC, it is enough that the right sides could be made equal. */
export function requireConsistency(globals: Globals, instance: ClassInstance): void {
  const { head, span } = instance;
  for (const { from, to, text } of globals.dependencies.get(headOf(head) as Con) ?? []) {
    const rival = globals.instances.ofClass(headOf(head) as Con).find((other) => {
      const unifier = new PatternUnifier();
      const agreeAt = (positions: readonly number[]): boolean => {
        const mine = partsAt(positions, head);
        return unifier.unifyAll(mine, partsAt(positions, other.head)) && !mine.some((part) => unifier.isInfinite(part));
      };
      return agreeAt(from) && !agreeAt(to);
    });
    if (!rival) continue;
    const message = `the instances \`${showType(rival.head)}\` and \`${showType(head)}\` break the dependency \`${text}\``;
    throw new Conflict("bad-declaration", span, message, rival.span);
  }
}

/** With those of their kinds. */
function variablesOf(types: readonly Ty[]): Set<Ty> {
  return new Set(closedUnderKinds(freeVariablesOf(types)));
}

/** The variables outside families, which the type determines. */
function exposedVariables(type: Ty): Ty[] {
  if (type.tag === "Rigid") return [type];
  return type.tag === "App" && type.flags & Has.bound ? children(type).flatMap(exposedVariables) : [];
}

function determinedBy(globals: Globals, context: readonly Predicate[], start: ReadonlySet<Ty>): Set<Ty> {
  const predicates = new Set(context);
  const rules: { from: readonly Ty[]; to: readonly Ty[] }[] = [];
  for (const predicate of predicates) {
    if (isEquation(predicate)) {
      const { left, right, role } = predicate;
      if (!role) rules.push({ from: [left], to: [right] }, { from: [right], to: [left] });
      continue;
    }
    for (const { from, to } of globals.dependencies.get(headOf(predicate) as Con) ?? [])
      rules.push({ from: partsAt(from, predicate), to: partsAt(to, predicate) });
    for (const implied of impliedBy(globals, predicate)) predicates.add(implied);
  }
  const known = new Set(start);
  for (let size = -1; size !== known.size; ) {
    size = known.size;
    for (const { from, to } of rules)
      if ([...variablesOf(from)].every((variable) => known.has(variable)))
        for (const variable of variablesOf(to.flatMap(exposedVariables))) known.add(variable);
  }
  return known;
}
