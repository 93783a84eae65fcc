/** The name and the value of an instance's dictionary, whether it is written or derived. */
import { application } from "../../core/build.js";
import { arrowName, listName, tupleSize } from "../../core/names.js";
import type { Expr, Sugar, Type } from "../../core/sugar.js";
import type { Context } from "../scope/context.js";
import { generated } from "../scope/exports.js";
import { splitQualifier } from "../scope/names.js";
import type { InstanceHead } from "../types.js";

export function typeHeadName(type: Type): string | undefined {
  if (type.tag === "App") return typeHeadName(type.head);
  if (type.tag === "Kinded") return typeHeadName(type.type);
  return type.tag === "Fun" ? arrowName : type.tag === "Con" ? type.name : undefined;
}

export function dictionaryName(cx: Context, { of, args }: InstanceHead): string {
  const words = [of.name, ...args.flatMap((arg) => typeHeadName(arg) ?? [])].map((name) => {
    const size = tupleSize(name);
    if (size !== undefined) return size === 0 ? "Unit" : `Tuple${size}`;
    return name === listName ? "List" : name === arrowName ? "Function" : splitQualifier(name).name;
  });
  return cx.names.fresh(`d${words.join("")}`);
}

/** The dictionary constructor applied to the methods, with the default for each that `defined` lacks. */
export function dictionaryOf(cx: Context, { of, args, span }: InstanceHead, defined: ReadonlyMap<string, Expr>): Expr {
  const { names } = cx;
  const methods = of.info.methods.map(({ name, hasDefault }): Expr => {
    const own = defined.get(name);
    if (own || !hasDefault) return own ?? { tag: "Bottom", message: `no definition of ${name}`, span };
    const fallback: Expr = { tag: "Var", name: names.within(of.provider, generated.defaultMethod(name)), span };
    return application<Sugar>(
      fallback,
      args.map((type) => ({ tag: "TypeArgument", type, span })),
      span,
    );
  });
  const name = names.within(of.provider, generated.dictionaryConstructor(splitQualifier(of.name).name));
  return application<Sugar>({ tag: "Con", name, span }, methods, span);
}
