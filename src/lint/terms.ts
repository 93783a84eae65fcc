/**
 * The judgement `e : t`. Where the context fixes a term's type, that type is handed down as `expected`, so that a
 * mismatch is reported at the smallest term that has it.
 */

import { requireDistinct } from "../core/distinct.js";
import { literalTypes } from "../core/literals.js";
import { listName } from "../core/names.js";
import type { Expr, Literal, Tagged } from "../core/tree.js";
import { lintApplication, lintLambda } from "./abstraction.js";
import { lintCase, realConstructor } from "./case.js";
import { goalAt, lintEvidence } from "./coercions.js";
import { notExplicit, typeMismatch, unbound } from "./errors.js";
import { lintValueType } from "./rules/kinds.js";
import { bindShared } from "./rules/notation.js";
import type { Scope } from "./scope.js";
import { app, apps, type LintType, spine } from "./types.js";

export function lintTerm(scope: Scope, expr: Expr, expected?: LintType): LintType {
  const actual = typeOf(scope, expr, expected);
  if (expected === undefined || actual === expected) return actual;
  const error = typeMismatch(expr.span, expected, actual);
  error.goal = goalAt(scope, scope.mark(), { left: actual, right: expected, role: "representational" }, expr.span);
  throw error;
}

function typeOf(scope: Scope, expr: Expr, expected: LintType | undefined): LintType {
  switch (expr.tag) {
    case "Var": {
      const type = scope.terms.get(expr.name) ?? scope.globals.terms.get(expr.name);
      if (!type) throw unbound(expr.span, "variable", expr.name);
      return type;
    }
    case "Con":
      return realConstructor(scope, expr).type;
    case "Literal":
      return typeOfLiteral(scope, expr);
    case "App":
      return lintApplication(scope, expr);
    case "Lambda":
      return lintLambda(scope, expr, expected);
    case "Cast":
      return lintEvidence(scope, expr.coercion, "the cast", { left: lintTerm(scope, expr.expr), right: expected })
        .right;
    case "Annotated":
      return lintTerm(scope, expr.expr, lintValueType(scope, expr.type));
    case "Let":
      return lintLet(scope, expr, expected);
    case "LetRec":
      return lintLetRec(scope, expr, expected);
    case "Case":
      return lintCase(scope, expr, expected);
    case "If":
      lintTerm(scope, expr.condition, scope.run.builtin("Bool"));
      return lintTerm(scope, expr.alternative, lintTerm(scope, expr.consequent, expected));
    case "Tuple": {
      const tuple = scope.run.tuple(expr.items.length);
      const parts = expected && spine(expected);
      const items = expr.items.map((item, i) =>
        lintTerm(scope, item, parts?.head === tuple ? parts.args[i] : undefined),
      );
      return apps(tuple, items);
    }
    case "List":
      return lintList(scope, expr, expected);
  }
}

export function typeOfLiteral({ run }: Scope, literal: Literal): LintType {
  const type = run.builtin(literalTypes[literal.sort]);
  return literal.sort === "string" ? app(run.builtin(listName), type) : type;
}

function lintList(scope: Scope, expr: Tagged<Expr, "List">, expected: LintType | undefined): LintType {
  const list = scope.run.builtin(listName);
  let element = expected?.tag === "App" && expected.fun === list ? expected.arg : undefined;
  for (const item of expr.items) element = lintTerm(scope, item, element);
  if (!element) throw notExplicit(expr.span, "this empty list needs its type argument");
  return app(list, element);
}

function lintLet(scope: Scope, expr: Tagged<Expr, "Let">, expected: LintType | undefined): LintType {
  const mark = scope.mark();
  for (const bind of expr.binds) {
    if (bind.tag !== "TermBind") bindShared(scope, bind);
    else scope.terms.bind(bind.name, lintTerm(scope, bind.value, bind.type && lintValueType(scope, bind.type)));
  }
  const type = lintTerm(scope, expr.body, expected);
  scope.restore(mark);
  return type;
}

function lintLetRec(scope: Scope, expr: Tagged<Expr, "LetRec">, expected: LintType | undefined): LintType {
  requireDistinct(expr.binds);
  const mark = scope.mark();
  const types = expr.binds.map(({ name, type, span }) => {
    if (!type) throw notExplicit(span, `the recursive binding \`${name}\` has no type`);
    return lintValueType(scope, type);
  });
  // Several may be named `_`, so a name does not say which type is whose.
  for (const [i, { name }] of expr.binds.entries()) scope.terms.bind(name, types[i]);
  for (const [i, { value }] of expr.binds.entries()) lintTerm(scope, value, types[i]);
  const type = lintTerm(scope, expr.body, expected);
  scope.restore(mark);
  return type;
}
