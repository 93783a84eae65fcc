/** One step at the head of a type: by what it nominally is, by a representation's axiom, or by a given. */
import { type Axioms, applyAxiom } from "../../types/axioms.js";
import { appCongruence, type Evidence, refl, trans } from "../../types/evidence.js";
import { headOf, isGenerative } from "../../types/inspect.js";
import { match } from "../../types/matching.js";
import type { Con, Ty } from "../../types/types.js";
import type { Solver } from "../solver.js";
import { proofOf, termsOf } from "../terms.js";
import type { Assumptions } from "./assumptions.js";

export interface Theory {
  readonly axioms: Axioms;
  readonly nominal: Solver;
  readonly assumptions: Assumptions;
}

/** `congruent` proves two types equal by their parts, if it can. */
export function stepAtHead(
  type: Ty,
  theory: Theory,
  congruent: (left: Ty, right: Ty) => Evidence | undefined,
): Evidence | undefined {
  const head = headOf(type);
  if (isGenerative(head)) return undefined;
  const byAxiom = (prefix: Ty): Evidence | undefined =>
    head.tag === "Con" ? unwrap(prefix, head, theory) : prefix === head ? rewriteAtom(head, theory) : undefined;
  const byGiven = (prefix: Ty): Evidence | undefined => {
    for (const rule of theory.assumptions.applications) {
      const link = congruent(prefix, rule.left);
      if (link) return after(link, rule);
    }
    return undefined;
  };
  return atSomePrefix(type, byAxiom) ?? atSomePrefix(type, byGiven);
}

/** An axiom or a given may leave out the last arguments. */
function atSomePrefix(type: Ty, rule: (prefix: Ty) => Evidence | undefined): Evidence | undefined {
  if (type.tag !== "App") return rule(type);
  const ofFunction = atSomePrefix(type.fun, rule);
  return ofFunction ? appCongruence(ofFunction, refl(type.arg), type) : rule(type);
}

function unwrap(type: Ty, head: Con, { axioms, nominal }: Theory): Evidence | undefined {
  const terms = termsOf(nominal);
  for (const axiom of axioms.representationsFor(head, type, terms.view)) {
    const args = match(axiom.parameters, [axiom.left], [type], terms);
    const instance = args && applyAxiom(axiom, args);
    const link = instance && proofOf(nominal, type, instance.left);
    if (instance && link) return after(link, instance);
  }
  return undefined;
}

function rewriteAtom(atom: Ty, { nominal, assumptions: { atoms } }: Theory): Evidence | undefined {
  const exposed = nominal.expose(atom);
  if (exposed || atoms.size === 0) return exposed;
  const rule = atoms.get(nominal.normalForm(atom));
  const link = rule && proofOf(nominal, atom, rule.left);
  return rule && link && after(link, rule);
}

function after(link: Evidence, step: Evidence): Evidence {
  return link.left === link.right ? step : trans([link, step]);
}
