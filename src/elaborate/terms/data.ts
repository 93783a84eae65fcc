/** The rules for constructors, and for the syntax of built-in data. */
import { literalTypes } from "../../core/literals.js";
import { listName } from "../../core/names.js";
import type { Expr } from "../../core/sugar.js";
import type { Literal, Tagged } from "../../core/tree.js";
import { spine } from "../../types/inspect.js";
import { app, apps, type Rigid, type Ty } from "../../types/types.js";
import { unify } from "../constraints/unify.js";
import type { Build, Typed } from "../emit/emitter.js";
import { applyRepresented } from "../emit/represented.js";
import { check } from "./expressions.js";
import type { Inference } from "./inference.js";

export function inferConstructor({ globals }: Inference, { name, span }: Tagged<Expr, "Con">): Typed {
  const con = globals.dataConstructor(name, span);
  const [maker, { type }] = [globals.makers.get(con), con];
  if (maker) return { type, build: (out) => out.reference(maker, span) };
  const bare: Build = () => ({ tag: "Con", name: con.coreName, span });
  if (!con.representation) return { type, build: bare };
  return {
    type,
    build: applyRepresented(con, bare, [], span),
    applied: (operands, whole) => applyRepresented(con, bare, operands, whole),
  };
}

export function checkIf(cx: Inference, expr: Tagged<Expr, "If">, expected: Ty): Build {
  const condition = check(cx, expr.condition, cx.globals.builtin("Bool"));
  const yes = check(cx, expr.consequent, expected);
  const no = check(cx, expr.alternative, expected);
  return (out) => ({
    tag: "If",
    condition: condition(out),
    consequent: yes(out),
    alternative: no(out),
    span: expr.span,
  });
}

export function checkItems(cx: Inference, { tag, items, span }: Tagged<Expr, "Tuple" | "List">, expected: Ty): Build {
  const { data, universals } =
    tag === "Tuple" ? cx.globals.tuple(items.length) : cx.globals.dataConstructor(listName, span);
  const { args, fresh } = argumentsOfData(cx, expected, data, universals);
  const evidence = fresh && unify(cx, { cause: "cast", left: fresh, right: expected, span });
  const builds = items.map((item, i) => check(cx, item, args[tag === "Tuple" ? i : 0]));
  return (out) => out.cast({ tag, items: builds.map((build) => build(out)), span }, evidence, span);
}

/** The arguments of `data` in `type`. If `type` is not yet seen to apply it, they are unknowns and it needs a cast. */
export function argumentsOfData(
  cx: Inference,
  type: Ty,
  data: Ty,
  parameters: readonly Rigid[],
): { args: Ty[]; fresh: Ty | undefined } {
  const { head, args } = spine(type);
  if (head === data) return { args, fresh: undefined };
  const unknowns = cx.unknownsFor(parameters);
  return { args: unknowns, fresh: apps(data, unknowns) };
}

export function typeOfLiteral({ globals }: Inference, literal: Literal): Ty {
  const type = globals.builtin(literalTypes[literal.sort]);
  return literal.sort === "string" ? app(globals.builtin(listName), type) : type;
}
