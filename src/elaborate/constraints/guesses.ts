/** The last resort for a `~R#` wanted that only unknowns block: it is tried as nominal. */
import type { Solver } from "../../solve/solver.js";
import { deniesProof } from "../../solve/verdict.js";
import { children, spine } from "../../types/inspect.js";
import { metasOf, sides, zonk } from "../../types/substitution.js";
import { type Equation, Has, type Meta, roleOfArgument, type Ty } from "../../types/types.js";
import { type Implication, type Wanted, zonkedGivens } from "./implication.js";
import type { ConstraintStore } from "./store.js";
import { assign } from "./unify.js";

const isBlocked = ({ role, failure }: Wanted): boolean => role !== undefined && failure?.verdict === "ambiguous";

/** `?x ~R# t` leaves a choice of one representation only, so it goes before `F ?x ~R# F t`. */
const isPlain = (wanted: Wanted): boolean =>
  isBlocked(wanted) && wanted.failure?.residual.every((each) => sides([each]).some(isUnknown)) === true;

/** The unknowns outside `scope` may yet be solved in another way. */
export function guessRepresentations(cx: ConstraintStore, solver: Solver, scope: Implication): void {
  const { env } = cx;
  const before = env.unifications;
  if (!scope.descendants().some(({ wanteds }) => wanteds.some(isBlocked))) return;
  const scopes = cx.root.descendants();
  const open = scopes.flatMap(({ wanteds }) => wanteds).filter(({ failure }) => !failure || !deniesProof(failure));
  const telling = nominallyUsed([...open, ...scopes.flatMap(({ givens }) => givens)]);

  function guessIn(inner: Implication, isChosen: (wanted: Wanted) => boolean): void {
    if (!inner.descendants().some(({ wanteds }) => wanteds.some(isChosen))) return;
    const isTouchable = (meta: Meta): boolean => meta.level >= Math.max(inner.barrier, scope.level);
    const tryAsNominal = ({ left, right }: Equation): boolean => {
      const { substitution, outcomes } = solver.solve([{ left: zonk(left), right: zonk(right) }], isTouchable);
      if (outcomes[0].verdict === "proved") for (const [meta, type] of substitution) assign(cx, meta, type);
      return outcomes[0].verdict === "proved";
    };
    solver.assume(zonkedGivens(inner));
    for (const wanted of inner.wanteds.filter(isChosen))
      if (!tryAsNominal(wanted)) wanted.failure?.residual.forEach(tryAsNominal);
    if (before === env.unifications) for (const child of inner.children) guessIn(child, isChosen);
    solver.retract();
  }

  guessIn(scope, isPlain);
  if (before === env.unifications) guessIn(scope, isBlocked);
  if (telling.some(({ solution }) => solution)) for (const { origin } of open) cx.afterGuess.add(origin);
}

function isUnknown({ tag }: Ty): boolean {
  return tag === "Meta";
}

/** The unknowns that stand where two types of one representation can be told apart. For the others any guess will do. */
function nominallyUsed(equations: readonly Equation[]): Meta[] {
  const nominal = sides(equations.filter(({ role }) => !role)).map(zonk);
  const parts = new Set(sides(equations.filter(({ role }) => role)).map(zonk));
  for (const part of parts) {
    if (!(part.flags & Has.meta) || isUnknown(part)) continue;
    const { head, args } = spine(part);
    if (head.tag === "Forall") for (const child of children(head)) parts.add(child);
    else if (head.tag !== "Con") nominal.push(part);
    else
      for (const [i, arg] of args.entries()) {
        if (roleOfArgument(head, i) === "nominal") nominal.push(arg);
        else parts.add(arg);
      }
  }
  return metasOf(nominal);
}
