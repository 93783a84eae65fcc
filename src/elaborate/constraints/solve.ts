/** Solves implications from the outside in, again and again until no unification variable is solved any more. */

import type { Failure, Solver } from "../../solve/solver.js";
import { deniesProof, refuted, stuck } from "../../solve/verdict.js";
import { refl } from "../../types/evidence.js";
import { isQuantified } from "../../types/inspect.js";
import { kindsInTheWay } from "../../types/kind-coercions.js";
import { escapee } from "../../types/kinds.js";
import { mapEquation, sides, zonk } from "../../types/substitution.js";
import { type Equation, Has, type Ty } from "../../types/types.js";
import { withoutAbsurdity } from "./absurd-givens.js";
import { solveClassWanteds } from "./dictionaries.js";
import { guessRepresentations } from "./guesses.js";
import { hasMetas, type Implication, type Wanted, zonkedGivens } from "./implication.js";
import type { ConstraintStore } from "./store.js";
import { assign, unify } from "./unify.js";
import { refinesOuter } from "./untouchable.js";

/**
 * Solves what can be solved inside `scope`, which may be in the middle of a declaration. A local binding takes a `~R#`
 * wanted on its unknowns as its context, so that its uses decide.
 */
export function solveWithin(cx: ConstraintStore, scope: Implication, isLocalBinding = false): void {
  const { env, current } = cx;
  const mayGuess = cx.policies.guessesRepresentations && !isLocalBinding;
  let solver: Solver | undefined;
  for (let before = -1; before !== env.unifications && !scope.isSolved; ) {
    before = env.unifications;
    if (!solver) {
      solver = env.solverFor(cx.span);
      for (const outer of scope.path().slice(0, -1)) solver.assume(zonkedGivens(outer));
    }
    solveScope(cx, solver, scope);
    if (before === env.unifications && mayGuess && !scope.isSolved) guessRepresentations(cx, solver, scope);
  }
  cx.current = current;
}

function solveScope(cx: ConstraintStore, solver: Solver, scope: Implication): void {
  const hasGivens = scope.givens.length > 0;
  scope.barrier = hasGivens && assumeGivens(cx, solver, scope) ? scope.level : (scope.parent?.barrier ?? 0);
  cx.current = scope;
  do if (scope.wanteds.length > 0) solveEqualities(cx, solver, scope);
  while (solveClassWanteds(cx, solver, scope));
  for (const child of scope.children) if (!child.isSolved) solveScope(cx, solver, child);
  scope.children = scope.children.filter((child) => !child.isSolved);
  if (hasGivens) solver.retract();
}

/** Returns whether they say anything of the types outside the scope. */
function assumeGivens(cx: ConstraintStore, solver: Solver, scope: Implication): boolean {
  const givens = zonkedGivens(scope);
  const refines = refinesOuter(givens, scope.level, cx.policies.ignoresKnownGivens ? solver : undefined);
  const contradiction = solver.assume(givens);
  scope.equatedKinds = contradiction?.rule === "DecompFail" ? kindsInTheWay(contradiction.evidence) : undefined;
  if (contradiction && !scope.equatedKinds && !scope.contradiction) {
    scope.contradiction = contradiction;
    cx.inconsistent.push(scope);
  }
  scope.givensChecked = givens === scope.givens || !givens.some(hasMetas);
  return refines;
}

function solveEqualities(cx: ConstraintStore, solver: Solver, scope: Implication): void {
  const open: Wanted[] = [];
  // Splitting a wanted adds its parts to the list that is being read.
  for (const wanted of scope.wanteds) {
    const left = zonk(wanted.left);
    const right = zonk(wanted.right);
    if (left === right) wanted.evidence = refl(left);
    else if (
      !wanted.role &&
      left.flags & right.flags & Has.polytype &&
      (!wanted.isSplit || left !== wanted.left || right !== wanted.right)
    ) {
      wanted.evidence = unify(cx, wanted.origin, left, right);
    } else if (wanted.failure?.cutOff !== "fuel") open.push(wanted);
  }
  if (open.length > 0) askSolver(cx, solver, scope, open);
  scope.wanteds = scope.wanteds.filter((wanted) => !wanted.evidence);
}

function askSolver(cx: ConstraintStore, solver: Solver, scope: Implication, open: readonly Wanted[]): void {
  const { substitution, outcomes } = solver.solve(
    open.map((wanted) => mapEquation(wanted, zonk)),
    (meta) => meta.level >= scope.barrier,
  );
  for (const [meta, type] of substitution) assign(cx, meta, type);
  const mayNotUseAbsurdity =
    cx.inconsistent.length > 0 &&
    !cx.policies.acceptsAnyProof &&
    !scope.ambiguityOf &&
    scope.path().some((each) => each.contradiction);
  const strictFailure = mayNotUseAbsurdity ? withoutAbsurdity(cx, scope) : undefined;
  for (const [i, wanted] of open.entries()) {
    const outcome = (outcomes[i].verdict === "proved" && strictFailure?.(wanted)) || outcomes[i];
    if (outcome.verdict === "proved") wanted.evidence = outcome.evidence;
    wanted.failure = outcome.verdict === "proved" ? undefined : failureOf(cx, wanted, outcome);
  }
}

/**
 * A cast is sought after the written quantifiers have been opened or instantiated. If a family or a given hid one of
 * them, a cast between the whole types may exist where this one does not.
 */
function failureOf({ policies }: ConstraintStore, { origin }: Wanted, failure: Failure): Failure {
  const escaping = origin.cause === "query" && failure.verdict === "ambiguous" && failure.residual.find(isEscape);
  if (escaping) return refuted(escaping, undefined);
  const isCast = !policies.isPredicative && ["cast", "hole", "pattern"].includes(origin.cause);
  if (!isCast || !deniesProof(failure)) return failure;
  const left = sides(failure.residual);
  const wasRewritten = (side: Ty): boolean =>
    (side.tag === "FamilyApp" || side.tag === "Rigid") && !left.includes(side);
  return left.some(isQuantified) && sides([mapEquation(origin, zonk)]).some(wasRewritten)
    ? stuck(failure.residual, "polytypes")
    : failure;
}

/** Whether an unknown would have to hold the variable of a `forall` inside it, which no given can be about. */
function isEscape({ left, right, role }: Equation): boolean {
  const [meta, type] = left.tag === "Meta" ? [left, right] : [right, left];
  return !role && meta.tag === "Meta" && !(type.flags & Has.family) && escapee(type, meta.level) !== undefined;
}
