/** Nested patterns become nested `case`s, from left to right, so that each sees the equalities of those before it. */

import { requireDistinct } from "../../core/distinct.js";
import { defaultFixity, resolveInfix } from "../../core/fixity.js";
import { consName, listName, tupleName } from "../../core/names.js";
import { count, Problem } from "../../core/problem.js";
import { type Span, spanning } from "../../core/span.js";
import type { Expr } from "../../core/sugar.js";
import type { Context } from "../scope/context.js";
import type { ConstructorInfo } from "../scope/exports.js";
import { type Resolved, requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { variablesOf } from "../syntax/clauses.js";
import { unsupported } from "../syntax/unsupported.js";
import { bindTypeVariables, TypeReader } from "../types.js";
import { caseOf, termBinder, variableExpr } from "./build.js";
import { desugarNumber } from "./expressions.js";
import { projections, refuseExistentials } from "./lazy-patterns.js";
import { type Placed, placeFields } from "./records.js";

/** What happens when a match fails. After the last clause nothing does, since a `case` need not be exhaustive. */
export class Failure {
  uses = 0;

  constructor(private readonly isHandled: boolean) {}

  expr(span: Span): Expr | undefined {
    this.uses++;
    return this.isHandled ? { tag: "Fail", span } : undefined;
  }
}

/** The variables still to be matched, each with its pattern. */
type Subjects = { readonly target: string; readonly pattern: hs.Pattern; readonly rest: Subjects } | undefined;

function subjectsOf(targets: readonly string[], patterns: readonly hs.Pattern[], after: Subjects): Subjects {
  let rest = after;
  for (let i = patterns.length - 1; i >= 0; i--) rest = { target: targets[i], pattern: patterns[i], rest };
  return rest;
}

export function ifTrue(cx: Context, condition: Expr, consequent: Expr, failure: Failure): Expr {
  const { span } = condition;
  const alternative = failure.expr(span);
  if (alternative) return { tag: "If", condition, consequent, alternative, span };
  return caseOf(
    condition,
    { pattern: { tag: "ConPattern", name: cx.names.fromPrelude("True"), binders: [], span }, body: consequent },
    undefined,
    span,
  );
}

/** Matches variables against patterns, and continues with `body` in the scope of what they bind. */
export function matchAll(
  cx: Context,
  targets: readonly string[],
  patterns: readonly hs.Pattern[],
  failure: Failure,
  body: () => Expr,
): Expr {
  const variables = variablesOf(patterns);
  requireDistinct(variables);
  return cx.scoped(() => {
    for (let i = 0; i < variables.length; i++) {
      requireUnqualified(variables[i], "bound");
      cx.names.locals.bind(variables[i].name, defaultFixity);
    }
    return new Match(cx, failure, body).run(subjectsOf(targets, patterns, undefined));
  });
}

class Match {
  /** Plain variables are named last, so that the first test is outermost and can join those of other clauses. */
  private readonly aliases: { name: string; target: string; span: Span }[] = [];

  constructor(
    private readonly cx: Context,
    private readonly failure: Failure,
    private readonly body: () => Expr,
  ) {}

  run(subjects: Subjects): Expr {
    const { aliases } = this;
    for (let next = subjects; next; next = next.rest) {
      const { target, pattern } = next;
      if (pattern.tag !== "Var" && pattern.tag !== "Wildcard") return this.test(target, pattern, next.rest);
      if (pattern.tag === "Var" && pattern.name !== target)
        aliases.push({ name: pattern.name, target, span: pattern.span });
    }
    let body = this.body();
    for (let i = aliases.length - 1; i >= 0; i--) {
      const { name, target, span } = aliases[i];
      body = { tag: "Alias", name, target, body, span };
    }
    return body;
  }

  private test(target: string, pattern: hs.Pattern, rest: Subjects): Expr {
    const { cx } = this;
    const { span } = pattern;
    const subject = variableExpr(target, span);
    switch (pattern.tag) {
      case "As":
        return this.run(
          subjectsOf([target, target], [{ tag: "Var", name: pattern.name, span }, pattern.pattern], rest),
        );
      case "Strict":
        return { tag: "Force", subject, body: this.run({ target, pattern: pattern.pattern, rest }), span };
      case "Lazy":
        if (pattern.pattern.tag === "Var") return this.run({ target, pattern: pattern.pattern, rest });
        refuseExistentials(cx, pattern.pattern);
        return { tag: "Let", binds: projections(cx, target, pattern.pattern), body: this.run(rest), span };
      case "Typed": {
        const reader = new TypeReader(cx, true);
        const type = reader.read(pattern.type);
        bindTypeVariables(cx, reader.implicit);
        const name = cx.names.fresh(hintFor(pattern));
        return {
          tag: "Alias",
          name,
          target,
          type,
          binders: reader.implicit,
          body: this.run({ target: name, pattern: pattern.pattern, rest }),
          span,
        };
      }
      case "Literal":
      case "Fraction":
      case "Negative": {
        if (pattern.tag === "Literal" && pattern.sort !== "int")
          return caseOf(subject, { pattern, body: this.run(rest) }, this.failure.expr(span), span);
        const number =
          pattern.tag === "Negative"
            ? cx.call("negate", [desugarNumber(cx, pattern.literal)], span)
            : desugarNumber(cx, pattern);
        return ifTrue(cx, cx.call("==", [subject, number], span), this.run(rest), this.failure);
      }
      default:
        return this.testConstructor(subject, asConstructor(cx, pattern), rest);
    }
  }

  private testConstructor(subject: Expr, { con, fields }: Constructed, rest: Subjects): Expr {
    const { span } = subject;
    const binders = con.info.fields.map(() => termBinder(undefined, span));
    const targets = fields.map(({ position, value }) => {
      const name = binders[position].name ?? (value.tag === "Var" ? value.name : this.cx.names.fresh(hintFor(value)));
      if (value.tag !== "Wildcard") binders[position] = termBinder(name, value.span);
      return name;
    });
    const patterns = fields.map(({ value }) => value);
    const body = this.run(subjectsOf(targets, patterns, rest));
    const otherwise = this.cx.names.siblings(con).length > 1 ? this.failure.expr(span) : undefined;
    return caseOf(subject, { pattern: { tag: "ConPattern", name: con.name, binders, span }, body }, otherwise, span);
  }
}

export function hintFor(pattern: hs.Pattern): string {
  if (pattern.tag === "Var" || pattern.tag === "As") return pattern.name;
  return "pattern" in pattern ? hintFor(pattern.pattern) : "x";
}

interface Constructed {
  readonly con: Resolved<ConstructorInfo>;
  /** In the order in which they are written, and so matched. */
  readonly fields: readonly Placed<hs.Pattern>[];
}

export function asConstructor(cx: Context, pattern: hs.Pattern): Constructed {
  const { span } = pattern;
  const applied = (name: string, fields: readonly hs.Pattern[]): Constructed => {
    const con = cx.names.dataConstructor({ name, span });
    if (fields.length === con.info.fields.length)
      return { con, fields: fields.map((value, position) => ({ position, value })) };
    throw new Problem(
      "type-mismatch",
      span,
      `\`${name}\` has ${count(con.info.fields.length, "field")}, but this pattern has ${fields.length}`,
    );
  };
  if (pattern.tag === "Con") return applied(pattern.name, []);
  if (pattern.tag === "App" && pattern.head.tag === "Con") return applied(pattern.head.name, pattern.args);
  if (pattern.tag === "Tuple") return applied(tupleName(pattern.items.length), pattern.items);
  if (pattern.tag === "List") {
    const [first, ...items] = pattern.items;
    return first ? applied(consName, [first, { tag: "List", items, span }]) : applied(listName, []);
  }
  if (pattern.tag === "Record") {
    const con = cx.names.dataConstructor(pattern);
    return { con, fields: placeFields(cx, con, pattern.fields) };
  }
  const isSuccessor = pattern.tag === "Infix" && pattern.operators[0].name === "+";
  if (isSuccessor && cx.extensions.has("Haskell98")) throw unsupported(span, "n+k patterns");
  if (pattern.tag !== "Infix" || pattern.operators.some(({ tag }) => tag === "Var")) {
    throw new Problem("syntax", span, "this is not a pattern: only a constructor can be applied in one");
  }
  const grouped = resolveInfix<hs.Pattern, hs.Operator>(pattern.operands, pattern.operators, {
    fixity: ({ name }) => cx.names.fixity("constructors", name),
    combine: (left, operator, right) => ({
      tag: "App",
      head: { ...operator, tag: "Con" },
      args: [left, right],
      span: spanning(left.span, right.span),
    }),
  });
  return asConstructor(cx, grouped);
}
