/**
 * SubstVar and Top as plain rewriting, from the outside in, until both sides of a wanted are the same. It proves most
 * of what programs ask for at a fraction of the closure's cost, and says nothing of the rest.
 */

import { applyAxiom } from "../../types/axioms.js";
import { appCongruence, type Evidence, familyCongruence, refl, sym, trans } from "../../types/evidence.js";
import { compatible } from "../../types/kinds.js";
import { match, type Terms } from "../../types/matching.js";
import { asWritten, type View } from "../../types/pattern-index.js";
import type { Equation, FamilyApp, Ty } from "../../types/types.js";
import type { SolverSettings, Step } from "../solver.js";
import { Allowance } from "./allowance.js";

/** For each variable that a given defines, the evidence that it equals its definition. */
export type Definitions = ReadonlyMap<Ty, Evidence>;

export class Rewriting implements Terms<Ty> {
  /** If there is a trace, the rules applied, each once. */
  readonly steps: Map<object, Step> | undefined;
  readonly allowance: Allowance;
  /** The last proof that started from each type, so that one which is needed again is shared. */
  private readonly proofs = new Map<Ty, Evidence>();
  private readonly reductions = new Map<Ty, Evidence | "stuck">();

  constructor(
    private readonly settings: SolverSettings,
    private readonly definitions: Definitions,
    wanteds: readonly Equation[],
  ) {
    this.steps = settings.trace && new Map();
    this.allowance = new Allowance(wanteds, settings.fuel);
  }

  prove(left: Ty, right: Ty): Evidence | undefined {
    if (left === right) return refl(left);
    const known = this.proofs.get(left);
    if (known?.right === right) return known;
    if (!this.allowance.descend()) return undefined;
    const first = this.congruence(left, right) ?? this.rewrite(left);
    const proof = first ? this.continued(first, right) : this.fromOtherSide(left, right);
    this.allowance.ascend();
    if (proof) this.proofs.set(left, proof);
    return proof;
  }

  view(type: Ty): ReturnType<View<Ty>> {
    let head = type;
    for (let step = this.rewrite(head); step !== undefined && this.allowance.takeStep(); step = this.rewrite(head))
      head = step.right;
    return asWritten(head);
  }

  typeOf(type: Ty): Ty {
    return type;
  }

  equal(first: Ty, second: Ty): boolean {
    return this.prove(first, second) !== undefined;
  }

  /** One Sym around the whole is fewer than one at each level. */
  private fromOtherSide(left: Ty, right: Ty): Evidence | undefined {
    const first = this.rewrite(right);
    const proof = first && this.continued(first, left);
    return proof && sym(proof);
  }

  private continued(first: Evidence, goal: Ty): Evidence | undefined {
    if (first.right === goal) return first;
    const forwards = [first];
    const backwards: Evidence[] = [];
    for (let from = first.right, to = goal; from !== to; ) {
      if (!this.allowance.takeStep()) return undefined;
      const step = this.congruence(from, to) ?? this.rewrite(from);
      if (step !== undefined) {
        forwards.push(step);
        from = step.right;
      } else {
        const back = this.rewrite(to);
        if (back === undefined) return undefined;
        backwards.push(back);
        to = back.right;
      }
    }
    return joined(forwards, backwards);
  }

  private congruence(left: Ty, right: Ty): Evidence | undefined {
    if (left.tag === "FamilyApp")
      return right.tag === "FamilyApp" && left.family === right.family ? this.byArguments(left, right) : undefined;
    if (left.tag !== "App" || right.tag !== "App") return undefined;
    const fun = left.fun === right.fun || compatible(left, right) ? this.prove(left.fun, right.fun) : undefined;
    const arg = fun && this.prove(left.arg, right.arg);
    return fun && arg && appCongruence(fun, arg, left, right);
  }

  private byArguments(left: FamilyApp, right: FamilyApp): Evidence | undefined {
    const args = left.args.map((arg, i) => this.prove(arg, right.args[i]));
    return args.includes(undefined) ? undefined : familyCongruence(left.family, args as Evidence[], left, right);
  }

  /** One step at the top of the type. */
  private rewrite(type: Ty): Evidence | undefined {
    if (type.tag === "Rigid") {
      const evidence = this.definitions.get(type);
      if (evidence) this.trace("SubstVar", evidence);
      return evidence;
    }
    if (type.tag !== "FamilyApp") return undefined;
    const known = this.reductions.get(type);
    if (known !== undefined) return known === "stuck" ? undefined : known;
    if (!this.allowance.descend()) return undefined;
    const step = this.top(type);
    this.allowance.ascend();
    return step;
  }

  /** The instance that matches, or first the step that brings the arguments into its form. */
  private top(type: FamilyApp): Evidence | undefined {
    this.reductions.set(type, "stuck");
    const candidates = this.settings.axioms.candidates(type.family, type.args, (arg) => this.view(arg));
    for (const axiom of candidates) {
      const args = match(axiom.parameters, axiom.left.args, type.args, this);
      if (args === undefined) continue;
      const instance = applyAxiom(axiom, args);
      const step = instance.left === type ? instance : this.byArguments(type, instance.left as FamilyApp);
      this.trace("Top", instance);
      this.reductions.set(instance.left, instance);
      if (step !== undefined && step !== instance) this.reductions.set(type, step);
      return step;
    }
    return undefined;
  }

  private trace(rule: string, evidence: Evidence): void {
    this.steps?.set(evidence, { phase: "wanteds", rule, after: [evidence], evidence });
  }
}

/** Both lists lead to the same type. The steps that they share at the end are a detour. */
function joined(forwards: Evidence[], backwards: Evidence[]): Evidence {
  while (backwards.length > 0 && forwards.at(-1) === backwards.at(-1)) {
    forwards.pop();
    backwards.pop();
  }
  if (backwards.length > 0) forwards.push(sym(trans(backwards)));
  return trans(forwards);
}
