/** Step 2, solving (Section 5): `fix(TrivS | TopS | LocalS)`, and DecompS to find what is left (Section 7.2). */

import { appCongruence, type Evidence, refl, sym, trans } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import { compatible } from "../../types/kinds.js";
import type { Equation, Ty } from "../../types/types.js";
import type { Step } from "../solver.js";
import type { Completed } from "./complete.js";
import type { Rewriting } from "./rewriting.js";
import { occursUnderConstructors } from "./skolems.js";

export interface Attempt {
  readonly evidence: Evidence | undefined;
  /** In normal form, and taken apart as far as the constructors agree. */
  readonly residual: readonly Equation[];
}

export class Solving {
  constructor(
    private readonly givens: Completed,
    readonly rewriting: Rewriting,
  ) {}

  trace(step: Omit<Step, "phase">): void {
    this.rewriting.settings.trace?.({ phase: "wanteds", ...step });
  }

  /** Evidence that a type equals its normal form. */
  normalise(type: Ty): Evidence {
    const steps = [refl(type)];
    for (let next = this.rewrite(type); next; next = this.rewrite(next[1].right)) steps.push(next[1]);
    return trans(steps);
  }

  private rewrite(type: Ty): readonly [rule: string, Evidence] | undefined {
    const byTop = this.rewriting.step(type, this.rewriting.top);
    if (byTop) return ["TopS", byTop];
    const byLocal = this.rewriting.step(type, (part) => this.givens.equations.get(part));
    return byLocal && ["LocalS", byLocal];
  }

  /** On the left `g := 𝕋[γ] ; g′`, and on the right `g := g′ ; sym 𝕋[γ]`. The sides take turns, in case one never ends. */
  solve(wanted: Equation): Attempt {
    const [forwards, backwards]: Evidence[][] = [[], []];
    let { left, right } = wanted;
    for (let progress = true; progress && left !== right; ) {
      progress = false;
      for (const onLeft of [true, false]) {
        const [rule, evidence] = (left !== right && this.rewrite(onLeft ? left : right)) || [];
        if (!rule || !evidence) continue;
        const before = { left, right };
        [left, right] = onLeft ? [evidence.right, right] : [left, evidence.right];
        (onLeft ? forwards : backwards).push(evidence);
        this.trace({ rule, before, after: [{ left, right }], evidence });
        progress = true;
      }
    }
    const residual: Equation[] = [];
    const middle = this.decompS({ left, right }, residual, new Map());
    const evidence = middle && trans([...forwards, middle, ...backwards.reverse().map(sym)]);
    if (left === right) this.trace({ rule: "TrivS", before: { left, right }, after: [], evidence });
    else if (compatible(left, right)) this.trace({ rule: "DecompS", before: { left, right }, after: residual });
    return { evidence, residual };
  }

  /** TrivS: `g : s ~ s`. DecompS: `g : T t̄ ~ T s̄ ⟹ gᵢ : tᵢ ~ sᵢ`, with `g := T ḡ`. */
  private decompS(
    wanted: Equation,
    residual: Equation[],
    seen: Map<Ty, Map<Ty, Evidence | undefined>>,
  ): Evidence | undefined {
    const { left, right } = wanted;
    if (left === right) return refl(left);
    const partners = seen.get(left) ?? new Map<Ty, Evidence | undefined>();
    if (partners.has(right)) return partners.get(right);
    let evidence = this.fromUnusedGiven(wanted);
    if (
      !evidence &&
      left.tag === "App" &&
      right.tag === "App" &&
      compatible(left, right) &&
      !this.rewriting.isOutOfFuel
    ) {
      const fun = this.decompS({ left: left.fun, right: right.fun }, residual, seen);
      const arg = this.decompS({ left: left.arg, right: right.arg }, residual, seen);
      evidence = fun && arg && appCongruence(fun, arg);
    } else if (!evidence) residual.push(wanted);
    seen.set(left, partners.set(right, evidence));
    return evidence;
  }

  /** A given that is absurd or loopy is no rewrite rule, but it still proves itself. */
  private fromUnusedGiven({ left, right }: Equation): Evidence | undefined {
    const { contradictions, discarded } = this.givens;
    const unused = [...contradictions.map(({ evidence }) => evidence), ...discarded].flatMap((given) => [
      given,
      sym(given),
    ]);
    return unused.find((given) => given.left === left && given.right === right);
  }
}

/** Whether Fail applies to an equation that DecompS has left. */
export function isAbsurd({ left, right }: Equation): boolean {
  if (isConstructed(left) && isConstructed(right)) return !compatible(left, right);
  return occursUnderConstructors(left, right) || occursUnderConstructors(right, left);
}
