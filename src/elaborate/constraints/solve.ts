/** Solves implications from the outside in, again and again until no unification variable is solved any more. */
import type { Solver } from "../../solve/solver.js";
import { refl } from "../../types/evidence.js";
import { mapEquation, zonk } from "../../types/substitution.js";
import { type Equation, Has } from "../../types/types.js";
import type { Inference } from "../terms/inference.js";
import { withoutAbsurdity } from "./absurd-givens.js";
import { solveClassWanteds } from "./dictionaries.js";
import type { Implication, Wanted } from "./implication.js";
import { assign, unify } from "./unify.js";
import { refinesOuter } from "./untouchable.js";

/** Solves what can be solved inside `scope`, which may be in the middle of a declaration. */
export function solveWithin(cx: Inference, scope: Implication): void {
  const { session, current } = cx;
  let solver: Solver | undefined;
  for (let before = -1; before !== session.unifications && !scope.isSolved; ) {
    before = session.unifications;
    if (!solver) {
      solver = session.solverFor(cx.span);
      if (scope.parent) for (const outer of scope.path().slice(0, -1)) solver.assume(zonkedGivens(outer));
    }
    solveScope(cx, solver, scope);
  }
  cx.current = current;
}

export function zonkedGivens({ givens }: Implication): Implication["givens"] {
  if (!givens.some(hasMetas)) return givens;
  return givens.map((given) => ({ ...given, ...mapEquation(given, zonk), original: given }));
}

function hasMetas({ left, right }: Equation): boolean {
  return ((left.flags | right.flags) & Has.meta) !== 0;
}

function solveScope(cx: Inference, solver: Solver, scope: Implication): void {
  const hasGivens = scope.givens.length > 0;
  scope.barrier = hasGivens && assumeGivens(cx, solver, scope) ? scope.level : (scope.parent?.barrier ?? 0);
  cx.current = scope;
  do if (scope.wanteds.length > 0) solveEqualities(cx, solver, scope);
  while (solveClassWanteds(cx, solver, scope));
  const { children } = scope;
  for (let i = 0; i < children.length; i++) if (!children[i].isSolved) solveScope(cx, solver, children[i]);
  if (children.length > 0) scope.children = children.filter(isOpen);
  if (hasGivens) solver.retract();
}

const isOpen = (scope: Implication): boolean => !scope.isSolved;
const isUnproved = (wanted: Wanted): boolean => !wanted.evidence;

/** Returns whether they say anything of the types outside the scope. */
function assumeGivens(cx: Inference, solver: Solver, scope: Implication): boolean {
  const givens = zonkedGivens(scope);
  const refines = refinesOuter(givens, scope.level, cx.session.options.dialect.isHaskell ? solver : undefined);
  const contradiction = solver.assume(givens);
  if (contradiction && !scope.contradiction) {
    scope.contradiction = contradiction;
    cx.inconsistent.push(scope);
  }
  scope.givensChecked = givens === scope.givens || !givens.some(hasMetas);
  return refines;
}

function solveEqualities(cx: Inference, solver: Solver, scope: Implication): void {
  const open: Wanted[] = [];
  // Splitting a wanted adds its parts to the list that is being read.
  for (let i = 0; i < scope.wanteds.length; i++) {
    const wanted = scope.wanteds[i];
    const left = zonk(wanted.left);
    const right = zonk(wanted.right);
    if (left === right) wanted.evidence = refl(left);
    else if (
      left.flags & right.flags & Has.polytype &&
      (!wanted.isSplit || left !== wanted.left || right !== wanted.right)
    ) {
      wanted.evidence = unify(cx, wanted.origin, left, right);
    } else if (wanted.failure?.cutOff !== "fuel") open.push(wanted);
  }
  if (open.length > 0) askSolver(cx, solver, scope, open);
  scope.wanteds = scope.wanteds.filter(isUnproved);
}

const zonked = (equation: Equation): Equation => mapEquation(equation, zonk);

function askSolver(cx: Inference, solver: Solver, scope: Implication, open: readonly Wanted[]): void {
  const { substitution, outcomes } = solver.solve(open.map(zonked), (meta) => meta.level >= scope.barrier);
  if (substitution.size > 0) for (const [meta, type] of substitution) assign(cx, meta, type);
  const mayNotUseAbsurdity =
    cx.inconsistent.length > 0 &&
    cx.session.options.dialect.isHaskell &&
    !scope.ambiguityOf &&
    scope.path().some((each) => each.contradiction);
  const strictFailure = mayNotUseAbsurdity ? withoutAbsurdity(cx, scope) : undefined;
  for (let i = 0; i < open.length; i++) {
    const outcome = (outcomes[i].verdict === "proved" && strictFailure?.(open[i])) || outcomes[i];
    if (outcome.verdict === "proved") open[i].evidence = outcome.evidence;
    open[i].failure = outcome.verdict === "proved" ? undefined : outcome;
  }
}
