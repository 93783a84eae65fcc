/**
 * SubstVar and Top as plain rewriting, by need: an argument is reduced only when a pattern looks at it, and only as far
 * as its constructor. Each reduction is remembered with its evidence, so it is done once and its proof is shared.
 */
import { type Axioms, applyAxiom } from "../../types/axioms.js";
import { type Axiom, appCongruence, type Evidence, familyCongruence, refl, sym, trans } from "../../types/evidence.js";
import { isConstructed } from "../../types/inspect.js";
import { compatible } from "../../types/kinds.js";
import { match, type Terms } from "../../types/matching.js";
import { asWritten, type View } from "../../types/pattern-index.js";
import { type FamilyApp, Has, type Ty } from "../../types/types.js";
import type { Allowance } from "../allowance.js";
import type { Step } from "../solver.js";

/** For each variable that a given defines, the evidence that it equals its definition. */
export type Definitions = ReadonlyMap<Ty, Evidence>;

/** What a step that reduces nothing costs, in reductions. */
const fuelPerLook = 1 / 16;
/** Building a right side costs one more reduction for each so many leaves, of at most so many. */
const leavesPerFuel = 16;
const mostLeaves = 400;

/** Once its allowance is exhausted, it may remember as stuck what is not. */
export class Rewriting implements Terms<Ty> {
  private readonly reductions = new Map<Ty, Evidence | "stuck" | "under way">();
  private readonly headForms = new Map<Ty, Evidence>();
  private readonly normalForms = new Map<Ty, Evidence>();
  /** The last proof that started from each type, or the last type that it was not proved equal to. */
  private readonly proofs = new Map<Ty, Evidence>();
  private readonly failures = new Map<Ty, Ty>();

  constructor(
    private readonly axioms: Axioms,
    private readonly definitions: Definitions,
    public allowance: Allowance,
    /** If there is a trace, the rules applied, each once. */
    readonly steps: Map<object, Step> | undefined,
  ) {}

  get reductionCount(): number {
    return this.reductions.size;
  }

  /** From the outside in, until both sides are the same. */
  prove(left: Ty, right: Ty): Evidence | undefined {
    if (left === right) return refl(left);
    const known = this.proofs.get(left);
    if (known?.right === right) return known;
    if (this.failures.get(left) === right || !this.allowance.descend(fuelPerLook)) return undefined;
    const proof = isConstructed(right) ? this.towardsConstructor(left, right) : this.meeting(left, right);
    this.allowance.ascend();
    if (proof) this.proofs.set(left, proof);
    else this.failures.set(left, right);
    return proof;
  }

  /** The steps at the top of the type, until none applies. Nothing, if none does at all. */
  headForm(type: Ty): Evidence | undefined {
    if (isConstructed(type)) return undefined;
    const known = this.headForms.get(type);
    if (known) return known;
    const steps: Evidence[] = [];
    for (let step = this.rewrite(type); step && this.allowance.takeStep(fuelPerLook); ) {
      steps.push(step);
      step = this.headForms.get(step.right) ?? this.rewrite(step.right);
    }
    if (steps.length === 0) return undefined;
    const evidence = trans(steps);
    this.headForms.set(type, evidence);
    return evidence;
  }

  normalForm(type: Ty): Evidence {
    if (!(type.flags & (Has.family | Has.rigid))) return refl(type);
    const known = this.normalForms.get(type);
    if (known || !this.allowance.descend(fuelPerLook)) return known ?? refl(type);
    const head = this.headForm(type);
    const inside = this.withNormalParts(head?.right ?? type);
    const evidence = !head ? inside : inside.tag === "Refl" ? head : trans([head, inside]);
    this.allowance.ascend();
    this.normalForms.set(type, evidence);
    return evidence;
  }

  readonly view: View<Ty> = (type) => asWritten(this.headForm(type)?.right ?? type);

  typeOf(type: Ty): Ty {
    return type;
  }

