/**
 * Puts the fewest Syms, each as far inward as it goes: `sym [g]` becomes `[sym g]`, and `k ; sym h ; sym g` becomes
 * `k ; sym (g ; h)`.
 */
import {
  appCongruence,
  countUses,
  type Evidence,
  familyCongruence,
  liftedCongruence,
  premises,
  sym,
  trans,
} from "./evidence.js";
import { isShareable } from "./sharing.js";

/** The fewest Syms with which a step can be written forwards and backwards, with no Sym at its own top. */
type Costs = readonly [forwards: number, backwards: number];

export function placeSyms(root: Evidence): Evidence {
  if (isLeaf(root.tag === "Sym" ? root.of : root)) return root;
  const uses = countUses(root);
  if (countSyms(uses) === 0) return root;
  const first = placeWith(root, uses, new Set());
  if (first.mostlyReversed.size === 0) return first.evidence;
  const second = placeWith(root, uses, first.mostlyReversed);
  return countSyms(countUses(second.evidence)) < countSyms(countUses(first.evidence))
    ? second.evidence
    : first.evidence;
}

function countSyms(uses: ReadonlyMap<Evidence, number>): number {
  let syms = 0;
  for (const [step, times] of uses) if (step.tag === "Sym") syms += times;
  return syms;
}

function isLeaf({ tag }: Evidence): boolean {
  return tag === "Given" || tag === "Axiom" || tag === "Phantom";
}

/** The shared steps in `turned` are named in the opposite direction. */
function placeWith(
  root: Evidence,
  uses: ReadonlyMap<Evidence, number>,
  turned: ReadonlySet<Evidence>,
): { evidence: Evidence; mostlyReversed: Set<Evidence> } {
  const balance = new Map<Evidence, number>();
  const known = new Map<Evidence, Costs>();
  const placed = new Map<Evidence, Evidence>();
  const isShared = (step: Evidence): boolean => (uses.get(step) ?? 1) > 1 && isShareable(step);
  const isAtom = (step: Evidence): boolean =>
    isLeaf(step) || step.tag === "Pending" || step.tag === "Forall" || step.tag === "Qualified";

  function costsInside(step: Evidence): Costs {
    if (isAtom(step)) return [0, Number.POSITIVE_INFINITY];
    let costs = known.get(step);
    if (!costs) {
      costs = [costOfParts(step, false), costOfParts(step, true)];
      known.set(step, costs);
    }
    return costs;
  }

  function costOfParts(step: Evidence, reversed: boolean): number {
    if (step.tag === "Sym") return cost(step.of, !reversed);
    if (step.tag === "Trans") return planChain(step.steps, reversed)[0].outside;
    return premises(step).reduce((sum, premise) => sum + cost(premise, reversed), 0);
  }

  /** A stretch of a chain may go under one Sym. The fewest for the steps from each on, outside such a stretch and inside. */
  function planChain(steps: readonly Evidence[], reversed: boolean): { outside: number; inside: number }[] {
    const plan = [{ outside: 0, inside: 0 }];
    for (let i = steps.length - 1; i >= 0; i--) {
      const rest = plan[plan.length - 1];
      const straight = cost(steps[i], reversed) + rest.outside;
      const turned = cost(steps[i], !reversed) + rest.inside;
      plan.push({ outside: Math.min(straight, 1 + turned), inside: Math.min(straight, turned) });
    }
    return plan.reverse();
  }

  function pushIntoChain(steps: readonly Evidence[], reversed: boolean): Evidence {
    const plan = planChain(steps, reversed);
    const fitsOutside = (i: number, fewest: number): boolean =>
      cost(steps[i], reversed) + plan[i + 1].outside === fewest;
    const parts: Evidence[] = [];
    for (let start = 0, end = 1; start < steps.length; start = end++) {
      if (fitsOutside(start, plan[start].outside)) {
        parts.push(place(steps[start], reversed));
        continue;
      }
      while (end < steps.length && !fitsOutside(end, plan[end].inside)) end++;
      const stretch = steps.slice(start, end).map((step) => place(step, !reversed));
      parts.push(sym(trans(reversed ? stretch : stretch.reverse())));
    }
    return trans(reversed ? parts.reverse() : parts);
  }

  function cost(step: Evidence, reversed: boolean): number {
    if (isShared(step)) return Number(reversed !== turned.has(step));
    const costs = costsInside(step);
    return Math.min(costs[Number(reversed)], 1 + costs[Number(!reversed)]);
  }

  function place(step: Evidence, reversed: boolean): Evidence {
    if (!isShared(step)) return placeUnshared(step, reversed);
    const named = placed.get(step) ?? placeUnshared(step, turned.has(step));
    placed.set(step, named);
    balance.set(step, (balance.get(step) ?? 0) + (reversed ? 1 : -1));
    return reversed === turned.has(step) ? named : sym(named);
  }

  function placeUnshared(step: Evidence, reversed: boolean): Evidence {
    const costs = costsInside(step);
    return costs[Number(reversed)] <= 1 + costs[Number(!reversed)] ? push(step, reversed) : sym(push(step, !reversed));
  }

  function push(step: Evidence, reversed: boolean): Evidence {
    const inner = (part: Evidence): Evidence => place(part, reversed);
    switch (step.tag) {
      case "Sym":
        return place(step.of, !reversed);
      case "Trans":
        return pushIntoChain(step.steps, reversed);
      case "App":
        return appCongruence(inner(step.fun), inner(step.arg));
      case "Family":
        return familyCongruence(step.family, step.args.map(inner));
      case "Lift":
        return liftedCongruence(step.head, step.args.map(inner));
      case "Decomp":
      case "Inst":
      case "Left":
      case "Right":
        return { ...step, ...(reversed && { left: step.right, right: step.left }), of: inner(step.of) };
      default:
        return step;
    }
  }

  const evidence = place(root, false);
  const reversed = [...balance].filter(([step, uses]) => uses + costsInside(step)[0] - costsInside(step)[1] > 0);
  return { evidence, mostlyReversed: new Set(reversed.map(([step]) => step)) };
}
