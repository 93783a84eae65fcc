/** Record construction and update become positional. */
import { application, typeBinder } from "../../core/build.js";
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Expr, Sugar, Type } from "../../core/sugar.js";
import type { Alternative, Tagged } from "../../core/tree.js";
import type { Context } from "../scope/context.js";
import type { ConstructorInfo } from "../scope/exports.js";
import { type Resolved, splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { appliedToVariables, caseOf, flatPattern, termBinder, variableExpr } from "./build.js";
import { placeFields } from "./constructed.js";
import { desugarExpr } from "./expressions.js";

/** The value given for each of a constructor's fields, if any is. */
function fieldPositions(
  cx: Context,
  con: Resolved<ConstructorInfo>,
  given: readonly hs.FieldValue<Expr>[],
): (Expr | undefined)[] {
  const values: (Expr | undefined)[] = con.info.fields.map(() => undefined);
  for (const { position, value } of placeFields(cx, con, given)) {
    // GHC lets `x` and `M.x` both be given: it checks both, and takes the first.
    const first = values[position];
    values[position] = first ? cx.call("asTypeOf", [first, value], value.span) : value;
  }
  return values;
}

export function desugarRecord(cx: Context, { base, fields, span }: Tagged<hs.Expr, "Record">): Expr {
  const given = fields.map((field) => ({ ...field, value: desugarExpr(cx, field.value) }));
  if (base.tag !== "Con") return desugarUpdate(cx, desugarExpr(cx, base), given, span);
  const con = cx.names.dataConstructor(base);
  const args = fieldPositions(cx, con, given).map((value, i): Expr => {
    const { name, isStrict } = con.info.fields[i];
    if (!value && isStrict)
      throw new Problem(
        "bad-declaration",
        span,
        `the strict field \`${name ?? i + 1}\` of \`${base.name}\` has no value`,
      );
    return value ?? { tag: "Bottom", message: "missing record field", span };
  });
  return application<Sugar>({ tag: "Con", name: con.name, span: base.span }, args, span);
}

function desugarUpdate(cx: Context, scrutinee: Expr, given: readonly hs.FieldValue<Expr>[], span: Span): Expr {
  if (given.length === 0) throw new Problem("syntax", span, "a record update needs at least one field");
  const { info, provider } = cx.names.value(given[0]);
  const constructors = (info.constructors ?? []).flatMap((name): Resolved<ConstructorInfo>[] => {
    const con = provider.exports.constructors.get(name) as ConstructorInfo;
    const hasAll = given.every((field) => con.fields.some((each) => each.name === splitQualifier(field.name).name));
    return hasAll ? [{ name: cx.names.within(provider, name), info: con, provider }] : [];
  });
  if (constructors.length === 0)
    throw new Problem(
      "unbound",
      span,
      `no constructor has the fields ${given.map(({ name }) => `\`${name}\``).join(", ")}`,
    );
  const hidden = given.find((field) =>
    constructors[0].info.fields.some(
      ({ name, isUpdatable }) => name === splitQualifier(field.name).name && !isUpdatable,
    ),
  );
  if (hidden)
    throw new Problem(
      "escape",
      hidden.span,
      `the field \`${hidden.name}\` cannot be updated, since its type is existential`,
    );
  const alternatives = constructors.map((con): Alternative<Sugar> => {
    const values = fieldPositions(cx, con, given);
    const names = con.info.fields.map(({ name }) => cx.names.fresh(name ?? "x"));
    const kept = names.map((name, i) => (values[i] ? undefined : name));
    const args = values.map((expr, i): Expr => (expr ? { tag: "Outside", expr, span } : variableExpr(names[i], span)));
    return {
      pattern: flatPattern(con.name, kept, span),
      body: application<Sugar>({ tag: "Con", name: con.name, span }, args, span),
      span,
    };
  });
  const update = (record: Expr): Expr => ({ tag: "Case", scrutinee: record, alternatives, span });
  const [first] = constructors;
  if (first.info.parameters.length === 0) return update(scrutinee);
  return withRecordTypes(cx, first, fieldPositions(cx, first, given), scrutinee, update, span);
}

/** Says which arguments of the type stay the same, since neither a family nor a branch with givens would tell. */
function withRecordTypes(
  cx: Context,
  { info, provider }: Resolved<ConstructorInfo>,
  values: readonly (Expr | undefined)[],
  scrutinee: Expr,
  update: (record: Expr) => Expr,
  span: Span,
): Expr {
  const before = info.parameters.map(() => cx.names.fresh("t"));
  const after = info.parameters.map(({ isConstrained, fields }, i) =>
    isConstrained || fields.some((field) => !values[field]) ? before[i] : cx.names.fresh("t"),
  );
  const typeOver = (names: readonly string[]): Type =>
    appliedToVariables(cx.names.within(provider, info.data), names, span);
  const [target, name] = [cx.names.fresh("record"), cx.names.fresh("record")];
  const binders = [...new Set([...before, ...after])].map((each) => typeBinder(each, span));
  const result: Expr = { tag: "Annotated", expr: update(variableExpr(name, span)), type: typeOver(after), span };
  const body: Expr = { tag: "Alias", name, target, type: typeOver(before), binders, body: result, span };
  return caseOf(scrutinee, termBinder(target, span), body, span);
}
