/** Evidence is a graph of proof steps, each with the equation that it proves. Only Lint's check of it is trusted. */
import { nowhere, type Span } from "../core/span.js";
import { headOf, spine } from "./inspect.js";
import {
  type App,
  app,
  apps,
  type Con,
  type Equation,
  type Family,
  type FamilyApp,
  familyApp,
  type Rigid,
  type Ty,
} from "./types.js";

/** A top-level equation. */
export interface Axiom<Left extends Ty = FamilyApp> extends Equation {
  readonly name: string;
  readonly coreName: string;
  readonly span: Span;
  readonly parameters: readonly Rigid[];
  readonly left: Left;
}

/** The `~R#` axiom of a newtype or of an instance of a data family. Its left side may lack its last arguments. */
export type Representation = Axiom<Ty>;

/** A local assumption. */
export interface Given extends Equation {
  readonly name: string;
  readonly span: Span;
  /** The given that this is a copy of, with its types written differently. */
  readonly original?: Given;
  /** For one that a solver has derived from others, how. */
  readonly proof?: Evidence;
}

/** A place for evidence that a solver will find later. */
export interface Slot extends Equation {
  evidence: Evidence | undefined;
}

export type Evidence = Equation &
  (
    | { readonly tag: "Refl" }
    | { readonly tag: "Given"; readonly given: Given }
    | { readonly tag: "Axiom"; readonly axiom: Axiom<Ty>; readonly args: readonly Ty[] }
    | { readonly tag: "Sym"; readonly of: Evidence }
    | { readonly tag: "Trans"; readonly steps: readonly Evidence[] }
    | { readonly tag: "App"; readonly fun: Evidence; readonly arg: Evidence }
    | { readonly tag: "Family"; readonly family: Family; readonly args: readonly Evidence[] }
    /** `T ḡ`, each at the role of its parameter. `App` takes only a nominal argument. */
    | { readonly tag: "Lift"; readonly head: Con; readonly args: readonly Evidence[] }
    | { readonly tag: "Phantom" }
    /** `index` counts from 1, the `@` arguments included. */
    | { readonly tag: "Decomp"; readonly index: number; readonly of: Evidence }
    | { readonly tag: "Inst"; readonly types: readonly Ty[]; readonly of: Evidence }
    | { readonly tag: "Left" | "Right"; readonly of: Evidence }
    | { readonly tag: "Forall"; readonly variables: readonly Rigid[]; readonly of: Evidence }
    /** Under an equality, `context` has a proof for each side; under a class constraint, one. */
    | { readonly tag: "Qualified"; readonly context: readonly Evidence[]; readonly of: Evidence }
    | { readonly tag: "Pending"; readonly slot: Slot }
  );

export function refl(type: Ty): Evidence {
  return { tag: "Refl", left: type, right: type };
}

export function derivedGiven(proof: Evidence): Given {
  return { left: proof.left, right: proof.right, name: "derived", span: nowhere, proof };
}

export function assumption(given: Given): Evidence {
  if (given.proof) return restated(given.proof, given.left, given.right);
  return { tag: "Given", left: given.left, right: given.right, given: given.original ?? given };
}

export function pending(slot: Slot): Evidence {
  return { tag: "Pending", left: slot.left, right: slot.right, slot };
}

export function sym(of: Evidence): Evidence {
  return { tag: "Sym", left: of.right, right: of.left, of };
}

export function trans(steps: readonly Evidence[]): Evidence {
  if (steps.length === 1) return steps[0];
  return { tag: "Trans", left: steps[0].left, right: steps[steps.length - 1].right, steps };
}

/** The same proof, with its sides written in another way. */
export function restated(of: Evidence, left: Ty, right: Ty): Evidence {
  return { tag: "Trans", left, right, steps: [of] };
}

/** The sides need be given only to save building them again. */
export function appCongruence(fun: Evidence, arg: Evidence, left: Ty = app(fun.left, arg.left), right?: Ty): Evidence {
  if (fun.tag === "Refl" && arg.tag === "Refl") return refl(left);
  return { tag: "App", left, right: right ?? app(fun.right, arg.right), fun, arg };
}

export function familyCongruence(
  family: Family,
  args: readonly Evidence[],
  left: Ty = familyApp(family, args.map(leftOf)),
  right?: Ty,
): Evidence {
  if (args.every(isRefl)) return refl(left);
  return { tag: "Family", left, right: right ?? familyApp(family, args.map(rightOf)), family, args };
}

