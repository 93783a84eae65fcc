/** Both algorithms are for monotypes. This lets them treat a polymorphic type as an atom, equal to its renamings. */

import { showKind } from "../types/display.js";
import { assumption, type Evidence, type Given } from "../types/evidence.js";
import { children, isConstructed } from "../types/inspect.js";
import { occurs, partsWith, Rewriter, sides } from "../types/substitution.js";
import { app, Con, type Equation, Has, type Meta, star, type Ty } from "../types/types.js";
import type { Contradiction, CutOff, Outcome, Solution, Solver } from "./solver.js";
import { refuted, stuck } from "./verdict.js";

/** Maps every polymorphic type to the first one that it has seen of the same form. */
class Representatives extends Rewriter {
  private readonly byForm = new Map<Ty, Ty>();
  private readonly markers = new Map<string, Con>();

  constructor() {
    super(Has.polytype);
  }

  protected replace(type: Ty): Ty | undefined {
    if (!isQuantified(type)) return undefined;
    const form = this.formOf(type, new Map(), new Map());
    const known = this.byForm.get(form) ?? type;
    this.byForm.set(form, known);
    return known;
  }

  /** Spells a type with applications and markers alone, so that hash-consing identifies its renamings. */
  private formOf(type: Ty, depths: Map<Ty, number>, done: Map<Ty, Ty>): Ty {
    if (!(type.flags & (Has.polytype | Has.bound))) return type;
    if (type.tag === "Rigid") return depths.has(type) ? this.marker(`bound ${depths.get(type)}`) : type;
    let form = done.get(type);
    if (form) return form;
    if (type.tag === "Forall") {
      const inner = new Map(depths);
      for (const binder of type.binders) inner.set(binder, inner.size);
      form = type.binders.reduceRight(
        (body, binder) => this.node(`forall ${showKind(binder.kind)}`, [body]),
        this.formOf(type.body, inner, new Map()),
      );
    } else {
      const parts = children(type).map((part) => this.formOf(part, depths, done));
      form =
        type.tag === "FamilyApp"
          ? this.node("family", [type.family.key, ...parts])
          : this.node(`${type.tag} ${parts.length}`, parts);
    }
    done.set(type, form);
    return form;
  }

  private node(label: string, parts: readonly Ty[]): Ty {
    return parts.reduce<Ty>((whole, part) => app(app(this.marker("pair"), whole), part), this.marker(label));
  }

  private marker(label: string): Con {
    const marker = this.markers.get(label) ?? new Con(label, star);
    this.markers.set(label, marker);
    return marker;
  }
}

export function sameUpToRenaming(first: Ty, second: Ty): boolean {
  if (first === second) return true;
  const representatives = new Representatives();
  return representatives.apply(first) === representatives.apply(second);
}

function relatesPolytypes({ left, right }: Equation): boolean {
  return ((left.flags | right.flags) & Has.polytype) !== 0;
}

/** A polymorphic type is neither a constructed one nor a variable under its own constructors. */
function clashes(polytype: Ty, other: Ty): boolean {
  if (!isQuantified(polytype)) return false;
  return isConstructed(other) || (other.size === 1 && !(polytype.flags & Has.family) && occurs(other, polytype));
}

function isClash({ left, right }: Equation): boolean {
  return clashes(left, right) || clashes(right, left);
}

/** Whether an absurd equation has a variable or a family on one side and a polymorphic type within the other. */
function isOccursFailure(absurd: Equation): boolean {
  return relatesPolytypes(absurd) && !sides([absurd]).every((side) => isConstructed(side) || isQuantified(side));
}

export function isQuantified({ tag }: Ty): boolean {
  return tag === "Forall" || tag === "Qualified";
}

/** Two polymorphic types may be equal by their parts, also as the arguments of a family. */
function mayHoldUnderForall({ left, right }: Equation): boolean {
  if (left.flags & right.flags & Has.polytype) return true;
  return [...partsWith(Has.polytype, [left, right])].some(({ tag }) => tag === "FamilyApp");
}

export class WithPolytypes implements Solver {
  private readonly atoms = new Representatives();
  /** For each open scope, the polymorphic types that its givens and the enclosing ones mention. */
  private readonly scopes: (readonly Ty[])[] = [];

  constructor(private readonly inner: Solver) {}

  assume(givens: readonly Given[]): Contradiction | undefined {
    const outer = this.scopes.at(-1) ?? [];
    if (outer.length === 0 && !givens.some(relatesPolytypes)) {
      this.scopes.push(outer);
      return this.inner.assume(givens);
    }
    const wasAbsurd = this.clashAmong(outer) !== undefined;
    const atomic = givens.map((given) => ({
      ...given,
      ...this.atoms.applyToEquation(given),
      original: given.original ?? given,
    }));
    const mentioned = [...partsWith(Has.polytype, sides(atomic))].filter(isQuantified);
    const polytypes = [...new Set([...outer, ...mentioned])];
    this.scopes.push(polytypes);
    const contradiction = this.inner.assume(atomic);
    if (contradiction || wasAbsurd) return contradiction;
    const cyclic = atomic.find(isClash);
    return this.clashAmong(polytypes) ?? (cyclic && { rule: "OccursCheck", evidence: assumption(cyclic) });
  }

  private clashAmong(polytypes: readonly Ty[]): Contradiction | undefined {
    const [evidence] = polytypes.flatMap((polytype) => this.inner.expose(polytype) ?? []);
    return evidence && { rule: "DecompFail", evidence };
  }

  retract(): void {
    this.scopes.pop();
    this.inner.retract();
  }

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const given = this.scopes.at(-1) ?? [];
    if (given.length === 0 && !wanteds.some(relatesPolytypes)) return this.inner.solve(wanteds, isTouchable);
    const { substitution, outcomes } = this.inner.solve(
      wanteds.map((wanted) => this.atoms.applyToEquation(wanted)),
      isTouchable,
    );
    // The rules for `forall` might still prove what looks unprovable between atoms.
    const mayHaveProof = (residual: readonly Equation[]): boolean =>
      given.length > 0 || residual.every(mayHoldUnderForall);
    // Instantiating an equation between two of them may prove anything, and one alone may hide a cycle.
    const refutation = (absurd: Equation, cutOff: CutOff | undefined): Outcome =>
      given.length > (isOccursFailure(absurd) ? 0 : 1) ? stuck([absurd], "polytypes") : refuted(absurd, cutOff);
    return {
      substitution,
      outcomes: outcomes.map((outcome) => {
        if (outcome.verdict === "proved") return outcome;
        const absurd = outcome.verdict === "refuted" ? outcome.residual[0] : outcome.residual.find(isClash);
        if (absurd) return refutation(absurd, outcome.cutOff);
        return outcome.verdict === "unproved" && mayHaveProof(outcome.residual)
          ? stuck(outcome.residual, "polytypes")
          : outcome;
      }),
    };
  }

  entails(equation: Equation): boolean {
    return this.inner.entails(relatesPolytypes(equation) ? this.atoms.applyToEquation(equation) : equation);
  }

  expose(type: Ty): Evidence | undefined {
    return this.inner.expose(this.atoms.apply(type));
  }

  normalForm(type: Ty): Ty {
    return this.inner.normalForm(this.atoms.apply(type));
  }
}
