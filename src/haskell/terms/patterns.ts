/** Nested patterns become nested `case`s, from left to right, so that each sees the equalities of those before it. */

import { requireDistinct } from "../../core/distinct.js";
import { defaultFixity } from "../../core/fixity.js";
import { append } from "../../core/lists.js";
import type { Span } from "../../core/span.js";
import type { Expr } from "../../core/sugar.js";
import type { Context } from "../scope/context.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { variablesOf } from "../syntax/clauses.js";
import { strictPattern } from "../syntax/strictness.js";
import { bindTypeVariables, TypeReader } from "../types.js";
import { caseOf, desugarNumber, flatPattern, termBinder, variableExpr } from "./build.js";
import { asConstructor, type Constructed } from "./constructed.js";
import { projections, refuseExistentials } from "./lazy-patterns.js";

/** What happens when a match fails. After the last clause nothing does, since a `case` need not be exhaustive. */
export class Failure {
  uses = 0;

  constructor(private readonly isHandled: boolean) {}

  expr(span: Span): Expr | undefined {
    this.uses++;
    return this.isHandled ? { tag: "Fail", span } : undefined;
  }
}

/** A variable that is to be matched against a pattern. */
interface Subject {
  readonly target: string;
  readonly pattern: hs.Pattern;
}

export function ifTrue(cx: Context, condition: Expr, consequent: Expr, failure: Failure): Expr {
  const { span } = condition;
  const alternative = failure.expr(span);
  if (alternative) return { tag: "If", condition, consequent, alternative, span };
  return caseOf(condition, flatPattern(cx.names.fromPrelude("True"), [], span), consequent, span);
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
    for (const variable of variables) {
      requireUnqualified(variable, "bound");
      cx.names.locals.bind(variable.name, defaultFixity);
    }
    const marked = cx.extensions.has("Strict") ? patterns.map(strictPattern) : patterns;
    return new Match(cx, failure, body).run(marked.map((pattern, i) => ({ target: targets[i], pattern })));
  });
}

class Match {
  /** What is still to be matched, the next one last. */
  private readonly pending: Subject[] = [];
  /** Plain variables are named last, so that the first test is outermost and can join those of other clauses. */
  private readonly aliases: { name: string; target: string; span: Span }[] = [];

  constructor(
    private readonly cx: Context,
    private readonly failure: Failure,
    private readonly body: () => Expr,
  ) {}

  /** Matches `first`, and then all that is pending. */
  run(first: readonly Subject[] = []): Expr {
    append(this.pending, first.toReversed());
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const { target, pattern } = next;
      if (pattern.tag !== "Var" && pattern.tag !== "Wildcard") return this.test(target, pattern);
      if (pattern.tag === "Var" && pattern.name !== target)
        this.aliases.push({ name: pattern.name, target, span: pattern.span });
    }
    return this.aliases.reduceRight(
      (body, { name, target, span }): Expr => ({ tag: "Alias", name, target, body, span }),
      this.body(),
    );
  }

  private test(target: string, pattern: hs.Pattern): Expr {
    const { cx } = this;
    const { span } = pattern;
    const subject = variableExpr(target, span);
    switch (pattern.tag) {
      case "As":
        if (pattern.name !== target) this.aliases.push({ name: pattern.name, target, span });
        return this.run([{ target, pattern: pattern.pattern }]);
      case "Strict":
        return { tag: "Force", subject, body: this.run([{ target, pattern: pattern.pattern }]), span };
      case "Lazy":
        if (pattern.pattern.tag === "Var") return this.run([{ target, pattern: pattern.pattern }]);
        refuseExistentials(cx, pattern.pattern);
        return { tag: "Let", binds: projections(cx, target, pattern.pattern, true), body: this.run(), span };
      case "Typed": {
        const reader = new TypeReader(cx, true);
        const type = reader.read(pattern.type);
        bindTypeVariables(cx, reader.implicit);
        const name = cx.names.fresh(hintFor(pattern));
        const body = this.run([{ target: name, pattern: pattern.pattern }]);
        return { tag: "Alias", name, target, type, binders: reader.implicit, body, span };
      }
      case "Literal":
      case "Fraction":
      case "Negative": {
        if (pattern.tag === "Literal" && pattern.sort !== "int")
          return caseOf(subject, pattern, this.run(), span, this.failure.expr(span));
        const number =
          pattern.tag === "Negative"
            ? cx.call("negate", [desugarNumber(cx, pattern.literal)], span)
            : desugarNumber(cx, pattern);
        return ifTrue(cx, cx.call("==", [subject, number], span), this.run(), this.failure);
      }
      default:
        return this.testConstructor(subject, asConstructor(cx, pattern));
    }
  }

  private testConstructor(subject: Expr, { con, fields }: Constructed): Expr {
    const { span } = subject;
    const { cx } = this;
    if (con.info.hasEqualities && cx.isHeldToPragmas && !cx.extensions.has("TypeFamilies"))
      cx.require("GADTs", span, "a match that brings an equality");
    const binders = con.info.fields.map(() => termBinder(undefined, span));
    const subjects = fields.map(({ position, value }) => {
      const target = binders[position].name ?? (value.tag === "Var" ? value.name : cx.names.fresh(hintFor(value)));
      if (value.tag !== "Wildcard") binders[position] = termBinder(target, value.span);
      return { target, pattern: value };
    });
    const body = this.run(subjects);
    const otherwise = con.info.siblings.length > 1 ? this.failure.expr(span) : undefined;
    return caseOf(subject, { tag: "ConPattern", name: con.name, binders, span }, body, span, otherwise);
  }
}

export function hintFor(pattern: hs.Pattern): string {
  if (pattern.tag === "Var" || pattern.tag === "As") return pattern.name;
  return "pattern" in pattern ? hintFor(pattern.pattern) : "x";
}
