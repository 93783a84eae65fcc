/** Sees a constructor with its fields in each way of writing one: prefix, infix, as a record, a tuple or a list. */
import { requireDistinct } from "../../core/distinct.js";
import { resolveInfix } from "../../core/fixity.js";
import { consName, listName, tupleName } from "../../core/names.js";
import { count, Problem } from "../../core/problem.js";
import { spanning } from "../../core/span.js";
import type { Context } from "../scope/context.js";
import type { ConstructorInfo } from "../scope/exports.js";
import { type Resolved, splitQualifier } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { unsupported } from "../syntax/unsupported.js";

/** What is written for the field at `position` of a constructor. */
interface Placed<Value> {
  readonly position: number;
  readonly value: Value;
}

export function placeFields<Value>(
  cx: Context,
  con: Resolved<ConstructorInfo>,
  given: readonly hs.FieldValue<Value>[],
): Placed<Value>[] {
  requireDistinct(given);
  return given.map((field) => {
    const position = con.info.fields.findIndex(({ name }) => name === splitQualifier(field.name).name);
    if (cx.names.value(field).provider === con.provider && position >= 0) return { position, value: field.value };
    const message = `the constructor \`${splitQualifier(con.name).name}\` has no field \`${field.name}\``;
    throw new Problem("unbound", field.span, message);
  });
}

export interface Constructed {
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
