/**
 * A hole has the coarsest role that its place allows. That may depend on what comes after it, as under `decomp` or `let`,
 * so holes become wanteds only when their whole coercion has been seen.
 */
import type { Coercion, Role, Tagged } from "../../../core/tree.js";
import { type Evidence, phantom } from "../../../types/evidence.js";
import { kindOf, sameKind } from "../../../types/kinds.js";
import type { Inference } from "../inference.js";
import type { Hints, Place, Proof } from "./doubts.js";

export const nominalPlace: Place = () => "nominal";
export const castPlace: Place = () => "representational";

/** A place whose role follows from that of others. Shared places are asked often, so the answer is kept. */
export function derivedPlace(role: () => Role): Place {
  let known: Role | undefined;
  return () => {
    known ??= role();
    return known;
  };
}

export function inferHole(cx: Inference, { name, span }: Tagged<Coercion, "Hole">, hints: Hints): Proof {
  const known = hints.left ?? hints.right;
  const kind = known ? kindOf(known) : cx.newKind();
  const left = hints.left ?? cx.newMeta(kind);
  const right = hints.right && sameKind(left, hints.right) ? hints.right : cx.newMeta(kind);
  const scope = cx.current;
  let evidence = phantom(left, right);
  const want = (role: Role): Evidence => {
    const { current } = cx;
    cx.current = scope;
    const wanted = cx.want(left, right, {
      cause: "hole",
      left,
      right,
      span,
      name,
      ...(role === "representational" && { role }),
    });
    cx.current = current;
    return wanted;
  };
  cx.holes.push(() => {
    const allowed = hints.place();
    // Without representations the roles are all one, and nominal equality has the sharper verdicts.
    const role = allowed === "nominal" || cx.env.hasRepresentations ? allowed : "nominal";
    if (role !== "phantom") evidence = want(role);
  });
  return { left, right, build: (out) => out.evidence(evidence, span) };
}

/** Makes wanteds of the holes that were found since `cx.holes` had `from` entries. */
export function wantHoles(cx: Inference, from: number): void {
  if (cx.holes.length > from) for (const want of cx.holes.splice(from)) want();
}
