/** Written casts. The coercion must start at exactly the type of the term. */
import type { Expr } from "../../core/sugar.js";
import type { Coercion, Tagged } from "../../core/tree.js";
import { hasNode } from "../../core/walk.js";
import { headOf, isGenerative, resolve } from "../../types/inspect.js";
import { zonk } from "../../types/substitution.js";
import type { Ty } from "../../types/types.js";
import type { Build, Typed } from "../emit/emitter.js";
import { instantiate } from "./application.js";
import { type Hints, requireSides } from "./coercions/doubts.js";
import { castPlace, wantHoles } from "./coercions/holes.js";
import { inferCoercion } from "./coercions/rules.js";
import { check, checkTyped, infer } from "./expressions.js";
import type { Inference } from "./inference.js";
import { isPolytype } from "./quantifiers.js";

type Cast = Tagged<Expr, "Cast">;

const mostUnwrappings = 20;

export function checkCast(cx: Inference, cast: Cast, expected: Ty): Build {
  const wasSound = !cx.doubt;
  const written = inferCast(cx, cast, expected);
  cx.observe?.({ sort: "found", expr: cast, type: written.type });
  const fitted = checkTyped(cx, written, cast, expected);
  // A further cast around a broken one would hide from Lint what the coercion was meant to prove.
  return wasSound && cx.doubt ? written.build : fitted;
}

/** `expected` only guides the holes. */
export function inferCast(cx: Inference, cast: Cast, expected: Ty | undefined): Typed {
  const { expr, coercion, span } = cast;
  const target = coercion.tag === "Hole" && expected ? hiddenPolytype(cx, expected) : undefined;
  // A lambda is polymorphic only if it is checked against such a type, which a newtype's representation may be.
  const isLambda = expr.tag === "Lambda" && expr.binders[0].tag === "TermBinder";
  const isEvidenceFirst = isLambda && cx.env.hasRepresentations && !hasNode(coercion, "Hole");
  const early = isEvidenceFirst ? inferCoercion(cx, coercion, { place: castPlace }) : undefined;
  const source = early ? early.left : isLambda ? target : undefined;
  const sigma = source && isPolytype(source) ? { type: source, build: check(cx, expr, source) } : infer(cx, expr);
  const holes = cx.holes.length;
  const proof =
    early ?? inferCoercion(cx, coercion, { ...sidesOf(cx, coercion, sigma.type, expected), place: castPlace });
  wantHoles(cx, holes);
  const operand = isPolytype(resolve(proof.left)) ? sigma : instantiate(cx, sigma, expr.span);
  requireSides(cx, coercion, proof, { left: operand.type }, "the cast");
  return {
    type: proof.right,
    build: (out) => ({ tag: "Cast", expr: operand.build(out), coercion: proof.build(out), span }),
  };
}

/** What the holes are to connect. Quantifiers are opened and instantiated, unless the coercion or a newtype needs them. */
function sidesOf(cx: Inference, coercion: Coercion, operand: Ty, expected: Ty | undefined): Omit<Hints, "place"> {
  const openedFrom = expected && cx.opened?.rho === expected ? cx.opened.sigma : undefined;
  if (isPolytype(operand) && isQuantified(coercion)) return { left: operand, right: openedFrom ?? expected };
  if (coercion.tag === "Hole" && expected) {
    const isWrapped = hiddenPolytype(cx, expected) !== undefined;
    if (isWrapped && !mayInstantiateToPolytype(cx, operand)) return { left: operand, right: expected };
    const unwrapped = isWrapped ? undefined : hiddenPolytype(cx, operand);
    if (unwrapped && (openedFrom || isGenerative(expected))) return { left: operand, right: openedFrom ?? unwrapped };
  }
  return { left: isPolytype(operand) ? undefined : operand, right: expected };
}

/** The representation of a newtype or data family, if it is polymorphic. */
function hiddenPolytype({ globals }: Inference, type: Ty): Ty | undefined {
  if (headOf(type).tag !== "Con") return undefined;
  const unwrapped = globals.axioms.unwrapped(zonk(type), mostUnwrappings);
  return isPolytype(unwrapped) ? unwrapped : undefined;
}

/** As `forall a. a` may, and `forall a. N a` if `N` wraps one. */
function mayInstantiateToPolytype(cx: Inference, type: Ty): boolean {
  const known = resolve(type);
  if (known.tag === "Forall" || known.tag === "Qualified") return mayInstantiateToPolytype(cx, known.body);
  return known.tag === "Rigid" || hiddenPolytype(cx, known) !== undefined;
}

function isQuantified(coercion: Coercion): boolean {
  if (coercion.tag === "Sym") return isQuantified(coercion.coercion);
  if (coercion.tag === "Trans") return coercion.steps.some(isQuantified);
  return coercion.tag === "Forall" || coercion.tag === "Qualified";
}