/** `args` has a proof for every argument so far, the `@` ones included, which must be reflexive. */
export function liftedCongruence(head: Con, args: readonly Evidence[]): Evidence {
  const left = apps(head, args.map(leftOf));
  return args.every(isRefl) ? refl(left) : { tag: "Lift", left, right: apps(head, args.map(rightOf)), head, args };
}

export function phantom(left: Ty, right: Ty): Evidence {
  return left === right ? refl(left) : { tag: "Phantom", left, right };
}

const leftOf = (evidence: Evidence): Ty => evidence.left;
const rightOf = (evidence: Evidence): Ty => evidence.right;
const isRefl = (evidence: Evidence): boolean => evidence.tag === "Refl";

/** What follows from an equation between two injective applications: for each pair of parts, how to prove it. */
export interface Component extends Equation {
  readonly from: (whole: Evidence) => Evidence;
}

/** Uses DecompT where it can, so that evidence stays within Figure 3 unless the types are higher-kinded. */
export function components(left: App, right: App): Component[] {
  const [s, t] = [spine(left), spine(right)];
  if (s.head.tag === "Con" && s.head === t.head) {
    return s.args.map((arg, i) => {
      const equation = { left: arg, right: t.args[i] };
      return { ...equation, from: (of) => ({ tag: "Decomp", ...equation, index: i + 1, of }) };
    });
  }
  const halves = [
    { tag: "Left", left: left.fun, right: right.fun },
    { tag: "Right", left: left.arg, right: right.arg },
  ] as const;
  return halves.map((half) => ({ left: half.left, right: half.right, from: (of) => ({ ...half, of }) }));
}

/** The index as `decomp` has it, which does not count the `@` arguments. */
export function writtenIndex({ index, of }: Extract<Evidence, { tag: "Decomp" }>): number {
  const head = headOf(of.left);
  return index - (head.tag === "Con" ? head.kindArity : 0);
}

export function premises(evidence: Evidence): readonly Evidence[] {
  switch (evidence.tag) {
    case "Refl":
    case "Given":
    case "Axiom":
    case "Phantom":
      return [];
    case "Trans":
      return evidence.steps;
    case "App":
      return [evidence.fun, evidence.arg];
    case "Family":
    case "Lift":
      return evidence.args;
    case "Qualified":
      return [...evidence.context, evidence.of];
    case "Pending":
      return evidence.slot.evidence ? [evidence.slot.evidence] : [];
    default:
      return [evidence.of];
  }
}

/** Changes every type in a proof, and keeps its sharing. */
export function mapEvidence(root: Evidence, change: (type: Ty) => Ty): Evidence {
  const done = new Map<Evidence, Evidence>();
  const visit = (step: Evidence): Evidence => {
    const changed = done.get(step) ?? { ...withPremises(step), left: change(step.left), right: change(step.right) };
    done.set(step, changed);
    return changed;
  };
  const withPremises = (step: Evidence): Evidence => {
    if (step.tag === "Axiom") return { ...step, args: step.args.map(change) };
    if (step.tag === "Family" || step.tag === "Lift") return { ...step, args: step.args.map(visit) };
    if (step.tag === "Inst") return { ...step, types: step.types.map(change), of: visit(step.of) };
    if (step.tag === "Trans") return { ...step, steps: step.steps.map(visit) };
    if (step.tag === "App") return { ...step, fun: visit(step.fun), arg: visit(step.arg) };
    if (step.tag === "Qualified") return { ...step, context: step.context.map(visit), of: visit(step.of) };
    return "of" in step ? { ...step, of: visit(step.of) } : step;
  };
  return visit(root);
}

/** How often each step is used by other steps. */
export function countUses(root: Evidence): Map<Evidence, number> {
  const uses = new Map<Evidence, number>().set(root, 1);
  for (const step of uses.keys()) {
    for (const premise of premises(step)) uses.set(premise, (uses.get(premise) ?? 0) + 1);
  }
  return uses;
}

export function givensUsed(evidence: Evidence): Given[] {
  const used = [...countUses(evidence).keys()].flatMap((step) => (step.tag === "Given" ? [step.given] : []));
  return [...new Set(used)].sort((a, b) => a.span.start - b.span.start);
}
