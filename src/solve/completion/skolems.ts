/** The skolems `α` that cut loops, and the substitution `Σ` that undoes them. */

import { type Evidence, mapEvidence } from "../../types/evidence.js";
import { kindOf } from "../../types/kinds.js";
import { occurs, partsWith, Rewriter } from "../../types/substitution.js";
import { Has, Rigid, type Ty } from "../../types/types.js";

export class Skolems {
  private readonly known = new Map<Ty, { readonly definition: Ty; readonly depth: number }>();

  has(type: Ty): boolean {
    return this.known.has(type);
  }

  /** How many times Skolem had to be applied, one within another, to arrive at this type (Section 8.2). */
  depthOf(type: Ty): number {
    const variables = [...partsWith(Has.rigid, [type])];
    return variables.reduce((deepest, part) => Math.max(deepest, this.known.get(part)?.depth ?? 0), 0);
  }

  /** `α := definition` */
  fresh(definition: Ty): Rigid {
    const skolem = new Rigid("α", kindOf(definition), definition.level);
    this.known.set(skolem, { definition: this.undo(definition), depth: this.depthOf(definition) + 1 });
    return skolem;
  }

  /** `Σ(type)` */
  undo(type: Ty): Ty {
    return this.known.size === 0 ? type : this.sigma().apply(type);
  }

  undoEvidence(evidence: Evidence): Evidence {
    const sigma = this.sigma();
    return this.known.size === 0 ? evidence : mapEvidence(evidence, (type) => sigma.apply(type));
  }

  private sigma(): Rewriter {
    return new Replacement(Has.rigid, (type) => this.known.get(type)?.definition);
  }
}

class Replacement extends Rewriter {
  constructor(
    flags: number,
    protected readonly replace: (type: Ty) => Ty | undefined,
  ) {
    super(flags);
  }
}

/** `whole` with `replacement` for every `part`. */
export function replaced(whole: Ty, part: Ty, replacement: Ty): Ty {
  return new Replacement(part.flags, (type) => (type === part ? replacement : undefined)).apply(whole);
}

/** The parts of a type that are under constructors alone: the holes of `ℂ[·]`. */
function underConstructors(type: Ty): Set<Ty> {
  const found = new Set([type]);
  for (const part of found) if (part.tag === "App" && part.flags !== 0) found.add(part.fun).add(part.arg);
  return found;
}

/** Whether `whole` is `ℂ[part]`. */
export function occursUnderConstructors(part: Ty, whole: Ty): boolean {
  return whole.tag === "App" && underConstructors(whole).has(part);
}

/** The `𝔽[part]` of a `whole` of the form `ℂ[𝔽[part]]`. */
export function familyAround(part: Ty, whole: Ty): Ty | undefined {
  return [...underConstructors(whole)].find((each) => each.tag === "FamilyApp" && each !== part && occurs(part, each));
}
