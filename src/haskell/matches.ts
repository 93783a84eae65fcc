/** Clauses and guards are tried in order. Neighbouring clauses that test the same variable share one `case`. */
import { lambda } from "../core/build.js";
import type { Span } from "../core/span.js";
import { freeVariables } from "../elaborate/free-variables.js";
import type { Expr, Pattern, Sugar } from "../elaborate/sugar.js";
import type * as hs from "./ast.js";
import { withLocals } from "./bindings.js";
import type { Context } from "./context.js";
import { desugarExpr } from "./expressions.js";
import { caseOf, Failure, hintFor, ifTrue, matchAll, type Subject, variableExpr } from "./patterns.js";

type Attempt = (failure: Failure) => Expr;

/** The first attempt that does not fail. If the last one fails, so does the whole. */
function firstOf(attempts: readonly Attempt[], outer: Failure): Expr {
  const tried = attempts.map((attempt, i) => {
    const failure = i === attempts.length - 1 ? outer : new Failure(true);
    return { expr: attempt(failure), failure };
  });
  let rest = tried[tried.length - 1].expr;
  for (const { expr: first, failure } of tried.slice(0, -1).reverse()) {
    rest = (failure.uses === 1 && joined(first, rest)) || { tag: "Fallback", first, second: rest, span: first.span };
  }
  return rest;
}

/** `first` with `rest` for its only failure, if that is its last alternative. */
function joined(first: Expr, rest: Expr): Expr | undefined {
  if (first.tag !== "Case" || first.alternatives[1]?.body.tag !== "Fail") return undefined;
  const [test, otherwise] = first.alternatives;
  const name = ({ scrutinee }: typeof first): string | undefined =>
    scrutinee.tag === "Var" ? scrutinee.name : undefined;
  const isSameTest =
    rest.tag === "Case" &&
    name(first) !== undefined &&
    name(first) === name(rest) &&
    rest.alternatives[0]?.pattern.tag === test.pattern.tag;
  return { ...first, alternatives: [test, ...(isSameTest ? rest.alternatives : [{ ...otherwise, body: rest }])] };
}

function matchClauses(cx: Context, variables: readonly string[], clauses: readonly hs.Clause[]): Expr {
  const attempts = clauses.map(({ patterns, rhs }): Attempt => {
    const subjects = patterns.map((pattern, i): Subject => [variables[i], pattern]);
    return (failure) => matchAll(cx, subjects, failure, () => desugarRhs(cx, rhs, failure));
  });
  return firstOf(attempts, new Failure(false));
}

export function desugarFunction(cx: Context, clauses: readonly hs.Clause[], arity: number, span: Span): Expr {
  const variables = Array.from({ length: arity }, (_, i) => {
    const column = clauses.map(({ patterns }) => patterns[i]);
    if (column.length === 1 && column[0].tag === "Var") return column[0].name;
    return cx.names.fresh(column.map(hintFor).find((hint) => hint !== "x") ?? "x");
  });
  const binders = variables.map(
    (name, i) => ({ tag: "TermBinder", name, span: clauses[0]?.patterns[i].span ?? span }) as const,
  );
  const body: Expr =
    clauses.length > 0
      ? matchClauses(cx, variables, clauses)
      : { tag: "Case", scrutinee: variableExpr(variables[0], span), alternatives: [], span };
  return lambda<Sugar>(binders, body, span);
}

export function desugarCase(cx: Context, scrutinee: Expr, clauses: readonly hs.Clause[], span: Span): Expr {
  if (clauses.length === 0) return { tag: "Case", scrutinee, alternatives: [], span };
  const name = cx.names.fresh(hintFor(clauses[clauses.length - 1].patterns[0]));
  const testsOnce = clauses.every(
    ({ patterns: [pattern] }) => !("name" in pattern) || pattern.tag === "Con" || pattern.tag === "Record",
  );
  return evaluating(scrutinee, name, matchClauses(cx, [name], clauses), span, testsOnce);
}

/** Gives `body` the value of `scrutinee` under `name`, or puts it straight into the one `case` that needs it. */
function evaluating(scrutinee: Expr, name: string, body: Expr, span: Span, mayInline: boolean): Expr {
  if (mayInline && body.tag === "Case" && body.scrutinee.tag === "Var" && body.scrutinee.name === name) {
    // Only a clause that goes on to another can mention the value again.
    const isShared = body.alternatives.some(
      (each) => each.pattern.tag === "TermBinder" && freeVariables(each.body).has(name),
    );
    if (!isShared) return { ...body, scrutinee, span };
  }
  const pattern: Pattern = { tag: "TermBinder", name, span };
  return caseOf(scrutinee, { pattern, body }, undefined, span);
}

export function desugarRhs(cx: Context, { branches, locals }: hs.Rhs, outer: Failure): Expr {
  const attempts = branches.map(
    ({ guards, body }): Attempt =>
      (failure) =>
        underGuards(cx, guards, failure, () => desugarExpr(cx, body)),
  );
  return locals ? withLocals(cx, locals, () => firstOf(attempts, outer)) : firstOf(attempts, outer);
}

function underGuards(
  cx: Context,
  [guard, ...others]: readonly hs.Statement[],
  failure: Failure,
  body: () => Expr,
): Expr {
  if (!guard) return body();
  const rest = (): Expr => underGuards(cx, others, failure, body);
  if (guard.tag === "Let") return withLocals(cx, guard.locals, rest);
  const expr = desugarExpr(cx, guard.expr);
  if (guard.tag === "Plain")
    return expr.tag === "Var" && expr.name === "Prelude.otherwise" ? rest() : ifTrue(cx, expr, rest(), failure);
  const name = cx.names.fresh(hintFor(guard.pattern));
  return evaluating(expr, name, matchAll(cx, [[name, guard.pattern]], failure, rest), guard.span, false);
}

/** `\pattern -> body`, which gives `otherwise` if the pattern can fail and does. */
export function patternLambda(cx: Context, pattern: hs.Pattern, body: () => Expr, otherwise: () => Expr): Expr {
  const name = pattern.tag === "Var" ? pattern.name : cx.names.fresh(hintFor(pattern));
  const failure = new Failure(true);
  const first = matchAll(cx, [[name, pattern]], failure, body);
  const span = { start: pattern.span.start, end: Math.max(pattern.span.end, first.span.end) };
  const whole: Expr = failure.uses === 0 ? first : { tag: "Fallback", first, second: otherwise(), span };
  return lambda<Sugar>([{ tag: "TermBinder", name, span: pattern.span }], whole, span);
}
