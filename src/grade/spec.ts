/**
 * A spec, as the last prelude of every submission. There a required definition is an `extern`, and a test is three
 * bindings. So a test means what it meant to its author, whatever names a submission goes on to declare.
 */
import { application, lambda, variable } from "../core/build.js";
import { declaredKeys, type Key, keyOf } from "../core/mentions.js";
import { Problem } from "../core/problem.js";
import type { Diagnostic } from "../core/results.js";
import type { Span } from "../core/span.js";
import type { Declaration, Literal, Program, Tagged } from "../core/tree.js";
import { hasNode, namesIn } from "../core/walk.js";
import { elaborateAndLint } from "../pipeline/elaborated.js";
import { withHints } from "../pipeline/hints.js";
import { languageOf, type Settings, type Source } from "../pipeline/options.js";
import { readPreludes } from "../pipeline/preludes.js";
import { addSource, type Input, inputOf } from "../pipeline/read.js";
import type { SourceFile, SourceMap } from "../pipeline/source-map.js";
import { parseSpec, type Test } from "../syntax/spec.js";
import { likenessOf } from "./repeats.js";
import { statementOf } from "./statements.js";

export type Task = { readonly name: string; readonly span: Span } & Readonly<
  | { kind: "definition"; signature: Tagged<Declaration, "Signature"> }
  | { kind: "query"; query: Tagged<Declaration, "Query"> }
  | { kind: "test"; test: Test }
>;