  termOf(kind: Ty): Ty {
    return kind;
  }

  equal(first: Ty, second: Ty): boolean {
    return this.prove(first, second) !== undefined;
  }

  private withNormalParts(type: Ty): Evidence {
    if (this.allowance.isExhausted) return refl(type);
    if (type.tag === "App") return appCongruence(this.normalForm(type.fun), this.normalForm(type.arg), type);
    return type.tag === "FamilyApp"
      ? familyCongruence(type.family, type.args.map(this.normalForm, this), type)
      : refl(type);
  }

  private towardsConstructor(left: Ty, right: Ty): Evidence | undefined {
    const head = this.headForm(left);
    if (!head) return this.congruence(left, right);
    if (head.right === right) return head;
    const inside = isConstructed(head.right) ? this.prove(head.right, right) : undefined;
    return inside && trans(head.tag === "Trans" && head.steps.length < 4 ? [...head.steps, inside] : [head, inside]);
  }

  /** Two applications of one family may be equal by their arguments long before either ends. */
  private meeting(left: Ty, right: Ty): Evidence | undefined {
    const forwards: Evidence[] = [];
    const backwards: Evidence[] = [];
    for (let from = left, to = right; from !== to; ) {
      if (!this.allowance.takeStep(fuelPerLook)) return undefined;
      // From the other side, one Sym around the whole is fewer than one at each level.
      const isTurned = forwards.length === 0 && isConstructed(from);
      const step = isTurned ? undefined : (this.congruence(from, to) ?? this.rewrite(from));
      const back = step ? undefined : isTurned ? this.prove(to, from) : this.rewrite(to);
      if (step) from = forwards[forwards.push(step) - 1].right;
      else if (back) to = backwards[backwards.push(back) - 1].right;
      else return undefined;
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
    const args: Evidence[] = [];
    for (let i = 0; i < left.args.length; i++) {
      const proof = this.prove(left.args[i], right.args[i]);
      if (!proof) return undefined;
      args.push(proof);
    }
    return familyCongruence(left.family, args, left, right);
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
    if (known === "under way") this.allowance.isExhausted = true;
    if (known !== undefined) return typeof known === "string" ? undefined : known;
    if (this.allowance.isExhausted || !this.allowance.descend()) return undefined;
    this.reductions.set(type, "under way");
    const step = this.top(type);
    this.reductions.set(type, step ?? "stuck");
    this.allowance.ascend();
    return step;
  }

  /** The instance that matches, or first the step that brings the arguments into its form. */
  private top(type: FamilyApp): Evidence | undefined {
    for (const axiom of this.axioms.candidates(type.family, type.args, this.view)) {
      const args = match(axiom.parameters, axiom.left.args, type.args, this);
      const instance = args && (type.family.isClosed ? this.unobstructed(axiom, args) : applyAxiom(axiom, args));
      if (!instance) continue;
      this.allowance.takeStep(Math.min(axiom.right.size, mostLeaves) / leavesPerFuel);
      this.trace("Top", instance);
      if (instance.left === type) return instance;
      this.reductions.set(instance.left, instance);
      return this.byArguments(type, instance.left as FamilyApp);
    }
    return undefined;
  }

  /** Lint tests apartness on the arguments as they are written, so they are reduced until they show it. */
  private unobstructed(axiom: Axiom, args: readonly Ty[]): Evidence | undefined {
    const at = (types: readonly Ty[]): Evidence | undefined => {
      const instance = applyAxiom(axiom, types);
      return this.axioms.obstruction(axiom, (instance.left as FamilyApp).args, this.look) ? undefined : instance;
    };
    return (
      at(args) ??
      at(args.map((arg) => this.headForm(arg)?.right ?? arg)) ??
      at(args.map((arg) => this.normalForm(arg).right))
    );
  }

  private readonly look = (): unknown => this.allowance.takeStep(fuelPerLook);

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
