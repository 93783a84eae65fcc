/** Written casts. The coercion must start at exactly the type of the term. */
import type { Expr } from "../../core/sugar.js";
import type { Coercion, Tagged } from "../../core/tree.js";
import { resolve } from "../../types/inspect.js";
import type { Ty } from "../../types/types.js";
import type { Build, Typed } from "../emit/emitter.js";
import { instantiate } from "./application.js";
import { requireSides } from "./coercions/doubts.js";
import { castPlace, wantHoles } from "./coercions/holes.js";
import { inferCoercion } from "./coercions/rules.js";
import { checkTyped, infer } from "./expressions.js";
import type { Inference } from "./inference.js";
import { isPolytype } from "./quantifiers.js";

type Cast = Tagged<Expr, "Cast">;

export function checkCast(cx: Inference, cast: Cast, expected: Ty): Build {
  const wasSound = !cx.doubt;
  const written = inferCast(cx, cast, expected);
  cx.observe?.({ sort: "found", expr: cast, type: written.type });
  const fitted = checkTyped(cx, written, cast, expected);
  // A further cast around a broken one would hide from Lint what the coercion was meant to prove.
  return wasSound && cx.doubt ? written.build : fitted;
}

/** `expected` only guides the holes. */
export function inferCast(cx: Inference, { expr, coercion, span }: Cast, expected: Ty | undefined): Typed {
  const sigma = infer(cx, expr);
  const openedFrom = expected && cx.opened?.rho === expected ? cx.opened.sigma : undefined;
  const keepsQuantifiers = isPolytype(sigma.type) && isQuantified(coercion);
  const hints = keepsQuantifiers
    ? { left: sigma.type, right: openedFrom ?? expected }
    : { left: isPolytype(sigma.type) ? undefined : sigma.type, right: expected };
  const holes = cx.holes.length;
  const proof = inferCoercion(cx, coercion, { ...hints, place: castPlace });
  wantHoles(cx, holes);
  const operand = isPolytype(resolve(proof.left)) ? sigma : instantiate(cx, sigma, expr.span);
  requireSides(cx, coercion, proof, { left: operand.type }, "the cast");
  return {
    type: proof.right,
    build: (out) => ({ tag: "Cast", expr: operand.build(out), coercion: proof.build(out), span }),
  };
}

function isQuantified(coercion: Coercion): boolean {
  if (coercion.tag === "Sym") return isQuantified(coercion.coercion);
  if (coercion.tag === "Trans") return coercion.steps.some(isQuantified);
  return coercion.tag === "Forall" || coercion.tag === "Qualified";
}
