/**
 * What Lint knows at a `case`: the type of its scrutinee, and the givens in an alternative that it lacks. Lint tells
 * both when it refuses a term, so it is shown a copy of the binding with a term there that it must refuse.
 */
import { typeCon, variable } from "../core/build.js";
import { arrowName } from "../core/names.js";
import { nowhere } from "../core/span.js";
import type { Binder, Declaration, Expr, Pattern, Program, Tagged } from "../core/tree.js";
import { replacing } from "../core/walk.js";
import { type Goal, LintError, type LintOptions, type LintType, lintProgram } from "../lint/index.js";
import type { Case } from "./constructors.js";

export interface Probe {
  readonly binding: Tagged<Declaration, "Binding">;
  readonly expr: Case;
  /** For the alternative. Without one, the probe stands at the scrutinee. */
  readonly pattern?: Pattern | undefined;
}

const [span, subject, noType] = [nowhere, "the scrutinee", "a type that nothing has"];

/** For each probe, a goal whose `left` is the type of the scrutinee. */
export function goalsAt(probes: readonly Probe[], program: Program, options: LintOptions): (Goal | undefined)[] {
  if (probes.length === 0) return [];
  const signatures = new Map(program.flatMap((each) => (each.tag === "Signature" ? [[each.name, each]] : [])));
  const assumed = program.flatMap((each): Declaration[] => {
    if (each.tag === "Signature") return [{ ...each, tag: "Extern" }];
    return each.tag === "Binding" || each.tag === "Query" ? [] : [each];
  });
  const copies = probes.map(({ binding, expr, pattern }, i) => {
    const name = `probe ${i}`;
    const signature = { ...signatures.get(binding.name), name } as Declaration;
    return [signature, { ...binding, name, value: replacing(binding.value, expr, refused(expr, pattern)) }];
  });
  const empty: Declaration = { tag: "Data", name: noType, binders: [], constructors: [], span };
  const { refusals } = lintProgram([assumed, [empty, ...copies.flat()]], options);
  const problems = new Map(refusals.map(({ declaration, problem }) => [declaration, problem]));
  return copies.map(([, copy]) => {
    const problem = problems.get(copy);
    return problem instanceof LintError ? problem.goal : undefined;
  });
}

function refused({ scrutinee, span }: Case, pattern: Pattern | undefined): Expr {
  const wrong: Expr = { tag: "Annotated", expr: variable(subject, span), type: typeCon(noType), span };
  const body: Expr = pattern
    ? { tag: "Case", scrutinee: variable(subject, span), alternatives: [{ pattern, body: wrong, span }], span }
    : wrong;
  return { tag: "Let", binds: [{ tag: "TermBind", name: subject, value: scrutinee, span }], body, span };
}

/** A pattern for a constructor of this type, if it has a context. */
export function refiningPattern(name: string, type: LintType): Pattern | undefined {
  const binders: Binder[] = [];
  let rest = type;
  for (; rest.tag === "Forall"; rest = rest.body) binders.push({ tag: "TypeBinder", name: `e${binders.length}`, span });
  if (rest.tag !== "Qualified") return undefined;
  for (; rest.tag === "Qualified"; rest = rest.body) binders.push({ tag: "CoercionBinder", name: undefined, span });
  for (; rest.tag === "App" && rest.head.tag === "Con" && rest.head.name === arrowName; rest = rest.arg)
    binders.push({ tag: "TermBinder", name: undefined, span });
  // A pattern does not bind the variables of the constructor's result.
  return { tag: "ConPattern", name, binders: binders.slice("count" in rest ? rest.count : 0), span };
}
