import { BothSolvers } from "../solve/both.js";
import { CompletingSolver } from "../solve/completion/index.js";
import { RewritingFirst } from "../solve/normalise/rewriting-first.js";
import { PaperOnly } from "../solve/paper-only.js";
import { WithPolytypes } from "../solve/polytypes/index.js";
import { WithRoles } from "../solve/representational/index.js";
import { WithShapes } from "../solve/shapes.js";
import type { Solver, SolverSettings } from "../solve/solver.js";
import type { Settings } from "./options.js";

export function solverFactory(name: Settings["solver"]): (settings: SolverSettings) => Solver {
  return { normalise, completion, both }[name];
}

/** What both algorithms are given on top of their own rules. */
function extended(algorithm: Solver): Solver {
  return new WithShapes(new WithPolytypes(algorithm));
}

function normalise(settings: SolverSettings): Solver {
  return new WithRoles(extended(new RewritingFirst(settings)), settings);
}

function completion(settings: SolverSettings): Solver {
  return new PaperOnly(extended(new CompletingSolver(settings)), settings.axioms);
}

function both(settings: SolverSettings): Solver {
  const second = new CompletingSolver({ ...settings, trace: undefined, meter: undefined });
  return new WithRoles(new BothSolvers(extended(new RewritingFirst(settings)), extended(second)), settings);
}
