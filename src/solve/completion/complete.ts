/** Step 1, completion (Section 4): `fix(Triv | Swap | Skolem | Decomp | Top | Fail | Subst)`. */

import { append } from "../../core/lists.js";
import { components, type Evidence, refl, restated, sym, trans } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import { compatible } from "../../types/kinds.js";
import { occurs } from "../../types/substitution.js";
import type { Ty } from "../../types/types.js";
import { inCanonicalOrder } from "../order.js";
import type { Contradiction, CutOff, Step } from "../solver.js";
import { swapRule } from "./orientation.js";
import { type Rewriting, type Rule, ruleOf } from "./rewriting.js";
import { familyAround, occursUnderConstructors, replaced, type Skolems } from "./skolems.js";

/** The completed givens `E′g`. With the top-level equations they are a strongly normalising rewrite system. */
export interface Completed {
  /** Each equation under its left side. */
  readonly equations: ReadonlyMap<Ty, Evidence>;
  /** Those that met Fail. */
  readonly contradictions: readonly Contradiction[];
  /** The loopy equations that were cut off. They rewrite nothing. */
  readonly discarded: readonly Evidence[];
  /** Why some of the givens' strength may be missing. */
  readonly cutOff: CutOff | undefined;
}

/** Loopy equations can double in number and size at each depth, so each depth allows only this many more leaves. */
const leavesPerDepth = 64;

/** What a rule makes of an equation, if it applies. */
type Result = readonly [rule: string, equations: readonly Evidence[], binding?: Step["binding"]] | undefined;

export class Completion implements Completed {
  readonly equations: Map<Ty, Evidence>;
  readonly contradictions: Contradiction[];
  readonly discarded: Evidence[];
  cutOff: CutOff | undefined;
  private loopyLeaves = 0;

  constructor(
    outer: Completed,
    private readonly rewriting: Rewriting,
    private readonly skolems: Skolems,
  ) {
    this.equations = new Map(outer.equations);
    this.contradictions = [...outer.contradictions];
    this.discarded = [...outer.discarded];
    this.cutOff = outer.cutOff;
  }

  complete(givens: readonly Evidence[]): void {
    const { trace } = this.rewriting.settings;
    // Which skolems are made depends on the order, and the answers must not.
    const pending = inCanonicalOrder(givens).reverse();
    for (let γ = pending.pop(); γ && !this.rewriting.isOutOfFuel; γ = pending.pop()) {
      const result =
        this.triv(γ) ??
        this.top(γ) ??
        this.subst(γ) ??
        this.fail(γ) ??
        this.decomp(γ) ??
        this.swap(γ) ??
        this.skolem(γ);
      if (result) {
        const [rule, after, binding] = result;
        trace?.({ phase: "givens", rule, before: γ, after, evidence: after[0], binding });
        append(pending, after.toReversed());
      } else append(pending, this.keep(γ));
    }
    if (this.rewriting.isOutOfFuel) this.cutOff = "fuel";
    trace?.({ phase: "givens", rule: "Completed", after: [...this.equations.values()] });
  }

  /** Adds an equation to which no rule applies, and takes back those that it can rewrite, at the cost of fuel. */
  private keep(γ: Evidence): Evidence[] {
    // `occurs` is quicker, but it also looks inside polymorphic types, where nothing is rewritten.
    const rewrites = (side: Ty): boolean => occurs(γ.left, side) && this.rewriting.step(side, ruleOf(γ)) !== undefined;
    const affected = [...this.equations.values()].filter(({ left, right }) => rewrites(left) || rewrites(right));
    for (const { left } of affected) this.equations.delete(left);
    this.equations.set(γ.left, γ);
    return affected;
  }

  /** Triv: `γ : s ~ s ⟹ nothing` */
  private triv({ left, right }: Evidence): Result {
    return left === right ? ["Triv", []] : undefined;
  }

  /** Top: a top-level equation rewrites either side. It goes before Subst, or Example 2 would not terminate. */
  private top(γ: Evidence): Result {
    return this.rewrite("Top", γ, this.rewriting.top);
  }

  /** Subst: another local equation rewrites either side. */
  private subst(γ: Evidence): Result {
    return this.rewrite("Subst", γ, (type) => this.equations.get(type));
  }

  /** `γ : 𝕋[t] ~ v ⟹ sym 𝕋[g] ; γ` on the left, and `γ : u ~ 𝕋[t] ⟹ γ ; 𝕋[g]` on the right. */
  private rewrite(name: string, γ: Evidence, rule: Rule): Result {
    const onLeft = this.rewriting.step(γ.left, rule);
    if (onLeft) return [name, [trans([sym(onLeft), γ])]];
    const onRight = this.rewriting.step(γ.right, rule);
    return onRight && [name, [trans([γ, onRight])]];
  }

  /** DecompFail: `γ : T₁ t̄ ~ T₂ s̄`. OccursCheck: `γ : s ~ ℂ[s]`. */
  private fail(γ: Evidence): Result {
    const { left, right } = γ;
    const clashes = isConstructed(left) && isConstructed(right) && !compatible(left, right);
    if (!clashes && (isConstructed(left) || !occursUnderConstructors(left, right))) return undefined;
    const rule = clashes ? "DecompFail" : "OccursCheck";
    this.contradictions.push({ rule, evidence: γ });
    return [rule, []];
  }

  /** Decomp: `γ : T t̄ ~ T s̄ ⟹ decomp i γ : tᵢ ~ sᵢ` */
  private decomp(γ: Evidence): Result {
    if (γ.left.tag !== "App" || γ.right.tag !== "App") return undefined;
    this.rewriting.spend();
    return ["Decomp", components(γ.left, γ.right).map(({ from }) => from(γ))];
  }

  /** Swap: `γ : t ~ s ⟹ sym γ : s ~ t` */
  private swap(γ: Evidence): Result {
    const rule = swapRule(γ, this.skolems);
    return rule && [rule, [sym(γ)]];
  }

  /** Skolem: `γ : t ~ ℂ[𝔽[t]] ⟹ γ : t ~ ℂ[α], 𝔽[γ] : α ~ 𝔽[ℂ[α]]` where `α := 𝔽[t]`, unless it is too deep (8.2). */
  private skolem(γ: Evidence): Result {
    const around = familyAround(γ.left, γ.right);
    if (!around) return undefined;
    const { loopDepth } = this.rewriting.settings;
    const depth = this.skolems.depthOf(around);
    if (depth > 0) this.loopyLeaves += γ.right.size;
    if (depth > loopDepth || (depth > 0 && this.loopyLeaves > loopDepth * leavesPerDepth)) {
      this.cutOff ??= "loop-depth";
      this.discarded.push(γ);
      return ["Discard loopy", []];
    }
    const α = this.skolems.fresh(around);
    const cut = restated(γ, γ.left, replaced(γ.right, around, α));
    this.rewriting.spend();
    const lifted = this.rewriting.step(around, ruleOf(cut)) ?? refl(around);
    return ["Skolem", [cut, restated(lifted, α, lifted.right)], [α, around]];
  }
}
