/** What a written `decomp`, `left` or `right` proves, given what its premise does. */

import type { Coercion, Role, Tagged } from "../../../core/tree.js";
import { children, resolve, spine } from "../../../types/inspect.js";
import { kindOf, splitKind } from "../../../types/kinds.js";
import { finerRole } from "../../../types/roles.js";
import {
  app,
  apps,
  type Equation,
  funs,
  isEquation,
  qualified,
  roleOfArgument,
  type Ty,
} from "../../../types/types.js";
import { identify } from "../../constraints/identify.js";
import type { Inference } from "../inference.js";
import { doubt } from "./doubts.js";

/** A side that is still unknown takes the shape of the other. If both are, any data type will do, so a tuple does. */
export function decompose(cx: Inference, co: Tagged<Coercion, "Decomp">, premise: Equation): Equation {
  const known = [premise.left, premise.right].map(resolve).find((side) => spine(side).head.tag !== "Meta");
  const [s, t] = [0, 1].map(() =>
    shapeOf(cx, known ?? cx.globals.tuple(Math.max(2, Math.min(co.index, 64))).data, !known),
  );
  if (s && t && identify(cx, premise.left, s.whole) && identify(cx, premise.right, t.whole) && co.index - 1 in s.parts)
    return { left: s.parts[co.index - 1], right: t.parts[co.index - 1] };
  return doubt(
    cx,
    co,
    "DecompT",
    (show) => `cannot take argument ${co.index} of one data type from both sides of \`${show.showEquation(premise)}\``,
  );
}

/** A type with the head and `@` arguments of `model`, and unknowns for the parts that `decomp` counts. */
function shapeOf(cx: Inference, model: Ty, takesAll: boolean): { whole: Ty; parts: Ty[] } | undefined {
  if (model.tag === "Qualified" && isEquation(model.predicate)) {
    const parts = children(model).map((part) => cx.newMeta(kindOf(part)));
    return { whole: qualified([{ left: parts[0], right: parts[1], role: model.predicate.role }], parts[2]), parts };
  }
  const { head, args } = spine(model);
  if (head.tag !== "Con") return undefined;
  const fixed = apps(head, args.slice(0, head.kindArity));
  const kinds = takesAll ? splitKind(head.kind).parameters : args.slice(head.kindArity).map(kindOf);
  const parts = kinds.map((kind) => cx.newMeta(kind));
  return { whole: apps(fixed, parts), parts };
}

/** The coarsest role that the premise of a `decomp` may have, if its conclusion may have `needed`. */
export function premiseRole({ index }: Tagged<Coercion, "Decomp">, premise: Equation, needed: Role): Role {
  const whole = resolve(premise.left);
  const { head } = spine(whole);
  if (whole.tag !== "Qualified" && (head.tag !== "Con" || head.sort !== "data type")) return "nominal";
  const part = head.tag === "Con" ? roleOfArgument(head, head.kindArity + index - 1) : roleInContext(whole, index - 1);
  return finerRole(part, needed) === part ? "representational" : "nominal";
}

/** `=>` is like a data type whose roles are those of its equality, twice, and then representational. */
function roleInContext(type: Ty, index: number): Role {
  const isNominal = type.tag === "Qualified" && isEquation(type.predicate) && !type.predicate.role;
  return isNominal && index < 2 ? "nominal" : "representational";
}

export function halve(cx: Inference, co: Tagged<Coercion, "Left" | "Right">, premise: Equation): Equation {
  const argumentKind = cx.newKind();
  const funKind = funs([argumentKind], kindOf(premise.left));
  const [s, t] = [0, 1].map(() => app(cx.newMeta(funKind), cx.newMeta(argumentKind)));
  if (identify(cx, premise.left, s) && identify(cx, premise.right, t)) {
    return co.tag === "Left" ? { left: s.fun, right: t.fun } : { left: s.arg, right: t.arg };
  }
  return doubt(
    cx,
    co,
    co.tag,
    (show) =>
      `cannot take \`${show.showEquation(premise)}\` apart: both sides must be applications, and not of a family`,
  );
}
