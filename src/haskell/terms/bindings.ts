/** A block of bindings: clauses are gathered into functions, and each meets its signature. */

import { requireDistinct } from "../../core/distinct.js";
import { defaultFixity } from "../../core/fixity.js";
import { Problem } from "../../core/problem.js";
import { type Span, spanning } from "../../core/span.js";
import type { Expr, TermBind } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { subpatterns, variablesOf } from "../syntax/clauses.js";
import { strictLocal } from "../syntax/strictness.js";
import { signatureType, TypeReader, underSignature } from "../types.js";
import { variableExpr } from "./build.js";
import { bareMatch, projections } from "./lazy-patterns.js";
import { desugarFunction, desugarRhs } from "./matches.js";
import { requireOutermost } from "./operators.js";
import { Failure } from "./patterns.js";

export interface FunctionDefinition {
  readonly tag: "Function";
  readonly name: string;
  readonly clauses: hs.Clause[];
  span: Span;
}

type PatternBinding = Tagged<hs.Binding, "PatternBinding">;
export type Definition = FunctionDefinition | PatternBinding;

export interface Signature extends hs.Name {
  readonly type: hs.Type;
}

/** The clauses of one function stand next to each other. */
export function definitionsOf(items: readonly hs.Declaration[]): Definition[] {
  const definitions: Definition[] = [];
  let open: FunctionDefinition | undefined;
  for (const item of items) {
    if (item.tag !== "Clause") {
      open = undefined;
      if (item.tag === "PatternBinding") definitions.push(item);
    } else if (open?.name === item.name && open.clauses[0].patterns.length > 0) {
      open.clauses.push(item);
      open.span = spanning(open.span, item.span);
    } else {
      open = { tag: "Function", name: item.name, clauses: [item], span: item.span };
      definitions.push(open);
    }
  }
  return definitions;
}

export function namesDefined(definition: Definition): readonly hs.Name[] {
  return definition.tag === "Function" ? [definition] : variablesOf([definition.pattern]);
}

export function signaturesOf(items: readonly hs.Declaration[]): Signature[] {
  return items
    .filter((item) => item.tag === "Signature")
    .flatMap(({ names, type, span }) => names.map((name) => ({ name, type, span })));
}

export function desugarClauses(cx: Context, definition: FunctionDefinition): Expr {
  const { name, clauses, span } = definition;
  if (clauses.some(({ patterns }) => patterns.length !== clauses[0].patterns.length))
    throw new Problem(
      "bad-declaration",
      clauses[0].span,
      `the clauses of \`${name}\` have different numbers of arguments`,
    );
  requireUnqualified(definition, "defined");
  for (const { operators } of clauses) if (operators) requireOutermost(cx, name, operators);
  return desugarFunction(cx, clauses, span);
}

/** The bindings that a definition comes to, without their types. If it is strict, the last is the one to force. */
export function desugarDefinition(
  cx: Context,
  definition: Definition,
  signatures: ReadonlyMap<string, hs.Type>,
): TermBind[] {
  if (definition.tag === "PatternBinding") {
    const { pattern, rhs, span } = definition;
    if (pattern.tag !== "Strict" || pattern.pattern.tag !== "Var") return desugarPatternBinding(cx, definition);
    // `!x = e` is typed as `x = e` is.
    const clauses = [{ patterns: [], rhs, span }];
    return desugarDefinition(cx, { tag: "Function", name: pattern.pattern.name, clauses, span }, signatures);
  }
  const { name, clauses, span } = definition;
  const signature = signatures.get(name);
  const value = underSignature(cx, signature, () => desugarClauses(cx, definition));
  return [
    { tag: "TermBind", name, value: signature || clauses[0].patterns.length > 0 ? value : restricted(cx, value), span },
  ];
}

function restricted(cx: Context, expr: Expr): Expr {
  return cx.extensions.has("NoMonomorphismRestriction") ? expr : { tag: "Restricted", expr, span: expr.span };
}

function desugarPatternBinding(cx: Context, definition: PatternBinding): TermBind[] {
  const { pattern, rhs, span } = definition;
  for (const each of signaturesIn(pattern)) closedType(cx, each);
  const name = cx.names.fresh("matched");
  const expr = desugarRhs(cx, rhs, new Failure(false));
  // A signature on the pattern has to meet the value before anything about it is generalised.
  const value: Expr =
    pattern.tag === "Typed"
      ? { tag: "Annotated", expr, type: closedType(cx, pattern.type), span }
      : { tag: "Monotyped", expr, span };
  const whole: TermBind = { tag: "TermBind", name, value, span };
  const parts = projections(cx, name, pattern, false);
  if (isStrict(definition) && variablesOf([pattern]).length > 0) parts.push(bareMatch(cx, name, pattern));
  return [whole, ...parts].map((bind) => ({
    ...bind,
    value: bind.value.tag === "Generalised" ? bind.value : restricted(cx, bind.value),
  }));
}

function signaturesIn(pattern: hs.Pattern): hs.Type[] {
  return [...(pattern.tag === "Typed" ? [pattern.type] : []), ...subpatterns(pattern).flatMap(signaturesIn)];
}

/** A pattern binding cannot bring a type variable into scope. */
function closedType(cx: Context, type: hs.Type): NonNullable<TermBind["type"]> {
  return new TypeReader(cx, false).read(type);
}

/** `let` and `where`. */
export function withLocals(cx: Context, locals: readonly hs.Local[], body: () => Expr): Expr {
  const definitions = definitionsOf(cx.extensions.has("Strict") ? locals.map(strictLocal) : locals);
  const signatures = signaturesOf(locals);
  const defined = definitions.flatMap(namesDefined);
  requireDistinct(defined);
  requireDistinct(signatures);
  const fixities = locals.flatMap((local) =>
    local.tag === "Fixity" ? local.operators.map((each) => ({ ...each, fixity: local.fixity })) : [],
  );
  requireDistinct(fixities);
  const names = new Set(defined.map(({ name }) => name));
  const stray = [...signatures, ...fixities].find(({ name }) => !names.has(name));
  if (stray) throw new Problem("unbound", stray.span, `\`${stray.name}\` is declared here, but not defined`);
  const types = new Map(signatures.map(({ name, type }) => [name, type]));
  return cx.scoped(() => {
    for (const name of names) cx.names.locals.bind(name, defaultFixity);
    for (const { name, fixity } of fixities) cx.names.locals.bind(name, fixity);
    const groups = definitions.map((definition) => desugarDefinition(cx, definition, types));
    const binds = groups.flat().map((bind) => {
      const type = types.get(bind.name);
      return type ? { ...bind, type: signatureType(cx, type) } : bind;
    });
    const inner = groups
      .filter((_, i) => isStrict(definitions[i]))
      .map((group) => group[group.length - 1])
      .reduceRight(forcing, body());
    return binds.length === 0 ? inner : { tag: "LetRec", binds, body: inner, span: inner.span };
  });
}

export function isStrict(definition: Definition): boolean {
  return definition.tag === "PatternBinding" && definition.pattern.tag === "Strict";
}

function forcing(body: Expr, { name, span }: TermBind): Expr {
  return { tag: "Force", subject: variableExpr(name, span), body, span: body.span };
}
