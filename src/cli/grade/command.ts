/** `grade`, from its arguments to its exit status. The marks come in the order of the submissions. */
import { pMapIterable } from "p-map";
import type { Diagnostic } from "../../core/results.js";
import { errorsIn, type Marks } from "../../grade/marks.js";
import { formatMarks } from "../../report/marks/index.js";
import { formatLosses } from "../../report/marks/text.js";
import { exitStatus } from "../../report/summary.js";
import { terminal } from "../../report/terminal.js";
import { formatDiagnostic } from "../../report/text.js";
import type { Invocation } from "../arguments.js";
import { UsageError } from "../errors.js";
import { Output } from "../output.js";
import type { Runner } from "../runner.js";
import { Progress, usesColour } from "../screen.js";
import { settingsFor } from "../settings.js";
import { Marker } from "./marker.js";
import { assignmentOf } from "./pairing.js";

export async function grade({ operands, flags }: Invocation<"grade">, runner: Runner): Promise<number> {
  const { format = "text", quiet = false, explicit = false, maxSteps = Infinity } = flags;
  const settings = { ...(await settingsFor(flags)), omitsBindings: true, explicit, maxSteps };
  const { specs, submissions } = await assignmentOf(operands[0], operands.slice(1), flags);
  if (format === "gradescope" && submissions.length !== 1)
    throw new UsageError(`Gradescope's format is for one submission, but there are ${submissions.length}`);
  const [output, progress, marker] = [new Output(flags.output), new Progress(), new Marker(runner, settings, flags)];
  const errors = await marker.prepare(specs);
  if (errors.length > 0) refuse(errors);
  const { colours } = terminal(usesColour(output.stream), 0);
  const all: Marks[] = [];
  const options = { concurrency: runner.jobs, backpressure: Infinity };
  for await (const marks of pMapIterable(submissions, (each) => marker.mark(each), options)) {
    all.push(marks);
    const text = format === "text" && !quiet ? formatLosses(marks, colours) : "";
    if (text && output.stream) progress.clear();
    await output.write(text);
    progress.show(all.length, submissions.length, "submissions");
  }
  progress.clear();
  await output.write(formatMarks(all, format, colours));
  await output.finish();
  return exitStatus(all.map((marks) => ({ status: marks.status, diagnostics: errorsIn(marks) })));
}

/** A prelude's error is found with each spec of a folder, and shown once. */
function refuse(errors: readonly Diagnostic[]): never {
  const { colours } = terminal(usesColour(process.stderr), 0);
  process.stderr.write([...new Set(errors.map((each) => formatDiagnostic("", each, colours)))].join(""));
  const isInternal = errors.some(({ code }) => code === "internal");
  throw new (isInternal ? Error : UsageError)("the spec has an error, so nobody is marked");
}
