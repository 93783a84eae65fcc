/**
 * When Lint refuses a coercion or misses a cast, the solver is asked for the equality that was meant. Lint has no part in
 * this but to check the answer.
 */
import { typeBinder } from "../core/build.js";
import { type Aliases, NameSupply } from "../core/names.js";
import { printCoercion } from "../core/print-coercion.js";
import { type Code, Problem, quietly } from "../core/problem.js";
import { mentionsRepresentations } from "../core/representations.js";
import { covers, nowhere } from "../core/span.js";
import { fcDialect } from "../core/sugar.js";
import type { Declaration, Program, Tagged } from "../core/tree.js";
import { namesIn } from "../core/walk.js";
import { elaborate } from "../elaborate/index.js";
import { Display, type Goal, LintError, type LintType, lintProgram } from "../lint/index.js";
import { type Elaborated, lintOptions } from "./lint.js";
import type { Settings } from "./options.js";
import { solverFactory } from "./solvers.js";

type Query = Tagged<Declaration, "Query">;

export interface Hint {
  /** The equality that the program needs. */
  readonly goal: string;
  readonly holds: boolean;
  /** A proof of it that Lint has accepted, and that can be written in that place. */
  readonly coercion: string | undefined;
  readonly advice: string;
}

export class Hinted extends Problem {
  constructor(
    readonly error: LintError,
    readonly hint: Hint,
  ) {
    super(error.code, error.span, error.message, { rule: error.rule, notes: [...error.notes, hint.advice] });
  }
}

const mostHints = 100;
/** Goals are written out as trees, so one with more leaves than this gets no hint. */
const largestGoal = 5000;
const longestAdvice = 500;

export function withHints(
  { problems, layers, scope, names }: Elaborated,
  written: Program,
  settings: Settings,
): readonly Problem[] {
  const errors = problems.filter(
    (problem): problem is LintError & { goal: Goal } => problem instanceof LintError && isWorthAsking(problem),
  );
  if (errors.length === 0) return problems;
  const modules = [...layers, written].map((declarations) => ({ declarations }));
  // Without newtypes, two types have one representation only if they are the same.
  const hasRoles = quietly(() => mentionsRepresentations(modules)) ?? true;
  const asked = errors
    .slice(0, mostHints)
    .map((error, i) => {
      const goal: Goal = hasRoles ? error.goal : { ...error.goal, role: "nominal" };
      return { error, goal: error.show.equation(goal), ...queryFor(goal, i, writtenNames(written, error)) };
    })
    .filter(({ show }) => show.holdsIn(scope));
  if (asked.length === 0) return problems;
  const theory = layers.map((layer) =>
    layer.filter(({ tag }) => !["Extern", "Signature", "Binding", "Query"].includes(tag)),
  );
  const declarations = [
    ...(theory.pop() ?? []),
    ...lostAxioms(written, layers, names),
    ...asked.map(({ query }) => query),
  ];
  const answers = elaborate(
    theory.map((declarations) => ({ declarations })),
    { declarations },
    {
      ...settings,
      dialect: fcDialect,
      conditions: "none",
      insertCasts: true,
      simplify: true,
      createSolver: solverFactory("normalise"),
    },
  );
  const refused = new Set(
    lintProgram([[...answers.preludes, ...answers.main]], lintOptions(settings)).refusals.map(
      (each) => each.declaration,
    ),
  );
  const mayDeny = !problems.some(
    (problem) => problem.code === "bad-role" || isLostOverlap(problem, layers) || mayCostPreludeAxiom(problem, written),
  );
  const hinted = new Map<Problem, Problem>();
  for (const { error, goal, query, unwritable } of asked) {
    const proved = answers.main.find(
      (each): each is Query => each.tag === "Query" && each.span === query.span && !refused.has(each),
    );
    const used = [...namesIn(proved?.wanteds[0].by ?? {}, "Con", "Promoted", "Var")];
    if (!used.every((name) => keepsName(name, answers.names) && keepsName(name, names))) continue;
    const isFalse =
      mayDeny &&
      answers.problems.some(({ code, span }) => span === query.span && (code === "unproved" || code === "refuted"));
    if (proved) hinted.set(error, new Hinted(error, offer(error, goal, query, proved, unwritable)));
    else if (isFalse && error.code === "bad-coercion")
      hinted.set(error, new Hinted(error, noProof(goal, "no coercion can work")));
    else if (isFalse) hinted.set(error, new Hinted(error, noProof(goal, "no cast can help")));
  }
  return problems.map((problem) => hinted.get(problem) ?? problem);
}

/** Remembers what it has named. */
class Spelling extends Display {
  private readonly named = new Map<Tagged<LintType, "Con">, string>();

  override name(type: Tagged<LintType, "Con" | "Variable">): string {
    const name = super.name(type);
    if (type.tag === "Con") this.named.set(type, name);
    return name;
  }

  /** A later declaration may have taken the name of a constructor. */
  holdsIn(scope: Elaborated["scope"]): boolean {
    return [...this.named].every(([type, name]) => {
      const tag = type.sort === "promoted constructor" ? "Promoted" : "Con";
      return quietly(() => scope.head({ tag, name, span: nowhere })) === type;
    });
  }
}

/** The explicit program's name for the type or axiom that the file calls `name`. */
function coreName(name: string, modules: readonly Aliases[]): string | undefined {
  return modules.map(({ types, axioms }) => types.get(name) ?? axioms.get(name)).findLast((core) => core !== undefined);
}

