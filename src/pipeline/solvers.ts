import { BothSolvers } from "../solve/both.js";
import { CompletingSolver } from "../solve/completion/index.js";
import { NormalisingSolver } from "../solve/normalise/index.js";
import { WithPolytypes } from "../solve/polytypes.js";
import type { Solver, SolverSettings } from "../solve/solver.js";
import type { Settings } from "./options.js";

export function solverFactory(name: Settings["solver"]): (settings: SolverSettings) => Solver {
  return (settings) => {
    if (name !== "both")
      return new WithPolytypes(new (name === "normalise" ? NormalisingSolver : CompletingSolver)(settings));
    return new BothSolvers(
      solverFactory("normalise")(settings),
      solverFactory("completion")({ ...settings, trace: undefined }),
    );
  };
}
