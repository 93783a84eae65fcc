/** Solves implications from the outside in, again and again until no unification variable is solved any more. */
import { refl } from "../solve/evidence.js";
import type { Solver } from "../solve/solver.js";
import { mapEquation, zonk } from "../solve/substitution.js";
import { type Equation, has, type Meta } from "../solve/types.js";
import { withoutAbsurdity } from "./absurd-givens.js";
import { solveClassWanteds } from "./class-solving.js";
import type { Implication, Wanted } from "./constraints.js";
import type { Inference } from "./inference.js";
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
      for (const outer of scope.path().slice(0, -1)) solver.assume(zonkedGivens(outer));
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
  return ((left.flags | right.flags) & has.meta) !== 0;
}

function solveScope(cx: Inference, solver: Solver, scope: Implication): void {
  const givens = zonkedGivens(scope);
  const refines = refinesOuter(givens, scope.level, cx.session.options.dialect.isHaskell ? solver : undefined);
  const contradiction = solver.assume(givens);
  if (contradiction && !scope.contradiction) {
    scope.contradiction = contradiction;
    cx.inconsistent.push(scope);
  }
  scope.givensChecked = !givens.some(hasMetas);
  scope.barrier = refines ? scope.level : (scope.parent?.barrier ?? 0);
  cx.current = scope;
  do solveEqualities(cx, solver, scope);
  while (solveClassWanteds(cx, solver, scope));
  for (const child of scope.children) if (!child.isSolved) solveScope(cx, solver, child);
  scope.children = scope.children.filter((child) => !child.isSolved);
  solver.retract();
}

function solveEqualities(cx: Inference, solver: Solver, scope: Implication): void {
  const open: Wanted[] = [];
  const equations: Equation[] = [];
  // Splitting a wanted adds its parts to the list that is being read.
  for (const wanted of scope.wanteds) {
    const equation = mapEquation(wanted, zonk);
    const { left, right } = equation;
    if (left === right) wanted.evidence = refl(left);
    else if (
      left.flags & right.flags & has.polytype &&
      (!wanted.isSplit || left !== wanted.left || right !== wanted.right)
    ) {
      wanted.evidence = unify(cx, wanted.origin, left, right);
    } else if (wanted.failure?.cutOff !== "fuel") {
      open.push(wanted);
      equations.push(equation);
    }
  }
  if (open.length > 0) {
    const isTouchable = (meta: Meta): boolean => meta.level >= scope.barrier;
    const { substitution, outcomes } = solver.solve(
      equations.map((equation) => mapEquation(equation, zonk)),
      isTouchable,
    );
    for (const [meta, type] of substitution) assign(cx, meta, type);
    const mayNotUseAbsurdity =
      cx.session.options.dialect.isHaskell &&
      !scope.ambiguityOf &&
      cx.inconsistent.length > 0 &&
      scope.path().some((each) => each.contradiction);
    const strictFailure = mayNotUseAbsurdity ? withoutAbsurdity(cx, scope) : undefined;
    outcomes.forEach((found, i) => {
      const outcome = (found.verdict === "proved" && strictFailure?.(open[i])) || found;
      if (outcome.verdict === "proved") open[i].evidence = outcome.evidence;
      open[i].failure = outcome.verdict === "proved" ? undefined : outcome;
    });
  }
  scope.wanteds = scope.wanteds.filter((wanted) => !wanted.evidence);
}
