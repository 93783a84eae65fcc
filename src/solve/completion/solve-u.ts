/**
 * The rules that uncover unifications (Section 7): Unify, FunSwapS, SkolemS and SubstS. Only the unifications are kept.
 * Solve then starts afresh under them, which undoes all skolems and keeps wanteds from being evidence for each other.
 */

import { nowhere } from "../../core/span.js";
import { assumption } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import { mapEquation, metasOf, occurs, partsWith, Substitution } from "../../types/substitution.js";
import { type Equation, Has, type Meta, type Ty } from "../../types/types.js";
import { compareTypes, inCanonicalOrder } from "../order.js";
import type { CutOff } from "../solver.js";
import { swapRule } from "./orientation.js";
import { ruleOf } from "./rewriting.js";
import { familyAround, replaced, type Skolems } from "./skolems.js";
import { isAbsurd, type Solving } from "./solve.js";

/** How often SkolemS and SubstS may apply, for each wanted and each level of `--loop-depth`. */
const stepsPerWanted = 8;

export class SolvingWithUnknowns {
  /** Why a rule that might have found a unification was held back. */
  cutOff: CutOff | undefined = undefined;
  private wanteds: Equation[];

  constructor(
    residual: readonly Equation[],
    private readonly solving: Solving,
    private readonly skolems: Skolems,
    private readonly isTouchable: (meta: Meta) => boolean,
  ) {
    this.wanteds = inCanonicalOrder(residual.filter((wanted) => !isAbsurd(wanted)));
  }

  findUnifications(): Map<Meta, Ty> {
    const { rewriting } = this.solving;
    let steps = this.wanteds.length * stepsPerWanted * (rewriting.settings.loopDepth + 1);
    for (; !rewriting.isOutOfFuel; steps--) {
      const found = this.unify();
      if (found.size > 0) return found;
      this.funSwapS();
      if (steps === 0 || !(this.skolemS() || this.substS())) break;
      rewriting.spend();
    }
    if (rewriting.isOutOfFuel) this.cutOff = "fuel";
    else if (steps === 0 && this.wanteds.length > 0) this.cutOff = "loop-depth";
    return new Map();
  }

  private isUnknown(type: Ty): type is Meta {
    return type.tag === "Meta" && this.isTouchable(type);
  }

  /** Whether the type has a unification variable, perhaps behind a skolem. */
  private hasUnknown(type: Ty): boolean {
    return metasOf([this.skolems.undo(type)]).some(this.isTouchable);
  }

  /** Unify: `δ ~ t ⟹ δ := Σ(t)`, where `δ ∉ Σ(t)` and `t` is in scope for `δ`. */
  unify(): Map<Meta, Ty> {
    const found = new Map<Meta, Ty>();
    for (const wanted of this.wanteds) {
      const soFar = Substitution.of(found);
      const { left, right } = mapEquation(wanted, (type) => soFar.apply(this.skolems.undo(type)));
      const [δ, t] =
        this.isUnknown(right) && (!this.isUnknown(left) || compareTypes(right, left) > 0)
          ? [right, left]
          : [left, right];
      if (!this.isUnknown(δ) || occurs(δ, t)) continue;
      if ([...partsWith(Has.rigid, [t])].some((part) => part.tag === "Rigid" && part.level > δ.level)) continue;
      for (const [other, image] of found) found.set(other, replaced(image, δ, t));
      found.set(δ, t);
      this.solving.trace({ rule: "Unify", before: wanted, after: [], binding: [δ, t] });
    }
    return found;
  }

  /** FunSwapS: `g : t ~ F s̄ ⟹ g′ : F s̄ ~ t`. Variables are turned to the left in the same way. */
  private funSwapS(): void {
    this.wanteds = this.wanteds.map((before) => {
      const rule = swapRule(before, this.skolems);
      if (!rule) return before;
      const after = { left: before.right, right: before.left };
      this.solving.trace({ rule: `${rule}S`, before, after: [after] });
      return after;
    });
  }

  /** SkolemS: `𝔽₁[δ] ~ ℂ[𝔽₂[𝔽₁[δ]]] ⟹ 𝔽₁[δ] ~ ℂ[α], α ~ 𝔽₂[ℂ[α]]` where `α := 𝔽₂[𝔽₁[δ]]`. */
  private skolemS(): boolean {
    for (const [i, before] of this.wanteds.entries()) {
      const around = this.hasUnknown(before.left) ? familyAround(before.left, before.right) : undefined;
      if (!around) continue;
      if (this.skolems.depthOf(around) > this.solving.rewriting.settings.loopDepth) {
        this.cutOff = "loop-depth";
        continue;
      }
      const α = this.skolems.fresh(around);
      const cut = replaced(before.right, around, α);
      const after = [
        { left: before.left, right: cut },
        { left: α, right: replaced(around, before.left, cut) },
      ];
      this.solving.trace({ rule: "SkolemS", before, after, binding: [α, around] });
      this.wanteds.splice(i, 1, ...after.flatMap((wanted) => this.simplified(wanted)));
      return true;
    }
    return false;
  }

  /** SubstS: `𝔽[δ] ~ s` rewrites `𝔽[δ]` in the other wanteds. */
  private substS(): boolean {
    for (const used of this.wanteds) {
      if (occurs(used.left, used.right)) continue;
      const anywhere = this.hasUnknown(used.left);
      const applies = (other: Equation): boolean =>
        anywhere ? occurs(used.left, other.left) || occurs(used.left, other.right) : this.sharesRigidLeft(used, other);
      if (!this.wanteds.some((other) => other !== used && applies(other))) continue;
      const rule = ruleOf(assumption({ ...used, name: "wanted", span: nowhere }));
      this.wanteds = this.wanteds.flatMap((before) => {
        if (before === used || !applies(before)) return [before];
        const after = mapEquation(before, (type) => this.solving.rewriting.step(type, rule)?.right ?? type);
        this.solving.trace({ rule: "SubstS", before, after: [after] });
        return this.simplified(after);
      });
      return true;
    }
    return false;
  }

  /** The wiki's addition: `a ~ [δ]` and `a ~ [Int]` determine `δ`. Elsewhere a rigid left side could loop (Example 4). */
  private sharesRigidLeft(first: Equation, second: Equation): boolean {
    const rights = [first.right, second.right];
    return first.left === second.left && rights.every(isConstructed) && rights.some((right) => this.hasUnknown(right));
  }

  private simplified(wanted: Equation): Equation[] {
    return this.solving.solve(wanted).residual.filter((each) => !isAbsurd(each));
  }
}
