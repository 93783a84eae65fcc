/** Writes down a solver's steps as they happen, while its unknowns are still unknown. */
import { transitivity } from "../core/build.js";
import { printCoercion } from "../core/print-coercion.js";
import { nowhere as span } from "../core/span.js";
import type { Coercion } from "../core/tree.js";
import type { Step } from "../solve/solver.js";
import { Display } from "../types/display.js";
import { type Evidence, refl, writtenIndex } from "../types/evidence.js";
import { spine } from "../types/inspect.js";
import type { SolverStep } from "./explanation.js";

const limits = { steps: 200, equations: 30, evidenceSteps: 24 };

export class StepLog {
  readonly steps: SolverStep[] = [];
  omitted = 0;
  private readonly show = new Display();

  record({ phase, rule, before, after, evidence, binding }: Step): void {
    if (this.steps.length === limits.steps) {
      this.omitted++;
      return;
    }
    const { show } = this;
    const more = after && after.length > limits.equations ? [`and ${after.length - limits.equations} more`] : [];
    this.steps.push({
      phase,
      rule,
      ...(before && { before: show.showEquation(before) }),
      ...(after && {
        after: [...after.slice(0, limits.equations).map((equation) => show.showEquation(equation)), ...more],
      }),
      ...(evidence && { evidence: printCoercion(this.sketch(evidence)) }),
      ...(binding && { binding: `${show.show(binding[0])} := ${show.show(binding[1])}` }),
    });
  }

  /** The evidence as it stands, skolems and all, with `…` for what is too much. */
  private sketch(root: Evidence): Coercion {
    let budget = limits.evidenceSteps;
    const named = (name: string): Coercion => ({ tag: "Var", name, span });
    const visit = (step: Evidence): Coercion => {
      if (budget-- <= 0) return named("…");
      switch (step.tag) {
        case "Refl":
          return { tag: "Refl", type: this.show.tree(step.left), span };
        case "Given":
          return named(step.given.name);
        case "Axiom":
          return step.args.length === 0
            ? named(step.axiom.name)
            : {
                tag: "Inst",
                coercion: named(step.axiom.name),
                types: step.args.map((arg) => this.show.tree(arg)),
                span,
              };
        case "Sym":
        case "Left":
        case "Right":
          return { tag: step.tag, coercion: visit(step.of), span };
        case "Decomp":
          return { tag: "Decomp", index: writtenIndex(step), coercion: visit(step.of), span };
        case "Lift":
          return { tag: "Con", name: step.head.name, args: step.args.slice(step.head.kindArity).map(visit), span };
        case "Trans": {
          const steps = step.steps.filter(({ tag }) => tag !== "Refl");
          const shown = steps.slice(0, limits.evidenceSteps + 1).map(visit);
          const flat = shown.flatMap((each) => (each.tag === "Trans" ? each.steps : [each]));
          return flat.length === 0 ? visit(refl(step.left)) : transitivity(flat, span);
        }
        case "Family":
          return { tag: "Con", name: step.family.name, args: step.args.map(visit), span };
        case "App": {
          const { head, args } = spine(step.fun.left);
          const isData = step.fun.tag === "Refl" && head.tag === "Con";
          const fun: Coercion = isData
            ? { tag: "Con", name: head.name, args: args.map(refl).map(visit), span }
            : visit(step.fun);
          const arg = visit(step.arg);
          return fun.tag === "Con" && step.fun.tag !== "Family"
            ? { ...fun, args: [...fun.args, arg] }
            : { tag: "App", fun, arg, span };
        }
        default:
          return named("…");
      }
    };
    return visit(root);
  }
}
