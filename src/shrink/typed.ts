/** Cuts that keep an explicit term well typed, with the types that Lint has worked out. */
import { application, forallType, functionType, lambda, tupleType, typeBinder, variable } from "../core/build.js";
import { freeVariables } from "../core/dependencies.js";
import { NameSupply, tupleName } from "../core/names.js";
import type { Bind, Binder, Declaration, Expr, Given, Program, Tagged, Type } from "../core/tree.js";
import { namesIn, replacing } from "../core/walk.js";
import { Display, type Goal, LintError, type LintType } from "../lint/index.js";
import { goalsAt } from "../probe/index.js";
import { siteOf, sitesIn, termsAround } from "./sites.js";
import type { Cuts, Subject } from "./subject.js";

type Binding = Tagged<Declaration, "Binding">;

const largestType = 2000;
/** In nodes: a correct step of a proof that is larger than this is worth replacing by a given. */
const longestPremise = 8;

function probe({ preludes, program, options }: Subject, binding: Binding, at: Expr, term?: Expr): Goal | undefined {
  return goalsAt([{ binding, at, term }], [...preludes, ...program], options)[0];
}

/** The variables that can be written at the place keep their names. */
function displayAt({ types }: Pick<Goal, "types">): Display {
  const show = new Display(largestType);
  for (const [name, type] of new Map(types)) if (type.tag === "Variable" && type.name === name) show.name(type);
  return show;
}

/** A term, or the start of a call, becomes `undefined` at its type. */
export const undefineTerms: Cuts = (subject) => {
  const { culprit, program } = subject;
  if (culprit?.tag !== "Binding") return [];
  const undefinedFor = (at: Expr, term: Expr): Expr | undefined => {
    const [goal, { span }] = [probe(subject, culprit, at, term), at];
    return (
      goal &&
      application(
        variable("undefined", span),
        [{ tag: "TypeArgument", type: displayAt(goal).tree(goal.left), span }],
        span,
      )
    );
  };
  const terms = sitesIn([siteOf(culprit)]).flatMap(({ node, sort }) =>
    sort === "term" && node.tag !== "Literal" ? (node as Expr) : [],
  );
  return terms.flatMap((at) => {
    const starts = at.tag === "App" ? at.args.map((_, i) => at.args.length - i) : [0];
    return starts.map((length) => () => {
      const [start, rest] =
        at.tag === "App" ? [{ ...at, args: at.args.slice(0, length) }, at.args.slice(length)] : [at, []];
      const head = undefinedFor(at, start);
      return head && replacing(program, at, application(head, rest, at.span));
    });
  });
};

/** The binding becomes just a term around the error, as a function of the variables and givens that it uses. */
export const liftTerms: Cuts = (subject) => {
  const { culprit, fault } = subject;
  if (culprit?.tag !== "Binding" || !fault) return [];
  // Lifting from nearly the same place again would fail for the same reason.
  const places = termsAround(siteOf(culprit), fault.span).filter((_, i) => i < 4 || (i & (i - 1)) === 0);
  return places.flatMap((at) => [
    () => lifted(subject, culprit, at, "named"),
    () => lifted(subject, culprit, at, "all"),
    () =>
      redefined(
        subject,
        culprit,
        undefined,
        lambda(
          localsIn(at, culprit).map((name) => ({ tag: "TermBinder", name, span: at.span })),
          at,
          at.span,
        ),
      ),
  ]);
};

function localsIn(term: Expr, binding: Binding): string[] {
  const bound = namesIn(binding, "TermBinder", "TermBind", "Binding");
  return [...freeVariables(term)].filter((name) => bound.has(name));
}

function redefined({ program }: Subject, binding: Binding, type: Type | undefined, value: Expr): Program {
  return program.flatMap((each): Declaration[] => {
    if (each.tag === "Signature" && each.name === binding.name) return type ? [{ ...each, type }] : [];
    return [each === binding ? { ...binding, value } : each];
  });
}

