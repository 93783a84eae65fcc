/** The constraints that an inferred type takes as its context. */
import { headOf, spine } from "../../types/inspect.js";
import { mapPredicate, zonk } from "../../types/substitution.js";
import {
  type Con,
  type Equation,
  Has,
  isEquation,
  type Predicate,
  predicateTypes,
  type Ty,
} from "../../types/types.js";
import { Implication, isRequired } from "./implication.js";
import { assumePredicate } from "./predicates.js";
import type { ConstraintStore } from "./store.js";

/** What is unsolved but not absurd, and would mean the same at the top of `scope`. */
export function leftOverPredicates(cx: ConstraintStore, scope: Implication): Predicate[] {
  const { infersConstraintsOn, infersOnlyFamilyEqualities } = cx.policies;
  const isOnVariable = (arg: Ty): boolean => headOf(arg).tag !== "Con";
  const mayBeInferred = (constraint: Ty): boolean => {
    if (infersConstraintsOn === "any types") return true;
    const { head, args } = spine(constraint);
    const written = args.slice((head as Con).kindArity);
    return infersConstraintsOn === "variables" ? written.every(isOnVariable) : written.some(isOnVariable);
  };
  const mayBeAssumed = ({ left, right, role }: Equation): boolean => {
    if (role) return infersConstraintsOn !== "variables" || [left, right].every(isOnVariable);
    return !infersOnlyFamilyEqualities || ((left.flags | right.flags) & Has.family) !== 0;
  };
  const unsolved = scope
    .descendants((inner) => inner.barrier < inner.level)
    .flatMap(({ wanteds, classWanteds }): Predicate[] => [
      ...classWanteds.map(({ constraint, stuck }) => stuck?.normalForm ?? constraint).filter(mayBeInferred),
      ...wanteds.filter(isRequired).flatMap(({ failure }) => {
        const isOpen = failure && failure.verdict !== "refuted" && failure.cutOff !== "fuel";
        return isOpen ? failure.residual.filter(mayBeAssumed).map(familyFirst) : [];
      }),
    ]);
  return unsolved
    .map((predicate) => mapPredicate(predicate, zonk))
    .filter((predicate) => predicateTypes(predicate).every((type) => type.level <= scope.level));
}

function familyFirst({ left, right, role }: Equation): Equation {
  const rank = ({ tag }: Ty): number => (tag === "FamilyApp" ? 0 : tag === "Meta" || tag === "Rigid" ? 1 : 2);
  return rank(right) < rank(left) && !role ? { left: right, right: left } : { left, right, role };
}

/** Drops each predicate that is a superclass of another, or that follows from the equalities before it. */
export function withoutRedundant(cx: ConstraintStore, predicates: readonly Predicate[]): Predicate[] {
  if (predicates.length < 2) return [...predicates];
  const scratch = new Implication(undefined, "other", cx.span);
  const classes = [...new Set(predicates.filter((predicate) => !isEquation(predicate)))];
  for (const constraint of classes) assumePredicate(cx, scratch, constraint, cx.span);
  const implied = new Set<Predicate>(
    scratch.dictionaries.flatMap(({ superclasses }) => superclasses.map(({ variable }) => variable.type)),
  );
  const solver = cx.env.solverFor(undefined);
  solver.assume(scratch.givens);
  const equations = predicates.filter(isEquation).filter((equation) => {
    if (solver.solve([equation], () => false).outcomes[0].verdict === "proved") return false;
    solver.assume([{ ...equation, name: "g", span: cx.span }]);
    return true;
  });
  return [...classes.filter((constraint) => !implied.has(constraint)), ...equations];
}
