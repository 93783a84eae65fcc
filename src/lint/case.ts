/** Case expressions: patterns bring existentials and coercions into scope, and the existentials must not leave it. */

import { requireDistinct } from "../core/distinct.js";
import type { Span } from "../core/span.js";
import type { Binder, Expr, Pattern, Tagged, TermBinder } from "../core/tree.js";
import { bindGiven } from "./abstraction.js";
import { LintError, notExplicit, typeMismatch } from "./errors.js";
import type { DataConstructor } from "./globals.js";
import { Parameters } from "./parameters.js";
import { lintEquality, lintValueType, requireKind } from "./rules/kinds.js";
import type { Scope } from "./scope.js";
import { lintTerm, typeOfLiteral } from "./terms.js";
import { allArguments, type LintType, parts, qualified, sameEquation, spine, Variable } from "./types.js";

export function lintCase(scope: Scope, expr: Tagged<Expr, "Case">, expected: LintType | undefined): LintType {
  const scrutinee = lintTerm(scope, expr.scrutinee);
  let result = expected;
  for (const { pattern, body } of expr.alternatives) {
    const mark = scope.mark();
    const existentials = lintPattern(scope, pattern, scrutinee);
    result = lintTerm(scope, body, result);
    requireNoEscape(result, existentials, body.span);
    scope.restore(mark);
  }
  if (!result) throw notExplicit(expr.span, "a `case` without alternatives needs a type annotation");
  return result;
}

/** Variables made inside the alternative are bound again by now, so only an existential can be this young. */
function requireNoEscape(result: LintType, existentials: readonly Variable[], span: Span): void {
  if (existentials.length === 0 || result.youngest < existentials[0].id) return;
  const inResult = new Set(parts([result]));
  throw new LintError("escape", span, (show) => {
    const names = existentials.filter((variable) => inResult.has(variable)).map((variable) => show.type(variable));
    return `this has type \`${show.type(result)}\`, so the existential \`${names[0]}\` would escape its alternative`;
  });
}

/** Binds what the pattern binds, and returns its existentials. */
function lintPattern(scope: Scope, pattern: Pattern, scrutinee: LintType): Variable[] {
  if (pattern.tag === "ConPattern") return lintConPattern(scope, pattern, scrutinee);
  if (pattern.tag === "TermBinder") bindField(scope, pattern, scrutinee);
  else requireType(pattern.span, scrutinee, typeOfLiteral(scope, pattern));
  return [];
}

/** A newtype has no values of its own to build or to match. */
export function realConstructor(scope: Scope, { name, span }: { name: string; span: Span }): DataConstructor {
  const con = scope.dataConstructor(name, span);
  if (con.data.sort !== "newtype") return con;
  throw notExplicit(span, `\`${name}\` is the constructor of a newtype, and stands for a cast by its axiom`);
}

const binderTags = ["TypeBinder", "CoercionBinder", "TermBinder"];

function lintConPattern(scope: Scope, pattern: Tagged<Pattern, "ConPattern">, scrutinee: LintType): Variable[] {
  const con = realConstructor(scope, pattern);
  if (spine(scrutinee).head !== con.data) {
    throw new LintError("type-mismatch", pattern.span, (show) => {
      return `\`${pattern.name}\` is a constructor of \`${show.type(con.data)}\`, but the scrutinee has type \`${show.type(scrutinee)}\``;
    });
  }
  const { binders } = pattern;
  // Each sort of binder has names of its own.
  for (const tag of binderTags) requireDistinct(binders.filter((binder) => binder.tag === tag));
  const parameters = new Parameters(con.type);
  for (const universal of allArguments(scrutinee)) parameters.giveType(universal);
  const existentials: Variable[] = [];
  for (let next = parameters.nextBinder(); next; next = parameters.nextBinder()) {
    const binder = binders[existentials.length];
    if (binder?.tag !== "TypeBinder") throw wrongBinder(pattern, binder, parameters);
    const variable = new Variable(binder.name, next.kind);
    if (binder.kind) requireKind(variable, lintValueType(scope, binder.kind), binder.span);
    scope.types.bind(binder.name, variable);
    parameters.giveType(variable);
    existentials.push(variable);
  }
  for (const binder of binders.slice(existentials.length))
    if (!bindNext(scope, binder, parameters)) throw wrongBinder(pattern, binder, parameters);
  if (parameters.rest() !== scrutinee) throw wrongBinder(pattern, undefined, parameters);
  return existentials;
}

/** Returns whether the binder is of the sort that comes next. */
function bindNext(scope: Scope, binder: Binder, parameters: Parameters): boolean {
  if (binder.tag === "TermBinder") {
    const field = parameters.takeTerm();
    if (field) bindField(scope, binder, field);
    return field !== undefined;
  }
  if (binder.tag === "TypeBinder") return false;
  const given = parameters.takeCoercion();
  if (!given) return false;
  const written = binder.equality ? lintEquality(scope, binder.equality) : given;
  if (!sameEquation(written, given))
    throw typeMismatch(binder.span, qualified(given, parameters.rest()), qualified(written, parameters.rest()));
  bindGiven(scope, binder, given);
  return true;
}

function bindField(scope: Scope, binder: TermBinder, type: LintType): void {
  if (binder.type) requireType(binder.span, type, lintValueType(scope, binder.type));
  if (binder.name !== undefined) scope.terms.bind(binder.name, type);
}

function requireType(span: Span, expected: LintType, written: LintType): void {
  if (written !== expected) throw typeMismatch(span, expected, written);
}

function wrongBinder(
  pattern: Tagged<Pattern, "ConPattern">,
  binder: Binder | undefined,
  parameters: Parameters,
): LintError {
  const place = binder ? "here" : "next";
  const message = `this pattern for \`${pattern.name}\` must bind ${parameters.describeNext()} ${place}`;
  return new LintError("type-mismatch", (binder ?? pattern).span, () => {
    return `${message}: a pattern binds the existentials, then the coercions, then the fields`;
  });
}
