/** Why no proof was found: where each side's reduction stops, and why no instance takes it further. */
import { type Implication, type Wanted, zonkedGivens } from "../elaborate/constraints/implication.js";
import type { SourceFile } from "../pipeline/source-map.js";
import type { Contradiction, Solver } from "../solve/solver.js";
import type { Axioms } from "../types/axioms.js";
import { Display } from "../types/display.js";
import type { Axiom } from "../types/evidence.js";
import { type Given, givensUsed } from "../types/evidence.js";
import { headOf, isConstructed } from "../types/inspect.js";
import { partsWith, sides, zonk } from "../types/substitution.js";
import { type Equation, type FamilyApp, Has, type Ty } from "../types/types.js";
import type * as data from "./explanation.js";
import { markDifference } from "./marking.js";
import { assumptionAt } from "./places.js";

const limits = { givens: 12, applications: 4, instances: 5 };

export class FailureReader {
  constructor(
    private readonly file: SourceFile,
    private readonly show: Display,
  ) {}

  noProof(
    scope: Implication,
    wanted: Wanted,
    solver: Solver,
    axioms: Axioms,
  ): Omit<data.NoProof, "place" | "diagnostic"> {
    const path = scope.path();
    for (const each of path) solver.assume(zonkedGivens(each));
    const { origin, failure } = wanted;
    const [left, right] = sides([origin]).map((type) => solver.normalForm(zonk(type)));
    const residual = sides(failure?.residual ?? []).map(zonk);
    const applications = [...partsWith(Has.family, residual)].filter((part) => part.tag === "FamilyApp");
    const stuck = applications.filter((application) => !solver.expose(application) && !axioms.reduce(application));
    return {
      kind: "no-proof",
      wanted: this.equation(origin),
      ...this.givens(path.flatMap(({ givens }) => givens)),
      normalForms: markDifference(this.show.tree(left), this.show.tree(right)),
      // When the fuel runs out, what is left may only be unfinished.
      stuck: (failure?.verdict === "refuted" || failure?.cutOff === "fuel" ? [] : stuck)
        .slice(0, limits.applications)
        .map((each) => this.stuck(each, solver, axioms)),
    };
  }

  inconsistency({ rule, evidence }: Contradiction): Omit<data.Inconsistency, "place" | "diagnostic"> {
    return { kind: "inconsistency", rule, absurdity: this.equation(evidence), ...this.givens(givensUsed(evidence)) };
  }

  private equation({ left, right, role }: Equation, show: Display = this.show): data.Equation {
    return { left: show.show(left), right: show.show(right), ...(role && { role }) };
  }

  /** The innermost ones, if there are too many. */
  private givens(all: readonly Given[]): Pick<data.NoProof, "givens" | "omittedGivens"> {
    const shown = all
      .slice(-limits.givens)
      .map((given) => assumptionAt(this.file, "given", given.name, this.equation(given), given.span));
    return { givens: shown, omittedGivens: all.length - shown.length };
  }

  private stuck(application: FamilyApp, solver: Solver, axioms: Axioms): data.StuckApplication {
    const misses = axioms
      .of(application.family)
      .map((axiom) => ({ axiom, ...this.whyNot(axiom, application, solver, axioms) }));
    const nearest = misses.sort((a, b) => b.nearness - a.nearness).slice(0, limits.instances);
    const instances = nearest.map(({ axiom, reason }) => {
      return {
        instance: assumptionAt(this.file, "axiom", axiom.name, this.equation(axiom, new Display()), axiom.span),
        reason: reason(),
      };
    });
    return { type: this.show.show(application), instances, omitted: misses.length - instances.length };
  }

  /** An instance is the nearer the further it matches, and nearer still if it only lacks information. */
  private whyNot(
    axiom: Axiom,
    application: FamilyApp,
    solver: Solver,
    axioms: Axioms,
  ): { nearness: number; reason: () => string } {
    const matched = new Map<Ty, Ty>();
    const pending = axiom.left.args
      .map((pattern, i) => ({ pattern, type: application.args[i], position: i + 1 }))
      .reverse();
    const shown = (type: Ty): string => `\`${this.show.show(type)}\``;
    for (let steps = 0, next = pending.pop(); next && steps < 1000; steps++, next = pending.pop()) {
      const { pattern, position } = next;
      const earlier = matched.get(pattern);
      if (pattern.tag === "Rigid") {
        const { type } = next;
        matched.set(pattern, type);
        if (!earlier || solver.solve([{ left: earlier, right: type }], () => false).outcomes[0].verdict === "proved")
          continue;
        return {
          nearness: steps + 0.5,
          reason: () => `it needs ${shown(earlier)} and ${shown(type)} to be equal, and they are not known to be`,
        };
      }
      const type = isConstructed(next.type) ? next.type : (solver.expose(next.type)?.right ?? next.type);
      const isOtherHead =
        headOf(pattern).tag === "Con" && headOf(type).tag === "Con" && headOf(pattern) !== headOf(type);
      if (pattern.tag === "App" && type.tag === "App" && !isOtherHead) {
        pending.push(
          { pattern: pattern.arg, type: type.arg, position },
          { pattern: pattern.fun, type: type.fun, position },
        );
      } else if (pattern !== type) {
        const reason = (): string =>
          `argument ${position} needs \`${new Display().show(pattern)}\` where there is ${shown(type)}${natureOf(type)}`;
        return { nearness: steps + (isConstructed(type) ? 0 : 0.5), reason };
      }
    }
    const earlier = axioms.obstruction(axiom, application.args);
    if (earlier) {
      const stated = `\`${earlier.name}\`, \`${new Display().showEquation(earlier)}\``;
      return {
        nearness: Number.MAX_VALUE,
        reason: () => `it matches, but the earlier equation ${stated}, might still apply`,
      };
    }
    return { nearness: 0, reason: () => "it differs in kind, or only far down" };
  }
}

function natureOf({ tag }: Ty): string {
  if (tag === "Rigid") return ", a variable that no given says more about";
  if (tag === "Meta") return ", an unknown that is never guessed";
  return tag === "FamilyApp" ? ", which does not reduce either" : "";
}
