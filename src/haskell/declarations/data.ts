/** `data` and `newtype`, as types of their own or as instances of a family, with their field selectors. */
import { forallType, functionType, lambda, typeApp, typeBinder, typeVar } from "../../core/build.js";
import { requireDistinct } from "../../core/distinct.js";
import { consName } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Declaration, Sugar, Type } from "../../core/sugar.js";
import type { Alternative, Constructor, Kind, TypeBinder } from "../../core/tree.js";
import { kindVariablesIn, namesIn } from "../../core/walk.js";
import { renamed, substituted } from "../desugared-types.js";
import { constructorInfo } from "../scope/constructor-info.js";
import type { Context } from "../scope/context.js";
import { generated } from "../scope/exports.js";
import { requireUnqualified } from "../scope/names.js";
import type * as hs from "../syntax/ast.js";
import { bare, shapeOf } from "../syntax/type-parts.js";
import { unsupported } from "../syntax/unsupported.js";
import { appliedToVariables, flatPattern, termBinder, variableExpr } from "../terms/build.js";
import { bindTypeVariables, type InstanceHead, quantified, TypeReader } from "../types.js";
import { derivingClauses } from "./deriving.js";
import { readPatterns, requireFamily, withoutWildcards } from "./families.js";
import { type Head, parameterKinds, readHead, resultKind } from "./heads.js";

type Written = hs.Data | hs.DataInstance;

/** What a constructor without a signature returns, and the variables of that. */
type Result = Pick<Head, "variables" | "self">;

export function desugarData(cx: Context, data: hs.Data): Declaration[] {
  const head = cx.scoped(() => readHead(cx, data));
  const constructors = desugarConstructors(cx, data, head);
  const tag = data.isNewtype && cx.hasNewtypes ? "Newtype" : "Data";
  return [
    { tag, ...(tag === "Newtype" ? withAllParameters(cx, head) : head.declared), constructors } as Declaration,
    ...helpers(cx, data, head),
    ...derivingClauses(cx, data, withoutKinds(cx, head)),
  ];
}

/** `data instance` or `newtype instance`, inside the instance `owner` or at the top level. */
export function desugarDataInstance(cx: Context, data: hs.DataInstance, owner?: InstanceHead): Declaration[] {
  requireFamily(cx, data, "data family", owner);
  const result = cx.scoped((): Result => {
    const patterns = readPatterns(cx, data, owner);
    const kinds = new TypeReader(cx, true);
    const kind = data.kind && kinds.readKind(data.kind);
    const own = [...kinds.implicit, ...patterns.variables];
    const variables = [...borrowedVariables(data, own, owner), ...own];
    const self = withoutWildcards(cx, patterns.left, variables);
    if ((resultKind(kind)?.tag ?? "Star") !== "Star")
      throw new Problem("kind", data.span, "the kind of a data instance must end in `*`");
    if (kind?.tag === "Fun" && data.constructors.some((con) => !con.result))
      throw new Problem("kind", data.span, "this instance lacks arguments, so its constructors need signatures");
    return saturated(cx, { variables, self }, kind);
  });
  const constructors = desugarConstructors(cx, data, result);
  const tag = data.isNewtype ? "NewtypeInstance" : "DataInstance";
  return [
    { tag, left: result.self, constructors, owner: owner?.type, span: data.span } as Declaration,
    ...helpers(cx, data, result),
    ...derivingClauses(cx, data, result),
  ];
}

/** The variables of the class instance that only the constructors mention. The kinds on the left may determine them. */
function borrowedVariables(data: hs.DataInstance, own: readonly TypeBinder[], owner?: InstanceHead): TypeBinder[] {
  const plain = data.constructors.filter(({ result }) => !result);
  const [used, bound] = [namesIn(plain, "Var"), namesIn([own, plain], "TypeBinder")];
  const borrowed = (owner?.variables ?? []).filter(({ name }) => used.has(name) && !bound.has(name));
  const inKinds = kindVariablesIn(plain);
  // A selector has a signature of its own, in which nothing would tie the variable to the left side.
  if (borrowed.some(({ name }) => !inKinds.has(name) || plain.some(isRecord)))
    throw unsupported(data.span, "a data instance whose fields have a variable that its left side lacks");
  return borrowed;
}

/** The head of a newtype in FC binds every parameter, since its field may mention them. */
function withAllParameters(cx: Context, { declared }: Head): Head["declared"] {
  const { binders, kind, span } = declared;
  if (resultKind(kind)?.tag === "Con") throw unsupported(span, "a newtype whose kind does not end in `*`");
  const extra = parameterKinds(kind).map((each) => typeBinder(cx.names.fresh("t"), span, each));
  return { ...declared, binders: [...binders, ...extra], kind: resultKind(kind) };
}

/** A derived class may ask for a particular kind where the type allows any, so the kinds are left to be inferred. */
function withoutKinds(cx: Context, { declared: { name, binders, kind, span } }: Head): Result {
  const names = [...binders.map((binder) => binder.name), ...parameterKinds(kind).map(() => cx.names.fresh("t"))];
  return { variables: names.map((each) => typeBinder(each, span)), self: appliedToVariables(name, names, span) };
}

