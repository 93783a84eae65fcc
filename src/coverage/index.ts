/** `--coverage`: warns of each `case` that some value can reach without matching. */
import type { Aliases } from "../core/names.js";
import { printName } from "../core/print-type.js";
import { Problem, quietly } from "../core/problem.js";
import { nowhere } from "../core/span.js";
import type { Declaration, Program, Tagged } from "../core/tree.js";
import { forEachNode, hasNode } from "../core/walk.js";
import type { ElaborateOptions } from "../elaborate/declarations/session.js";
import type { LintOptions, LintResult, LintType } from "../lint/index.js";
import { goalsAt, type Probe } from "../probe/index.js";
import { areAbsurd } from "./absurd.js";
import { arityOf, type Case, Constructors, hasDefault, otherLiterals, refiningPattern } from "./constructors.js";
import { printExample } from "./examples.js";
import { type Missed, missedIn } from "./paths.js";

type Binding = Tagged<Declaration, "Binding">;
type CaseProbe = Probe & { readonly at: Case };

/** An explicit program in one layer, and how it was checked. */
export interface Covered {
  readonly program: Program;
  readonly scope: LintResult["scope"];
  readonly names: readonly Aliases[];
  readonly options: ElaborateOptions & LintOptions;
}

const mostNamed = 20;

/** Lint has accepted the `bindings`. Most have no gap at all, and for those the solver is not asked. */
export function coverageWarnings(bindings: readonly Binding[], covered: Covered): Problem[] {
  const { program, scope, names, options } = covered;
  const constructors = new Constructors(program);
  const cases = bindings.flatMap((binding) =>
    casesIn(binding).map((expr) => ({ binding, at: expr, term: expr.scrutinee })),
  );
  const open = new Map(cases.map(({ at }) => [at, constructors.unlisted(at)]));
  const empty = cases.filter(({ at }) => at.alternatives.length === 0);
  for (const [i, goal] of goalsAt(empty, program, options).entries())
    open.set(empty[i].at, goal ? constructors.ofType(headName(goal.left)) : []);
  const missedBy = ({ value }: Binding): Map<Case, Missed> => missedIn(value, (expr) => open.get(expr) ?? []);
  const withGaps = new Set(
    cases.flatMap(({ binding, at }) => (open.get(at)?.length && !hasDefault(at) ? binding : [])),
  );
  const suspects = new Set([...withGaps].filter((binding) => missedBy(binding).size > 0));
  ruleOut(
    cases.filter(({ binding }) => suspects.has(binding)),
    open,
    covered,
  );
  const written = new Map(names.flatMap((each) => [...each.constructors].map(([name, core]) => [core, name])));
  const about = (name: string): { written: string; arity: number } => ({
    written: written.get(name) ?? name,
    arity: arityOf(scope.dataConstructor(name, nowhere).type),
  });
  return [...suspects]
    .flatMap((binding) => [...missedBy(binding)])
    .map(([expr, missed]) => {
      const inOrder = (open.get(expr) ?? []).filter((name) => missed.names.has(name));
      return warning(
        expr,
        inOrder.map((name) => written.get(name) ?? name),
        missed.examples.map((example) => `\`${printExample(example, about)}\``),
      );
    });
}

function casesIn(binding: Binding): Case[] {
  const found = new Set<Case>();
  forEachNode(binding, (node) => node.tag === "Case" && found.add(node as Case));
  return [...found];
}

function headName(type: LintType): string {
  const head = "head" in type ? type.head : type;
  return head.tag === "Con" ? head.name : "";
}

/** Takes out of `open` each constructor whose equalities contradict the givens at its `case`. */
function ruleOut(
  cases: readonly CaseProbe[],
  open: Map<Case, readonly string[]>,
  { program, scope, options }: Covered,
): void {
  const withGivens = new Set(
    [...new Set(cases.map(({ binding }) => binding))].filter((each) => hasNode(each, "CoercionBinder")),
  );
  const probes = cases.flatMap((each): CaseProbe[] => {
    const names = open.get(each.at) ?? [];
    const patterns = names.flatMap(
      (name) => quietly(() => refiningPattern(name, scope.dataConstructor(name, nowhere).type)) ?? [],
    );
    const mayBeDead = patterns.length < names.length && withGivens.has(each.binding);
    return [...patterns.map((pattern) => ({ ...each, pattern })), ...(mayBeDead ? [each] : [])];
  });
  const verdicts = areAbsurd(goalsAt(probes, program, options), program, options);
  for (const { at: expr, pattern } of probes.filter((_, i) => verdicts[i]))
    open.set(expr, open.get(expr)?.filter((name) => pattern?.tag === "ConPattern" && name !== pattern.name) ?? []);
}

function warning({ span }: Case, missed: readonly string[], examples: readonly string[]): Problem {
  const named = missed.slice(0, mostNamed).map((name) => `\`${printName(name)}\``);
  const more = missed.length > mostNamed ? ` and ${missed.length - mostNamed} more` : "";
  const what = missed[0] === otherLiterals ? "the values that it does not list" : `${named.join(", ")}${more}`;
  const saysMore = examples.length > 1 || examples.some((example) => !named.includes(example));
  const notes = saysMore ? [`for example, ${examples.slice(-mostNamed).join(" with ")} can get here`] : [];
  return new Problem("coverage", span, `this \`case\` has no alternative for ${what}`, { severity: "warning", notes });
}