/** A hole or a missing cast may use a given without naming it, and then needs them all. */
function lifted(subject: Subject, binding: Binding, at: Expr, keptGivens: "named" | "all"): Program | undefined {
  const [locals, { span }] = [localsIn(at, binding), at];
  const unit: Expr = { tag: "Con", name: tupleName(0), span };
  const goal = probe(subject, binding, at, {
    tag: "Tuple",
    items: [unit, unit, ...locals.map((name) => variable(name, span))],
    span,
  });
  if (!goal) return undefined;
  const show = displayAt(goal);
  const types = lastArguments(goal.left, locals.length).map((type) => show.tree(type));
  const needs = probe(subject, binding, at);
  const result = needs ? displayAt(needs).tree(needs.right) : tupleType([]);
  const body: Expr = needs
    ? at
    : { tag: "Let", binds: [{ tag: "TermBind", name: "result", value: at, span }], body: unit, span };
  const named = namesIn(at, "Var");
  const visible = [...new Map(goal.givens.map((given, i) => [given.name || i, given])).values()];
  const givens = visible
    .filter(({ name }) => keptGivens === "all" || named.has(name))
    .map((given): Given => ({ ...show.equality(given), name: given.name || undefined }));
  const synonyms = [...new Map(goal.types)].flatMap(([name, type]): Bind[] =>
    named.has(name) && !(type.tag === "Variable" && type.name === name)
      ? [{ tag: "TypeBind", name, type: show.tree(type), span }]
      : [],
  );
  const used = namesIn([at, types, result, givens, synonyms], "Var");
  const variables = [...new Set(goal.types.flatMap(([, type]) => (type.tag === "Variable" ? type : [])))]
    .reverse()
    .flatMap((each) => {
      if (!used.has(show.name(each))) return [];
      const kind = show.tree(each.kind);
      for (const name of namesIn(kind, "Var")) used.add(name);
      return typeBinder(show.name(each), span, kind.tag === "Star" ? undefined : kind);
    })
    .reverse();
  const binders: Binder[] = [
    ...variables,
    ...givens.map((equality): Binder => ({ tag: "CoercionBinder", name: equality.name, equality, span })),
    ...locals.map((name, i): Binder => ({ tag: "TermBinder", name, type: types[i], span })),
  ];
  const value = lambda(binders, synonyms.length > 0 ? { tag: "Let", binds: synonyms, body, span } : body, span);
  return redefined(subject, binding, forallType(variables, qualified(givens, functionType(types, result))), value);
}

function lastArguments(type: LintType, count: number): LintType[] {
  return count > 0 && type.tag === "App" ? [...lastArguments(type.fun, count - 1), type.arg] : [];
}

function qualified(context: readonly Given[], body: Type): Type {
  return context.length === 0 ? body : { tag: "Qualified", context, body, span: body.span };
}

/** A long premise that Lint accepted, before it refused the rule, becomes a given. */
export const assumePremises: Cuts = ({ program, culprit, fault }) => {
  if (!(fault instanceof LintError) || !culprit) return [];
  const sites = sitesIn([siteOf(culprit)]).filter(({ sort, size }) => sort === "coercion" && size > longestPremise);
  return (fault.fault.premises ?? []).flatMap((premise) => {
    const { start, end } = premise.coercion.span;
    const site = sites.find(({ node: { span } }) => span.start === start && span.end === end);
    if (!site) return [];
    return () => {
      const [name, { span }] = [new NameSupply(namesIn(program, "Var", "CoercionBinder")).fresh("step"), site.node];
      const equality = { ...new Display(largestType).equality(premise), name };
      const proof = { tag: "Var", name, span };
      if (culprit.tag === "Query")
        return replacing(program, culprit, {
          ...replacing(culprit, site.node, proof),
          givens: [...culprit.givens, equality],
        });
      const [term] = termsAround(siteOf(culprit), span);
      const binder = { tag: "CoercionBinder", name, equality, span } as const;
      return term && replacing(program, term, lambda([binder], replacing(term, site.node, proof), span));
    };
  });
};
