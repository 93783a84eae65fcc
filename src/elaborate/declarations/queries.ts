/** A query is one implication: its variables and givens, over its wanteds. */
import { freeTypeVariables } from "../../core/dependencies.js";
import { requireDistinct } from "../../core/distinct.js";
import { printCoercion } from "../../core/print-coercion.js";
import { failedVerdicts, type Verdict } from "../../core/problem.js";
import type { QueryResult } from "../../core/results.js";
import type { Declaration as CoreDeclaration, Tagged, Wanted } from "../../core/tree.js";
import { Display } from "../../types/display.js";
import { defaultKind } from "../../types/kinds.js";
import { metasOf, sides, zonk } from "../../types/substitution.js";
import { type Equation, type Meta, Rigid } from "../../types/types.js";
import { inDependencyOrder, kindUnknownsOf, unknownsBehind } from "../../types/variables.js";
import type { Implication } from "../constraints/implication.js";
import { assumeEquation } from "../constraints/predicates.js";
import { solveWithin } from "../constraints/solve.js";
import { verdictOf } from "../constraints/unsolved-messages.js";
import type { BuildCoercion } from "../emit/emitter.js";
import { withLet } from "../emit/evidence.js";
import { defaultKinds } from "../kinding/open-kinds.js";
import { bindTypeVariable, readEquality, requireClosed } from "../kinding/read-type.js";
import { checkCoercion } from "../terms/coercions/rules.js";
import { Inference } from "../terms/inference.js";
import { conclude } from "./conclude.js";
import type { Session } from "./session.js";

type Query = Tagged<CoreDeclaration, "Query">;

/** A report shows more of a type than a message does. */
export const leavesInReport = 2000;

export function elaborateQuery(session: Session, query: Query): void {
  const { name, span } = query;
  const coreName = session.globals.queries.declare(name, span);
  const kept = session.asWritten?.query(coreName, query) as Query | undefined;
  const cx = new Inference(session, span);
  const scope = cx.enter("signature", span);
  requireDistinct(query.binders);
  requireDistinct(query.givens);
  const written = [...query.givens, ...query.wanteds].flatMap(({ left, right }) => [left, right]);
  const inKinds = freeTypeVariables([], query.binders);
  const binders = [...inKinds, ...query.binders];
  const variables = [...binders, ...freeTypeVariables(written, binders)].map((binder) =>
    bindTypeVariable(cx, binder, scope.level),
  );
  const givens = query.givens.map((written, i) => {
    const equation = readEquality(cx, written);
    for (const side of [equation.left, equation.right]) requireClosed(side, written.span);
    const given = assumeEquation(
      scope,
      equation,
      written.name ?? (query.givens.length > 1 ? `g${i + 1}` : "g"),
      written.span,
    );
    if (written.name !== undefined) cx.coercions.bind(written.name, given);
    return given;
  });
  cx.observe?.({ sort: "scope", span });
  const unknowns = new Map<string, Meta>();
  cx.unknowns = unknowns;
  // Where Lint has accepted the proofs, it remains only to see whether the givens contradict each other.
  const wanteds = (kept ? [] : query.wanteds).map((wanted) => {
    const equation = readEquality(cx, wanted);
    if (wanted.by)
      return { ...equation, span: wanted.span, proof: checkCoercion(cx, wanted.by, equation, "the wanted") };
    const evidence = cx.want(equation.left, equation.right, { cause: "query", ...equation, span: wanted.span });
    const proof: BuildCoercion = (out) => out.evidence(evidence, wanted.span);
    return { ...equation, span: wanted.span, proof };
  });
  cx.leave();
  defaultKindsAround(cx, variables, givens, wanteds, [...unknowns.values()]);
  solveWithin(cx, cx.root);
  const result = { name, ...outcomeOf(cx, scope, variables, unknowns) };
  const [emitted] =
    conclude(session, cx, (out): Query[] => {
      if (kept) return [kept];
      // A unification variable that needs no solution may be any type.
      const free = [...unknowns.values()].filter((meta) => !meta.solution);
      for (const meta of free) meta.solution = new Rigid(meta.name, meta.kind, scope.level);
      const binders = out.bindTypes(
        inDependencyOrder([...variables, ...free.map((meta) => meta.solution as Rigid)]),
        span,
      );
      // The written names go first, so that they are kept.
      for (const [i, given] of givens.entries()) if (query.givens[i].name !== undefined) out.bindGiven(given);
      const named = givens.map((given, i) => ({
        name: query.givens[i].name === undefined ? out.bindGiven(given) : out.nameOfGiven(given),
        ...out.equalityAt(given, given.span),
      }));
      const proved = wanteds.map((wanted): Wanted => {
        const { binds: closed, built: open } = out.collectShared(0, () =>
          out.collectShared(scope.level, () => wanted.proof(out)),
        );
        return {
          ...out.equalityAt(wanted, wanted.span),
          by: withLet([...closed, ...open.binds], open.built, wanted.span),
        };
      });
      return [{ tag: "Query", name: coreName, binders, givens: named, wanteds: proved, span }];
    }) ?? [];
  if (emitted) session.output.add(query, emitted);
  if (emitted || (result.verdict !== "proved" && !cx.doubt)) {
    session.output.queries.push({ span, result: { ...result, evidence: emitted ? evidenceOf(emitted) : [] } });
  }
}

