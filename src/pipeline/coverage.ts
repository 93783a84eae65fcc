/** Which bindings of a file `--coverage` looks at. */
import type { Problem } from "../core/problem.js";
import { covers, type Span } from "../core/span.js";
import { fcDialect } from "../core/sugar.js";
import { coverageWarnings } from "../coverage/index.js";
import { type Elaborated, lintOptions } from "./lint.js";
import type { Settings } from "./options.js";
import type { Input } from "./read.js";
import { solverFactory } from "./solvers.js";

/** Not those with an error, nor the selectors and instances that a Haskell data type brings with it. */
export function uncoveredCases(
  { layers, scope, names, problems }: Elaborated,
  { file, haskell }: Input,
  settings: Settings,
): Problem[] {
  const program = layers.flat();
  const errors = problems.filter(({ severity }) => severity === "error");
  const types = haskell ? program.filter(({ tag }) => tag === "Data" || tag === "Newtype") : [];
  const isWritten = (span: Span): boolean => file.contains(span) && !types.some((type) => covers(type.span, span));
  const bindings = program
    .filter((each) => each.tag === "Binding")
    .filter(({ span }) => isWritten(span) && !errors.some((error) => covers(span, error.span)));
  const options = {
    ...settings,
    ...lintOptions(settings),
    dialect: fcDialect,
    conditions: "none",
    createSolver: solverFactory("normalise"),
  } as const;
  return coverageWarnings(bindings, { program, scope, names, options });
}
