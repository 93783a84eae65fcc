import { NormalisingSolver } from "../solve/normalise/index.js";
import { WithPolytypes } from "../solve/polytypes.js";
import type { Solver, SolverSettings } from "../solve/solver.js";
import type { Settings } from "./options.js";

export function solverFactory(_name: Settings["solver"]): (settings: SolverSettings) => Solver {
  return (settings) => new WithPolytypes(new NormalisingSolver(settings));
}
