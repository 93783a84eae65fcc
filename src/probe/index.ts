/**
 * What Lint knows at a place in a binding: types, type variables and givens. Lint tells them when it refuses a term, so
 * it is shown a copy of the binding with a term there that it must refuse.
 */
import { typeCon, variable } from "../core/build.js";
import { nowhere } from "../core/span.js";
import type { Declaration, Expr, Pattern, Program, Tagged } from "../core/tree.js";
import { replacing } from "../core/walk.js";
import { type Goal, LintError, type LintOptions, lintProgram } from "../lint/index.js";

export interface Probe {
  readonly binding: Tagged<Declaration, "Binding">;
  /** The term whose place it is. */
  readonly at: Expr;
  /** The goal's `left` is the type of this term. Without one, its `right` is the type that the place needs. */
  readonly term?: Expr | undefined;
  /** The goal is then as in an alternative for the term, with this pattern. */
  readonly pattern?: Pattern | undefined;
}

const [subject, noValue, noType] = ["the subject", "a value that fits nowhere", "a type that nothing has"];

const unfit: Program = [
  { tag: "Data", name: noType, binders: [], constructors: [], span: nowhere },
  { tag: "Extern", name: noValue, type: typeCon(noType), span: nowhere },
];

/** A probe gives nothing if Lint refuses something else first. */
export function goalsAt(probes: readonly Probe[], program: Program, options: LintOptions): (Goal | undefined)[] {
  if (probes.length === 0) return [];
  const signatures = new Map(program.flatMap((each) => (each.tag === "Signature" ? [[each.name, each]] : [])));
  const assumed = program.flatMap((each): Declaration[] => {
    if (each.tag === "Signature") return [{ ...each, tag: "Extern" }];
    return each.tag === "Binding" || each.tag === "Query" ? [] : [each];
  });
  const copies = probes.map((probe, i): Declaration[] => {
    const [{ binding, at }, name] = [probe, `probe ${i}`];
    const signature = signatures.get(binding.name);
    return signature
      ? [
          { ...binding, name, value: replacing(binding.value, at, refused(probe)) },
          { ...signature, name },
        ]
      : [];
  });
  const { refusals } = lintProgram([assumed, [...unfit, ...copies.flat()]], options);
  const problems = new Map(refusals.map(({ declaration, problem }) => [declaration, problem]));
  return copies.map(([copy], i) => {
    const problem = problems.get(copy);
    const goal = problem instanceof LintError ? problem.goal : undefined;
    const side = probes[i].term ? goal?.right : goal?.left;
    return side?.tag === "Con" && side.name === noType ? goal : undefined;
  });
}

function refused({ at: { span }, term, pattern }: Probe): Expr {
  if (!term) return variable(noValue, span);
  const wrong: Expr = { tag: "Annotated", expr: variable(subject, span), type: typeCon(noType), span };
  const body: Expr = pattern
    ? { tag: "Case", scrutinee: variable(subject, span), alternatives: [{ pattern, body: wrong, span }], span }
    : wrong;
  return { tag: "Let", binds: [{ tag: "TermBind", name: subject, value: term, span }], body, span };
}
