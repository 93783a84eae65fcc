/** Clauses and guards are tried in order. Neighbouring clauses that test the same variable share one `case`. */
import { lambda } from "../../core/build.js";
import { freeVariables } from "../../core/dependencies.js";
import type { Span } from "../../core/span.js";
import type { Binder, Expr, Sugar } from "../../core/sugar.js";
import type { Context } from "../scope/context.js";
import type * as hs from "../syntax/ast.js";
import { withLocals } from "./bindings.js";
import { caseOf, termBinder, variableExpr } from "./build.js";
import { desugarExpr } from "./expressions.js";
import { Failure, hintFor, ifTrue, matchAll } from "./patterns.js";

/** The first of `choices` that does not fail. If the last one fails, so does the whole. */
function firstOf<Choice>(
  choices: readonly Choice[],
  outer: Failure,
  attempt: (choice: Choice, failure: Failure) => Expr,
): Expr {
  const last = choices.length - 1;
  if (last === 0) return attempt(choices[0], outer);
  const failures = choices.map((_, i) => (i === last ? outer : new Failure(true)));
  const tried = choices.map((choice, i) => attempt(choice, failures[i]));
  return tried.reduceRight(
    (second, first, i) =>
      (failures[i].uses === 1 && joined(first, second)) || { tag: "Fallback", first, second, span: first.span },
  );
}

/** `first` with `rest` for its only failure, if that is its last alternative. */
function joined(first: Expr, rest: Expr): Expr | undefined {
  if (first.tag !== "Case" || first.alternatives[1]?.body.tag !== "Fail") return undefined;
  const { scrutinee, alternatives, span } = first;
  const isSameTest =
    rest.tag === "Case" &&
    scrutinee.tag === "Var" &&
    rest.scrutinee.tag === "Var" &&
    scrutinee.name === rest.scrutinee.name &&
    rest.alternatives[0]?.pattern.tag === alternatives[0].pattern.tag;
  const others = isSameTest ? rest.alternatives : [{ ...alternatives[1], body: rest }];
  return { tag: "Case", scrutinee, alternatives: [alternatives[0], ...others], span };
}

function matchClauses(cx: Context, variables: readonly string[], clauses: readonly hs.Clause[]): Expr {
  return firstOf(clauses, new Failure(false), ({ patterns, rhs }, failure) =>
    matchAll(cx, variables, patterns, failure, () => desugarRhs(cx, rhs, failure)),
  );
}

export function desugarFunction(cx: Context, clauses: readonly hs.Clause[], span: Span): Expr {
  if (clauses.length === 0) {
    // Only `\case` can have no clauses.
    const name = cx.names.fresh("x");
    return lambda<Sugar>([termBinder(name, span)], desugarCase(cx, variableExpr(name, span), clauses, span), span);
  }
  const { patterns } = clauses[0];
  const variables = patterns.map((pattern, i) =>
    clauses.length === 1 && pattern.tag === "Var" ? pattern.name : cx.names.fresh(hintForColumn(clauses, i)),
  );
  const binders = variables.map((name, i) => termBinder(name, patterns[i].span));
  // A parameter is polymorphic only if every clause says so.
  const isPartlySigned = (i: number): boolean =>
    clauses.length > 1 && new Set(clauses.map(({ patterns }) => patterns[i].tag === "Typed")).size > 1;
  const body = variables
    .filter((_, i) => isPartlySigned(i))
    .reduce(
      (expr, parameter): Expr => ({ tag: "Monotyped", expr, parameter, span }),
      matchClauses(cx, variables, clauses),
    );
  return lambda<Sugar>(binders, body, span);
}

function hintForColumn(clauses: readonly hs.Clause[], column: number): string {
  return clauses.map(({ patterns }) => hintFor(patterns[column])).find((hint) => hint !== "x") ?? "x";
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
  return { tag: "Unforced", expr: caseOf(scrutinee, termBinder(name, span), body, span), span };
}

export function desugarRhs(cx: Context, { branches, locals }: hs.Rhs, outer: Failure): Expr {
  if (locals) return withLocals(cx, locals, () => desugarRhs(cx, { branches, locals: undefined }, outer));
  if (branches.length === 1 && branches[0].guards.length === 0) return desugarExpr(cx, branches[0].body);
  return firstOf(branches, outer, ({ guards, body }, failure) =>
    underGuards(cx, guards, failure, () => desugarExpr(cx, body)),
  );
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
  return evaluating(expr, name, matchAll(cx, [name], [guard.pattern], failure, rest), guard.span, false);
}

/** `\pattern more -> body`, which gives `otherwise` if the pattern can fail and does. */
export function patternLambda(
  cx: Context,
  pattern: hs.Pattern,
  body: () => Expr,
  otherwise: () => Expr,
  more: readonly Binder[] = [],
): Expr {
  const name = pattern.tag === "Var" ? pattern.name : cx.names.fresh(hintFor(pattern));
  const failure = new Failure(true);
  const first = matchAll(cx, [name], [pattern], failure, body);
  const span = { start: pattern.span.start, end: Math.max(pattern.span.end, first.span.end) };
  const whole: Expr = failure.uses === 0 ? first : { tag: "Fallback", first, second: otherwise(), span };
  return lambda<Sugar>([termBinder(name, pattern.span), ...more], whole, span);
}
