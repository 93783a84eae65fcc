/** The work of `grade` that runs under the limits. A job and its result are plain data. */
import { supportIn } from "../core/mentions.js";
import type { Diagnostic } from "../core/results.js";
import type { Source } from "../pipeline/options.js";
import { crashReport } from "../pipeline/outcome.js";
import type { Item, Mark } from "./marks.js";
import { lenient, type Rules } from "./sound-part.js";
import { diagnosticOf, readSpec, type Spec } from "./spec.js";
import { specErrors } from "./spec-errors.js";
import { gradeSubmission, type Part, rootOf } from "./submission.js";

export type { Part, Rules };

export type GradeJob = { readonly source: Source; readonly settings: Rules } & Readonly<
  { command: "spec" } | { command: "grade"; spec: Source; part?: Part }
>;

/** `needs` are the indices of the definitions that a test uses. */
export type PlannedItem = Item & { readonly needs: readonly number[] };

/** A job that could not finish has only `diagnostics`. */
export interface GradeResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly plan?: readonly PlannedItem[];
  readonly items?: readonly Mark[];
}

/** A process serves one command, so a path always has the same text and settings. */
const specs = new Map<string | undefined, Spec>();

function specAt(source: Source, rules: Rules): Spec {
  if (!specs.has(source.path)) specs.set(source.path, readSpec(source, lenient(rules)));
  return specs.get(source.path) as Spec;
}

export function runGradeJob(job: GradeJob): GradeResult {
  const { source, settings } = job;
  try {
    if (job.command === "grade") return gradeSubmission(specAt(job.spec, settings), source, settings, job.part);
    const spec = specAt(source, settings);
    const errors = specErrors(spec, settings).toSorted((a, b) => a.span.start - b.span.start);
    if (errors.length > 0) return { diagnostics: errors.map((each) => diagnosticOf(each, spec.sources, spec.file)) };
    return { diagnostics: [], plan: planOf(spec) };
  } catch (thrown) {
    return crashReport(source, thrown);
  }
}

function planOf({ tasks, preludes }: Spec): PlannedItem[] {
  const support = supportIn(preludes.at(-1)?.program ?? []);
  const indices = new Map(tasks.flatMap(({ kind, name }, i) => (kind === "definition" ? [[name, i]] : [])));
  return tasks.map((task) => {
    const used = task.kind === "test" ? [...support([rootOf(task)])] : [];
    const needs = used.flatMap((each) => (each.tag === "Extern" ? (indices.get(each.name) ?? []) : []));
    return { name: task.name, kind: task.kind, needs };
  });
}
