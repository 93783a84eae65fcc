import { builtins, laterBuiltins } from "../core/builtins.js";
import { arrowName } from "../core/names.js";
import { nowhere } from "../core/span.js";
import { Layer } from "./layer.js";
import { allowsForms } from "./rules/rule-sets.js";
import { type LintOptions, Run } from "./scope.js";
import { arrow } from "./types.js";

/** A run in which the built-in names are declared. They are checked only if they are used. */
export function startRun(options: LintOptions): Run {
  const run = new Run(options);
  const declarations = [...builtins, ...laterBuiltins].filter((each) => !("name" in each && each.name === arrowName));
  run.builtins.types.declare(arrowName, nowhere, () => arrow);
  new Layer(run, run.builtins).declareAll(declarations.filter((each) => allowsForms(run, each)));
  return run;
}