/** An `@` argument that only a `?d` decides is solved with it. Every other open kind is `*`. */
function defaultKindsAround(
  cx: Inference,
  variables: readonly Rigid[],
  givens: readonly Equation[],
  wanteds: readonly Equation[],
  unknowns: readonly Meta[],
): void {
  if (unknowns.length === 0) {
    defaultKinds(cx);
    return;
  }
  for (const variable of variables) variable.kind = defaultKind(variable.kind);
  sides(givens).forEach(defaultKind);
  const stated = new Set(metasOf(sides(wanteds).map(zonk)));
  const solvable = new Set(unknownsBehind(unknowns).filter((meta) => stated.has(meta)));
  for (const meta of kindUnknownsOf([...cx.unkinded, ...unknowns, ...sides(wanteds)]))
    if (!solvable.has(meta)) defaultKind(meta);
}

export function evidenceOf({ wanteds }: Query): string[] {
  return wanteds.flatMap(({ by }) => (by ? [printCoercion(by)] : []));
}

function outcomeOf(
  cx: Inference,
  scope: Implication,
  variables: readonly Rigid[],
  unknowns: ReadonlyMap<string, Meta>,
): Pick<QueryResult, "verdict" | "substitution" | "residual"> {
  const show = new Display(leavesInReport);
  if (unknowns.size > 0) for (const variable of variables) show.bind(variable);
  const open = scope.descendants().flatMap(({ wanteds }) => wanteds);
  const verdictsIn = (inner: Implication): Verdict[] => inner.wanteds.map((wanted) => verdictOf(cx, inner, wanted));
  const verdicts = new Set<Verdict>(scope.contradiction ? ["inconsistent"] : scope.descendants().flatMap(verdictsIn));
  const solved = [...unknowns].filter(([, meta]) => zonk(meta) !== meta);
  const residual = scope.contradiction
    ? [scope.contradiction.evidence]
    : open.flatMap(({ failure }) => failure?.residual ?? []);
  const distinct = new Set<string>();
  for (const { left, right, role } of residual) {
    if (!distinct.has(show.showEquation({ left: right, right: left, role })))
      distinct.add(show.showEquation({ left, right, role }));
  }
  return {
    verdict: failedVerdicts.find((verdict) => verdicts.has(verdict)) ?? "proved",
    substitution: Object.fromEntries(solved.map(([name, meta]) => [name, show.show(meta)])),
    residual: [...distinct],
  };
}
