/** A written coercion that seems wrong is only noted here. It is emitted all the same, and Lint has the last word. */
import { Problem } from "../../../core/problem.js";
import type { Coercion, Role } from "../../../core/tree.js";
import { Display } from "../../../types/display.js";
import type { Equation, Ty } from "../../../types/types.js";
import { identify } from "../../constraints/identify.js";
import type { BuildCoercion } from "../../emit/emitter.js";
import type { Inference } from "../inference.js";

/** The coarsest role that a coercion may have where it stands. */
export type Place = () => Role;

interface Sides {
  readonly left?: Ty | undefined;
  readonly right?: Ty | undefined;
}

/** What the surroundings expect. Only holes listen. */
export interface Hints extends Sides {
  readonly place: Place;
}

export interface Proof extends Equation {
  readonly build: BuildCoercion;
}

export function requireSides(cx: Inference, coercion: Coercion, proof: Equation, needed: Sides, use: string): void {
  const { left = proof.left, right = proof.right } = needed;
  if (identify(cx, proof.left, left) && identify(cx, proof.right, right)) return;
  doubt(cx, coercion, ruleOf(cx, coercion), (show) => {
    const need = needed.right
      ? `\`${show.showEquation({ left, right })}\``
      : `one that starts at \`${show.show(left)}\``;
    return `this coercion proves \`${show.showEquation(proof)}\`, but ${use} needs ${need}`;
  });
}

function ruleOf(cx: Inference, coercion: Coercion): string {
  const head = coercion.tag === "Inst" ? coercion.coercion : coercion;
  if (head.tag === "Var" && !cx.coercions.get(head.name)) return "VarT";
  if (coercion.tag === "Con") return cx.globals.typeEntity(coercion).tag === "Family" ? "CompF" : "CompT";
  const renamed: Partial<Record<Coercion["tag"], string>> = {
    Var: "VarL",
    Promoted: "CompT",
    Decomp: "DecompT",
    Annotated: "Annotation",
  };
  return renamed[coercion.tag] ?? coercion.tag;
}

/** Notes a fault, and gives sides that fit anywhere. */
export function doubt(cx: Inference, { span }: Coercion, rule: string, describe: (show: Display) => string): Equation {
  cx.doubt ??= new Problem("bad-coercion", span, describe(new Display()), { rule });
  const kind = cx.newKind();
  return { left: cx.newMeta(kind), right: cx.newMeta(kind) };
}
