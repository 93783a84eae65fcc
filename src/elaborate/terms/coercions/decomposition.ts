/** What a written `decomp`, `left` or `right` proves, given what its premise does. */

import type { Coercion, Tagged } from "../../../core/tree.js";
import { spine } from "../../../types/inspect.js";
import { kindOf, splitKind } from "../../../types/kinds.js";
import type { Kind } from "../../../types/types.js";
import { app, apps, type Equation, funs } from "../../../types/types.js";
import { identify } from "../../constraints/identify.js";
import type { Inference } from "../inference.js";
import { doubt } from "./doubts.js";

/** A side that is still unknown takes the shape of the other. If both are, any data type will do, so a tuple does. */
export function decompose(cx: Inference, co: Tagged<Coercion, "Decomp">, premise: Equation): Equation {
  const sides = [premise.left, premise.right];
  const known = sides.map((side) => spine(side)).find(({ head }) => head.tag !== "Meta");
  const size = known?.args.length ?? Math.max(2, Math.min(co.index, 64));
  const data = known?.head ?? cx.globals.tuple(size).data;
  const kinds: Kind[] = splitKind(kindOf(data)).parameters.slice(0, size);
  const [lefts, rights] = sides.map(() => kinds.map((kind) => cx.newMeta(kind)));
  const fits =
    data.tag === "Con" &&
    identify(cx, premise.left, apps(data, lefts)) &&
    identify(cx, premise.right, apps(data, rights));
  if (fits && co.index - 1 in lefts) return { left: lefts[co.index - 1], right: rights[co.index - 1] };
  return doubt(
    cx,
    co,
    "DecompT",
    (show) => `cannot take argument ${co.index} of one data type from both sides of \`${show.showEquation(premise)}\``,
  );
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
