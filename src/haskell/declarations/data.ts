/** `data` and `newtype`, which FC does not tell apart, with their field selectors. */
import { functionType, lambda } from "../../core/build.js";
import { requireDistinct } from "../../core/distinct.js";
import { consName } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Sugar, Type } from "../../core/sugar.js";
import type { Alternative, Constructor } from "../../core/tree.js";
import { constructorInfo } from "../scope/constructor-info.js";
import type { Context } from "../scope/context.js";
import { generated } from "../scope/exports.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { appliedToVariables, flatPattern, termBinder, variableExpr } from "../terms/build.js";
import { bindTypeVariables, quantified, TypeReader } from "../types.js";

export function desugarData(cx: Context, data: hs.Data): Declaration[] {
  const { name, binders, kind, span } = data;
  if (data.isNewtype) checkNewtype(data);
  const byFields = data.constructors.every((con) => !con.result && !con.binders && !con.context);
  const constructors = data.constructors.map((con): Constructor<Sugar> => {
    checkNames(con);
    if (!byFields) return { tag: "Signature", name: con.name, type: constructorType(cx, data, con), span: con.span };
    return cx.scoped(() => {
      bindTypeVariables(cx, binders);
      const reader = new TypeReader(cx, false);
      return {
        tag: "Fields",
        name: con.name,
        fields: con.fields.map(({ type }) => reader.read(withoutMark(type))),
        span: con.span,
      };
    });
  });
  const desugared: Declaration = { tag: "Data", name, binders, kind, constructors, span };
  return [desugared, ...data.constructors.flatMap(strictFields), ...selectors(cx, data)];
}

function strictFields({ name: con, fields, span }: hs.Constructor): Declaration[] {
  const positions = fields.flatMap(({ type }, i) => (type.tag === "Strict" ? [i] : []));
  return positions.length > 0
    ? [{ tag: "StrictFields", name: generated.strictConstructor(con), con, positions, span }]
    : [];
}

function checkNames(con: hs.Constructor): void {
  if (con.name === consName) throw new Problem("syntax", con.span, "`:` belongs to lists, so it cannot be declared");
  requireUnqualified(con, "declared");
  if (!isRecord(con)) return;
  requireDistinct(con.fields);
  for (const { name = "", span } of con.fields) requireUnqualified({ name, span }, "declared");
}

function isQuantified(type: hs.Type): boolean {
  if (type.tag === "Kinded" || type.tag === "Fun") return isQuantified(type.tag === "Fun" ? type.to : type.type);
  return type.tag === "Forall" || type.tag === "Context";
}

function isRecord({ fields }: hs.Constructor): boolean {
  return fields[0]?.name !== undefined;
}

function withoutMark(type: hs.Type): hs.Type {
  return type.tag === "Strict" ? type.type : type;
}

function checkNewtype(data: hs.Data): void {
  const [con, ...others] = data.constructors;
  const refuse = (flaw: string): never => {
    throw new Problem("bad-declaration", (con ?? data).span, `a \`newtype\` ${flaw}`);
  };
  if (!con || others.length > 0 || con.fields.length !== 1)
    refuse("has exactly one constructor, with exactly one field");
  if (con.fields[0].type.tag === "Strict") refuse("cannot have a strict field");
  if (!constructorInfo(data, con).isOrdinary) refuse("cannot have existentials, a context or a refined result");
}

export function appliedToParameters({ name, binders, span }: hs.TypeHead & hs.Name): Type {
  const variables = binders.map((binder) => binder.name);
  return appliedToVariables(name, variables, span);
}

function constructorType(cx: Context, data: hs.Data, { binders, context, fields, result, span }: hs.Constructor): Type {
  const readArrows = (reader: TypeReader): Type => {
    const parameters = fields.map(({ type }) => reader.read(withoutMark(type)));
    return functionType<Sugar>(parameters, result ? reader.read(result) : appliedToParameters(data), span);
  };
  const read = (reader: TypeReader): Type => reader.withContext(context, () => readArrows(reader), span);
  if (result && isQuantified(result))
    throw new Problem(
      "bad-declaration",
      result.span,
      "a constructor's `forall` and context come first, outside any parentheses",
    );
  if (result) return quantified(cx, binders, span, read);
  // An existential may shadow a parameter, which the result still needs.
  const shadowed = new Set(binders?.map(({ name }) => name));
  const parameters = data.binders.map((binder) =>
    shadowed.has(binder.name) ? { ...binder, name: cx.names.fresh(binder.name) } : binder,
  );
  return parameters.some((binder, i) => binder !== data.binders[i])
    ? constructorType(cx, { ...data, binders: parameters }, { binders, context, fields, result, span, name: "" })
    : quantified(cx, [...parameters, ...(binders ?? [])], span, read);
}

/** The same for two types that differ only in the names of their variables. */
function shapeOf(types: readonly (hs.Type | undefined)[]): string {
  const variables: string[] = [];
  return JSON.stringify(types, (key, value) => {
    if (value?.tag !== "Var") return key === "span" ? undefined : value;
    return variables.includes(value.name) ? variables.indexOf(value.name) : variables.push(value.name) - 1;
  });
}

function selectors(cx: Context, data: hs.Data): Declaration[] {
  const owners = new Map<string, { con: hs.Constructor; field: hs.Field }[]>();
  for (const con of data.constructors) {
    for (const field of con.fields)
      if (field.name !== undefined) owners.set(field.name, [...(owners.get(field.name) ?? []), { con, field }]);
  }
  return [...owners].flatMap(([name, all]): Declaration[] => {
    const [{ con: first, field }] = all;
    const { span } = field;
    if (all.some(({ con }) => shapeOf([con.result]) !== shapeOf([first.result]))) {
      throw new Problem(
        "bad-declaration",
        data.span,
        `the constructors with the field \`${name}\` have different result types`,
      );
    }
    if (cx.names.own.exports.values.get(name)?.hasNoSelector) return [];
    const type = quantified(cx, first.result ? undefined : data.binders, span, (reader) => {
      const from = first.result ? reader.read(first.result) : appliedToParameters(data);
      return { tag: "Fun", from, to: reader.read(withoutMark(field.type)), span };
    });
    const [record, value] = [cx.names.fresh("record"), cx.names.fresh("x")];
    const alternatives = all.map(({ con, field }): Alternative<Sugar> => {
      const variables = con.fields.map((each) => (each === field ? value : undefined));
      return { pattern: flatPattern(con.name, variables, span), body: variableExpr(value, field.span), span };
    });
    const body = { tag: "Case", scrutinee: variableExpr(record, span), alternatives, span } as const;
    return [
      { tag: "Signature", name, type, span },
      { tag: "Binding", name, value: lambda<Sugar>([termBinder(record, span)], body, span), span },
    ];
  });
}
