/** Writes evidence out as a coercion. A step that is used more than once is named by `let`. */
import { transitivity } from "../../core/build.js";
import { arrowName } from "../../core/names.js";
import type { Span } from "../../core/span.js";
import type { Coercion, SharingBind } from "../../core/tree.js";
import { countUses, type Evidence, refl } from "../../solve/evidence.js";
import { isShareable } from "../../solve/sharing.js";
import { spine } from "../../solve/types.js";
import type { Emitter } from "./emitter.js";

export function withLet(binds: readonly SharingBind[], body: Coercion, span: Span): Coercion {
  if (binds.length === 0) return body;
  return body.tag === "Let" ? { ...body, binds: [...binds, ...body.binds], span } : { tag: "Let", binds, body, span };
}

export function evidenceToCoercion(out: Emitter, root: Evidence, span: Span): Coercion {
  const uses = countUses(root);
  const names = new Map<Evidence, string>();
  const binds: SharingBind[] = [];
  const isShared = (step: Evidence): boolean => (uses.get(step) ?? 1) > 1 && isShareable(step);

  function emit(step: Evidence): Coercion {
    if (!isShared(step)) return emitStep(step);
    let name = names.get(step);
    if (name === undefined) {
      const coercion = emitStep(step);
      name = out.coercionNames.fresh("h");
      names.set(step, name);
      binds.push({ tag: "CoercionBind", name, coercion, span });
    }
    return { tag: "Var", name, span };
  }

  function emitStep(step: Evidence): Coercion {
    switch (step.tag) {
      case "Refl":
        return { tag: "Refl", type: out.typeAt(step.left, span), span };
      case "Given":
        return { tag: "Var", name: out.nameOfGiven(step.given), span };
      case "Axiom": {
        const coercion: Coercion = { tag: "Var", name: step.axiom.coreName, span };
        return step.args.length === 0
          ? coercion
          : { tag: "Inst", coercion, types: step.args.map((arg) => out.typeAt(arg, span)), span };
      }
      case "Sym":
      case "Left":
      case "Right":
        return { tag: step.tag, coercion: emit(step.of), span };
      case "Decomp":
        return { tag: "Decomp", index: step.index, coercion: emit(step.of), span };
      case "Trans":
        return transitivity(step.steps.map(emit), span);
      case "Family":
        return { tag: "Con", name: step.family.coreName, args: step.args.map(emit), span };
      case "App":
        return emitApplication(step);
      case "Forall":
        return out.coercionForall(step.variables, () => evidenceToCoercion(out, step.of, span), span);
      case "Qualified": {
        const [left, right] = step.context.map(emit);
        const body = emit(step.of);
        return right
          ? { tag: "Qualified", left, right, body, span }
          : { tag: "Con", name: arrowName, args: [left, body], span };
      }
      case "Pending":
        return step.slot.evidence ? emit(step.slot.evidence) : { tag: "Hole", span };
    }
  }

  /** CompT if the head is a data type, else App. */
  function emitApplication(step: Evidence): Coercion {
    const args: Evidence[] = [];
    let head = step;
    for (; head.tag === "App" && (head === step || !isShared(head)); head = head.fun) args.unshift(head.arg);
    const fixed = out.isTrivial(head) ? spine(out.finalise(head.left)) : undefined;
    if (fixed?.head.tag === "Con")
      return { tag: "Con", name: fixed.head.coreName, args: [...fixed.args.map(refl), ...args].map(emit), span };
    return args.reduce<Coercion>((fun, arg) => ({ tag: "App", fun, arg: emit(arg), span }), emit(head));
  }

  const body = emit(root);
  for (const name of names.values()) out.coercionNames.release(name);
  return withLet(binds, body, span);
}