export interface Spec {
  readonly sources: SourceMap;
  readonly file: SourceFile;
  /** The `--prelude`s, and then the spec. */
  readonly preludes: readonly Input[];
  readonly tasks: readonly Task[];
  /** The names that a submission may use, and may not declare. */
  readonly given: ReadonlySet<Key>;
  /** The names that a submission may not even use. */
  readonly hidden: ReadonlySet<Key>;
  /** The likeness of each given declaration, as it was written and as it is made explicit. */
  readonly repeatable: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

/** What stands for a test or a query among the spec's terms. */
export function hiddenName(part: "test" | "actual" | "expected" | "query", name: string): string {
  return `${part} ${name}`;
}

export function diagnosticOf(problem: Problem, sources: SourceMap, file: SourceFile): Diagnostic {
  const diagnostic = sources.diagnostic(problem, file);
  return { ...diagnostic, file: diagnostic.file ?? file.path };
}

export function readSpec(source: Source, settings: Settings): Spec {
  const { sources, preludes } = readPreludes(settings);
  const file = addSource(source, sources);
  const { program, tests, problems: unread } = parseSpec(file.text, file.base, settings);
  const defined = namesIn(program, "Binding");
  const requirements = new Map(program.map((each) => [each, requirementOf(each, defined)]));
  const givens = program.filter((each) => !requirements.get(each));
  const tasks = [
    ...[...requirements.values()].flatMap((task) => task ?? []),
    ...tests.map((test): Task => ({ kind: "test", name: test.name, span: test.span, test })),
  ].sort((a, b) => a.span.start - b.span.start);
  const [distinct, duplicates] = withoutDuplicates(tasks);
  const alone = [...givens, ...distinct.flatMap(declarationsFor)];
  const checked = elaborateAndLint(preludes, inputOf(file, alone), { ...settings, insertCasts: true }, {});
  const explicit = checked.layers.flat();
  const standIns = distinct.flatMap((task) =>
    task.kind === "query" ? standIn(task, explicit) : declarationsFor(task),
  );
  const all = [...preludes.map((each) => each.program ?? []), givens];
  const asked = new Set([...declaredKeys(alone.slice(givens.length)).values()].flat());
  const found = [...unread, ...duplicates, ...withHints(checked, alone, settings)].filter(
    (problem) => problem.severity === "error" && !isOpenQuestion(problem, tasks),
  );
  const unfit = unfitness([source, ...settings.preludes]) ?? (tasks.length + found.length === 0 && asksNothing);
  return {
    sources,
    file,
    preludes: [...preludes, inputOf(file, [...givens, ...standIns])],
    tasks,
    given: new Set(all.flatMap((each) => [...declaredKeys(each).values()].flat()).filter((key) => !asked.has(key))),
    hidden: new Set(tasks.flatMap(hiddenKeys)),
    repeatable: new Set([...all.flat(), ...explicit].map(likenessOf)),
    problems: unfit ? [new Problem("bad-declaration", { start: file.base, end: file.base }, unfit)] : found,
  };
}

const asksNothing =
  "this spec asks for nothing: it has no test, no signature without a binding and no query without `by`";

function unfitness([spec, ...preludes]: readonly Source[]): string | undefined {
  if (languageOf(spec) !== "fc") return "a spec must be a `.fc` file";
  const foreign = preludes.find((each) => languageOf(each) === "haskell");
  return foreign && `the prelude ${foreign.path} is Haskell, but a spec's preludes must be FC`;
}

function requirementOf(declaration: Declaration, defined: ReadonlySet<string>): Task | undefined {
  const { span } = declaration;
  if (declaration.tag === "Signature" && !defined.has(declaration.name))
    return { kind: "definition", name: declaration.name, span, signature: declaration };
  if (declaration.tag === "Query" && declaration.wanteds.some(({ by }) => !by))
    return { kind: "query", name: declaration.name, span, query: declaration };
  return undefined;
}

function withoutDuplicates(tasks: readonly Task[]): [Task[], Problem[]] {
  const first = new Map<string, Task>();
  const problems = tasks.flatMap((task) => {
    const { kind, name, span } = task;
    if (first.has(`${kind} ${name}`))
      return new Problem("duplicate", span, `the ${kind} \`${name}\` is asked for twice`);
    first.set(`${kind} ${name}`, task);
    return [];
  });
  return [[...first.values()], problems];
}

/** Where the solver gives up on a required query, a student may still prove it. */
function isOpenQuestion({ code, span: { start } }: Problem, tasks: readonly Task[]): boolean {
  return (
    code === "gave-up" && tasks.some(({ kind, span }) => kind === "query" && span.start <= start && start < span.end)
  );
}

function declarationsFor(task: Task): Declaration[] {
  if (task.kind === "definition") return [{ ...task.signature, tag: "Extern" }];
  return task.kind === "query" ? [task.query] : bindingsFor(task.test);
}

/** One function gives either side, so that both have one type. It mentions no name, since any may be shadowed. */
function bindingsFor({ name, actual, expected, span }: Test): Declaration[] {
  const [both, side] = [hiddenName("test", name), "the side"];
  const number = (value: string): Literal => ({ tag: "Literal", sort: "int", value, span });
  const alternatives = [actual, expected].map((body, i) => ({ pattern: number(`${i}`), body, span }));
  const choice = { tag: "Case", scrutinee: variable(side, span), alternatives, span } as const;
  return [
    { tag: "Binding", name: both, value: lambda([{ tag: "TermBinder", name: side, span }], choice, span), span },
    ...(["actual", "expected"] as const).map((part, i): Declaration => {
      const value = application(variable(both, span), [number(`${i}`)], span);
      return { tag: "Binding", name: hiddenName(part, name), value, span };
    }),
  ];
}

/** A query with unknowns asks for a proof of what the solver has made of them. */
function standIn({ name, query, span }: Extract<Task, { kind: "query" }>, explicit: Program): Declaration {
  const isOpen = hasNode(query, "Unknown") || hasNode(query, "Wildcard");
  const solved = explicit.find((each) => each.tag === "Query" && each.span === span);
  const type = statementOf(isOpen && solved?.tag === "Query" ? solved : query);
  return { tag: "Extern", name: hiddenName("query", name), type, span };
}

function hiddenKeys({ kind, name }: Task): Key[] {
  const parts = { definition: [], query: ["query"], test: ["test", "actual", "expected"] } as const;
  return parts[kind].map((part) => keyOf("term", hiddenName(part, name)));
}
