/**
 * `?p ~ (First ?p, Second ?p)` solves nothing as it stands, but every solution is a pair. This gives an unknown the
 * constructors that it must have, with new unknowns inside, where that leads to a proof.
 */
import type { Evidence, Given } from "../types/evidence.js";
import { isConstructed } from "../types/inspect.js";
import { escapee, kindOf } from "../types/kinds.js";
import { metasOf, Rewriter, Substitution } from "../types/substitution.js";
import { type Equation, Has, Meta, type Ty } from "../types/types.js";
import type { Contradiction, Outcome, Solution, Solver } from "./solver.js";
import { compose } from "./verdict.js";

/** How many layers of constructors are tried. `?x ~ [F ?x]` may ask for ever more. */
const mostLayers = 4;
const mostNewUnknowns = 200;

export class WithShapes implements Solver {
  constructor(private readonly inner: Solver) {}

  solve(wanteds: readonly Equation[], isTouchable: (meta: Meta) => boolean): Solution {
    const first = this.inner.solve(wanteds, isTouchable);
    let { outcomes } = first;
    if (!outcomes.some(isAmbiguous)) return first;
    const substitution = new Map(first.substitution);
    const fresh = new Set<Meta>();
    const isOpen = (meta: Meta): boolean => !substitution.has(meta) && (fresh.has(meta) || isTouchable(meta));
    for (let layer = 0; layer < mostLayers && fresh.size < mostNewUnknowns; layer++) {
      const shapes = forcedShapes(outcomes, isOpen, fresh);
      if (shapes.size === 0) break;
      compose(substitution, shapes);
      const φ = Substitution.of(substitution);
      const next = this.inner.solve(
        wanteds.map((wanted) => φ.applyToEquation(wanted)),
        isOpen,
      );
      compose(substitution, next.substitution);
      outcomes = next.outcomes;
      if (outcomes.some(({ verdict }, i) => verdict === "proved" && isAmbiguous(first.outcomes[i]))) {
        // The outcomes are under the new unknowns' solutions already, and nothing else knows of them.
        for (const meta of fresh) substitution.delete(meta);
        return { substitution, outcomes };
      }
    }
    return first;
  }

  assume(givens: readonly Given[]): Contradiction | undefined {
    return this.inner.assume(givens);
  }

  retract(): void {
    this.inner.retract();
  }

  entails(equation: Equation): boolean {
    return this.inner.entails(equation);
  }

  expose(type: Ty): Evidence | undefined {
    return this.inner.expose(type);
  }

  normalForm(type: Ty): Ty {
    return this.inner.normalForm(type);
  }
}

function isAmbiguous({ verdict }: Outcome): boolean {
  return verdict === "ambiguous";
}

function forcedShapes(outcomes: readonly Outcome[], isOpen: (meta: Meta) => boolean, fresh: Set<Meta>): Map<Meta, Ty> {
  const shapes = new Map<Meta, Ty>();
  for (const { left, right } of outcomes.flatMap((outcome) =>
    outcome.verdict === "ambiguous" ? outcome.residual : [],
  )) {
    const [meta, type] = left.tag === "Meta" ? [left, right] : [right, left];
    if (meta.tag !== "Meta" || !isOpen(meta) || shapes.has(meta) || !isConstructed(type)) continue;
    const shape = new Outline(meta, fresh).apply(type);
    if (!escapee(shape, meta.level) && metasOf([shape]).every((each) => fresh.has(each))) shapes.set(meta, shape);
  }
  return shapes;
}

/** Keeps the constructors and variables of a type, and puts a new unknown for each other part. */
class Outline extends Rewriter {
  private readonly unknowns = new Map<Ty, Meta>();

  constructor(
    private readonly whole: Meta,
    private readonly fresh: Set<Meta>,
  ) {
    super(Has.family | Has.meta | Has.polytype);
  }

  protected replace(part: Ty): Ty {
    const unknown = this.unknowns.get(part) ?? new Meta(this.whole.name, kindOf(part), this.whole.level);
    this.unknowns.set(part, unknown);
    this.fresh.add(unknown);
    return unknown;
  }
}