/** Whether a name of the explicit program means the same in the file. */
function keepsName(name: string, modules: readonly Aliases[]): boolean {
  const core = coreName(name, modules);
  if (core !== undefined) return core === name;
  return !modules.some(({ types, axioms }) => [...types.values(), ...axioms.values()].includes(name));
}

/** Stands for the axioms that were written and did not reach the explicit program, so that nothing is denied of them. */
function lostAxioms(written: Program, layers: readonly Program[], names: readonly Aliases[]): Declaration[] {
  const kept = new Set(
    layers.flat().flatMap(({ tag, span }) => (tag === "Axiom" || tag === "Instance" ? span.start : [])),
  );
  const families = written.flatMap((each) => {
    if (each.tag === "Unreadable") return each.families ?? [];
    return "left" in each && !kept.has(each.span.start) ? [...namesIn(each.left, "Con")] : [];
  });
  return [{ tag: "Unreadable", families: families.map((name) => coreName(name, names) ?? name), span: nowhere }];
}

/** The axiom that was left out may prove what the other one refutes. */
function isLostOverlap({ code, span }: Problem, layers: readonly Program[]): boolean {
  return code === "overlap" && !layers.some((layer) => layer.some((each) => covers(each.span, span)));
}

const axiomErrors: readonly Code[] = ["syntax", "unbound", "kind", "duplicate", "bad-axiom", "termination", "limit"];

/** Only the explicit form of a prelude is at hand, which does not say what is missing from it. */
function mayCostPreludeAxiom({ code, span }: Problem, written: Program): boolean {
  return axiomErrors.includes(code) && !written.some((each) => covers(each.span, span));
}

function isWorthAsking({ goal, fault, code }: LintError): boolean {
  if (!goal || fault.forbidden || (code !== "bad-coercion" && code !== "type-mismatch")) return false;
  return [goal, ...goal.givens].every(({ left, right }) => left.size + right.size <= largestGoal);
}

/** The names that the author uses in the declaration. Inference makes up others, for givens that have none. */
function writtenNames(written: Program, { span }: Problem): Set<string> {
  const names = new Set<string>();
  for (const declaration of written.filter((each) => covers(each.span, span))) {
    if (declaration.tag === "Query") for (const { name } of declaration.givens) names.add(name ?? "");
    if (declaration.tag === "Binding") for (const name of namesIn(declaration.value, "CoercionBinder")) names.add(name);
  }
  return names;
}

/** `unwritable` has the variables and givens that are there, but that the user cannot name. */
function queryFor(
  goal: Goal,
  index: number,
  written: ReadonlySet<string>,
): { query: Query; show: Spelling; unwritable: Set<string> } {
  // No source has this offset, so it tells the errors of this query from all others.
  const span = { start: -2 - index, end: -2 - index };
  const show = new Spelling(largestGoal);
  const unwritable = new Set<string>();
  const visible = new Map(goal.types);
  const variables = [
    ...new Set(goal.types.toReversed().flatMap(([, type]) => (type.tag === "Variable" ? [type] : []))),
  ];
  // The innermost keep their names, and the outermost come first, since a kind may mention them.
  const named = variables.map((variable) => {
    const name = show.name(variable);
    if (visible.get(name) !== variable) unwritable.add(name);
    return { name, variable };
  });
  const binders = named
    .sort((a, b) => a.variable.id - b.variable.id)
    .map(({ name, variable }) => typeBinder(name, span, show.tree(variable.kind)));
  const names = new NameSupply();
  const givens = goal.givens.toReversed().flatMap((given) => {
    const name = names.fresh(given.name || "unnamed");
    if (given.proof || name !== given.name || !written.has(name)) unwritable.add(name);
    return given.proof ? [] : [{ ...show.equality(given), name, span }];
  });
  const query: Query = {
    tag: "Query",
    name: `hint${index}`,
    binders,
    givens: givens.reverse(),
    wanteds: [{ ...show.equality(goal), span }],
    span,
  };
  return { query, show, unwritable };
}

function offer(error: LintError, goal: string, asked: Query, proved: Query, unwritable: ReadonlySet<string>): Hint {
  const by = proved.wanteds[0].by;
  const renamed = proved.givens.filter((given, i) => given.name !== asked.givens[i].name).map(({ name }) => name);
  if (!by || [...namesIn(by, "Var")].some((name) => unwritable.has(name) || renamed.includes(name)))
    return unwritableProof(error, goal);
  return writableProof(error, goal, printCoercion(by, error.code === "type-mismatch" ? "operand" : "anywhere"));
}

/** `replaced` is the text that the proof is for, where that is more than the error marks. */
export function writableProof({ code }: LintError, goal: string, coercion: string, replaced?: string): Hint {
  const text = coercion.length > longestAdvice ? "_" : coercion;
  const where = replaced === undefined ? "" : ` in place of \`${replaced}\``;
  const action =
    code === "type-mismatch" ? `a cast is missing: write \`|> ${text}\` after the term` : `write \`${text}\`${where}`;
  const advice = `\`${goal}\` does hold; ${action}${text === "_" ? ", and let `check` fill the hole" : ""}`;
  return { goal, holds: true, coercion, advice };
}

export function unwritableProof({ code }: LintError, goal: string): Hint {
  const instead = `name it, or write \`${code === "type-mismatch" ? "|> _" : "_"}\` and let \`check\` fill the hole`;
  const advice = `\`${goal}\` does hold, but its proof needs a given or variable that has no name here: ${instead}`;
  return { goal, holds: true, coercion: undefined, advice };
}

function noProof(goal: string, conclusion: string): Hint {
  return {
    goal,
    holds: false,
    coercion: undefined,
    advice: `${conclusion}: \`${goal}\` does not follow from the axioms and givens`,
  };
}