/** With a variable for each parameter that only the kind signature gives. */
function saturated(cx: Context, { variables, self }: Result, kind: Kind | undefined): Result {
  const { span } = self;
  const extra = parameterKinds(kind).map((each) => typeBinder(cx.names.fresh("t"), span, each));
  const args = extra.map(
    ({ name, kind }): Type => ({ tag: "Kinded", type: typeVar(name, span), kind: kind as Kind, span }),
  );
  const applied = self.tag === "App" ? { ...self, args: [...self.args, ...args] } : typeApp<Sugar>(self, args, span);
  return { variables: [...variables, ...extra], self: applied };
}

function desugarConstructors(cx: Context, data: Written, result: Result): Constructor<Sugar>[] {
  if (data.isNewtype) checkNewtype(data);
  const byFields = data.constructors.every((con) => !con.result && !con.binders?.length && !con.context);
  return data.constructors.map((con): Constructor<Sugar> => {
    const { name, span } = con;
    checkNames(con);
    if (!byFields) return { tag: "Signature", name, type: constructorType(cx, result, con), span };
    return cx.scoped(() => {
      bindTypeVariables(cx, result.variables);
      const reader = new TypeReader(cx, false);
      return { tag: "Fields", name, fields: con.fields.map(({ type }) => reader.read(withoutMark(type))), span };
    });
  });
}

function helpers(cx: Context, data: Written, result: Result): Declaration[] {
  return [...data.constructors.flatMap(strictFields), ...selectors(cx, data, result)];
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

function isQuantified(written: hs.Type): boolean {
  const type = bare(written);
  return type.tag === "Fun" ? isQuantified(type.to) : type.tag === "Forall" || type.tag === "Context";
}

function isRecord({ fields }: hs.Constructor): boolean {
  return fields[0]?.name !== undefined;
}

function withoutMark(type: hs.Type): hs.Type {
  return type.tag === "Strict" ? type.type : type;
}

function checkNewtype(data: Written): void {
  const [con, ...others] = data.constructors;
  const refuse = (flaw: string): never => {
    throw new Problem("bad-declaration", (con ?? data).span, `a \`newtype\` ${flaw}`);
  };
  if (!con || others.length > 0 || con.fields.length !== 1)
    refuse("has exactly one constructor, with exactly one field");
  if (con.fields[0].type.tag === "Strict") refuse("cannot have a strict field");
  if (!constructorInfo(data, con).isOrdinary) refuse("cannot have existentials, a context or a refined result");
}

function constructorType(cx: Context, outer: Result, { binders, context, fields, result, span }: hs.Constructor): Type {
  const read = (reader: TypeReader, readResult: () => Type): Type => {
    const readFields = (): Type[] => fields.map(({ type }) => reader.read(withoutMark(type)));
    return reader.withContext(context, () => functionType<Sugar>(readFields(), readResult(), span), span);
  };
  if (result && isQuantified(result))
    throw new Problem(
      "bad-declaration",
      result.span,
      "a constructor's `forall` and context come first, outside any parentheses",
    );
  if (result) return quantified(cx, binders, span, (reader) => read(reader, () => reader.read(result)));
  const { variables, self } = apartFrom(cx, outer, binders ?? []);
  return cx.scoped(() => {
    bindTypeVariables(cx, variables);
    const reader = new TypeReader(cx, false);
    return forallType<Sugar>(
      [...variables, ...reader.bind(binders ?? [])],
      read(reader, () => self),
      span,
    );
  });
}

/** An existential may shadow a parameter, which the result still needs. */
function apartFrom(cx: Context, { variables, self }: Result, existentials: readonly TypeBinder[]): Result {
  const images = new Map(existentials.map(({ name, span }) => [name, typeVar(cx.names.fresh(name), span)]));
  return { variables: renamed(variables, images), self: substituted(self, images) };
}

function selectors(cx: Context, data: Written, { variables, self }: Result): Declaration[] {
  const owners = new Map<string, { con: hs.Constructor; field: hs.Field }[]>();
  for (const con of data.constructors) {
    for (const field of con.fields)
      if (field.name !== undefined) owners.set(field.name, [...(owners.get(field.name) ?? []), { con, field }]);
  }
  return [...owners].flatMap(([name, all]): Declaration[] => {
    const [{ con: first, field }] = all;
    const { span } = field;
    if (all.some(({ con }) => shapeOf(con.result) !== shapeOf(first.result))) {
      throw new Problem(
        "bad-declaration",
        data.span,
        `the constructors with the field \`${name}\` have different result types`,
      );
    }
    if (cx.names.own.exports.values.get(name)?.hasNoSelector) return [];
    const selecting = (reader: TypeReader, from: Type): Type => ({
      tag: "Fun",
      from,
      to: reader.read(withoutMark(field.type)),
      span,
    });
    const { result } = first;
    const type = cx.scoped(() => {
      if (result) return quantified(cx, undefined, span, (reader) => selecting(reader, reader.read(result)));
      bindTypeVariables(cx, variables);
      return forallType<Sugar>(variables, selecting(new TypeReader(cx, false), self), span);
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
