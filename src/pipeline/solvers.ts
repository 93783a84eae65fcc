import { BothSolvers } from "../solve/both.js";
import { CompletingSolver } from "../solve/completion/index.js";
import { RewritingFirst } from "../solve/normalise/rewriting-first.js";
import { WithPolytypes } from "../solve/polytypes.js";
import type { Solver, SolverSettings } from "../solve/solver.js";
import type { Settings } from "./options.js";

export function solverFactory(name: Settings["solver"]): (settings: SolverSettings) => Solver {
  return { normalise, completion, both }[name];
}

function normalise(settings: SolverSettings): Solver {
  return new WithPolytypes(new RewritingFirst(settings));
}

function completion(settings: SolverSettings): Solver {
  return new WithPolytypes(new CompletingSolver(settings));
}

function both(settings: SolverSettings): Solver {
  return new BothSolvers(normalise(settings), completion({ ...settings, trace: undefined }));
}
