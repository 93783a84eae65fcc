/** Whether the givens at some places contradict each other, as `check` would find of a query with those givens. */
import { tupleType, typeBinder } from "../core/build.js";
import { mentionsOf, supportIn } from "../core/mentions.js";
import type { Declaration, Program } from "../core/tree.js";
import type { ElaborateOptions } from "../elaborate/declarations/session.js";
import { elaborate } from "../elaborate/index.js";
import { Display, type Goal } from "../lint/index.js";

/** A type with more leaves is cut short, which makes its query an error: nothing is then ruled out. */
const largestType = 5000;

export function areAbsurd(
  goals: readonly (Goal | undefined)[],
  program: Program,
  options: ElaborateOptions,
): boolean[] {
  const queries = goals.flatMap((goal, i) => (goal?.givens.some(({ proof }) => !proof) ? queryFor(goal, i) : []));
  if (queries.length === 0) return goals.map(() => false);
  const needed = supportIn(program)(queries.flatMap((query) => [...mentionsOf(query)]));
  const { problems } = elaborate(
    [],
    { declarations: [...program.filter((each) => needed.has(each)), ...queries] },
    options,
  );
  const absurd = new Set(problems.flatMap(({ code, span }) => (code === "inconsistent" ? span.start : [])));
  return goals.map((_, i) => absurd.has(offsetOf(i)));
}

/** No source has this offset, so it tells the errors of one query from all others. */
const offsetOf = (index: number): number => -2 - index;

function queryFor(goal: Goal, index: number): Declaration {
  const [span, show] = [{ start: offsetOf(index), end: offsetOf(index) }, new Display(largestType)];
  const variables = new Set(goal.types.flatMap(([, type]) => (type.tag === "Variable" ? type : [])));
  return {
    tag: "Query",
    name: `q${index}`,
    binders: [...variables].map((variable) => typeBinder(show.name(variable), span, show.tree(variable.kind))),
    givens: goal.givens.flatMap((given) => (given.proof ? [] : { ...show.equality(given), name: undefined, span })),
    wanteds: [{ left: tupleType([]), right: tupleType([]), span }],
    span,
  };
}
