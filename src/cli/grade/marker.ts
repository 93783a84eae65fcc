/**
 * Marks in the pool. A submission is first one job. If that meets a limit, each item becomes a job of its own, with the
 * limits to itself, so that one which loops or uses up the memory costs no other.
 */
import type { Diagnostic, FileReport } from "../../core/results.js";
import type { GradeJob, GradeResult, Part, PlannedItem, Rules } from "../../grade/job.js";
import { gravest, lostTo, lostWith, type Mark, type Marks, marksOf } from "../../grade/marks.js";
import type { Source } from "../../pipeline/options.js";
import type { Flags } from "../arguments.js";
import type { Entry } from "../folders.js";
import { load } from "../load.js";
import type { Runner } from "../runner.js";
import type { SpecFile, Submission } from "./pairing.js";

interface Prepared {
  readonly spec: Source;
  readonly plan: readonly PlannedItem[];
  readonly prefix: string;
}

type Graded = Pick<Marks, "items" | "diagnostics">;

export class Marker {
  private readonly specs: Prepared[] = [];

  constructor(
    private readonly runner: Runner,
    private readonly settings: Rules,
    private readonly flags: Flags,
  ) {}

  /** Returns the errors of the specs. */
  async prepare(files: readonly SpecFile[]): Promise<Diagnostic[]> {
    const checked = files.map(async ({ entry, stem }, index) => {
      const spec = typeof entry === "string" ? await load(entry, this.flags.maxSize) : entry;
      if (!("text" in spec)) return located(spec, spec.path);
      const { plan, diagnostics } = await this.run({ command: "spec", source: spec, settings: this.settings });
      if (plan) this.specs[index] = { spec, plan, prefix: stem === undefined ? "" : `${stem}/` };
      return diagnostics;
    });
    return (await Promise.all(checked)).flat();
  }

  async mark({ path, files }: Submission): Promise<Marks> {
    const graded = await Promise.all(files.map((entry, i) => this.markFile(entry, this.specs[i])));
    const items = graded.flatMap(({ items }, i) =>
      items.map((item) => ({ ...item, name: this.specs[i].prefix + item.name })),
    );
    const distinct = new Map(
      graded.flatMap(({ diagnostics }) => diagnostics).map((each) => [JSON.stringify(each), each]),
    );
    return marksOf(path, items, [...distinct.values()]);
  }

  private async markFile(entry: Entry, { spec, plan }: Prepared): Promise<Graded> {
    const source = typeof entry === "string" ? await load(entry, this.flags.maxSize, this.flags.language) : entry;
    if (!("text" in source)) {
      const diagnostics = located(source, source.path);
      return { items: plan.map((item) => lostTo(item, diagnostics[0])), diagnostics };
    }
    const run = (part?: Part): Promise<GradeResult> =>
      this.run({ command: "grade", source, spec, part, settings: this.settings });
    const { items, diagnostics } = await run();
    return items ? { items, diagnostics } : itemByItem(plan, run);
  }

  private async run(job: GradeJob): Promise<GradeResult> {
    const result: GradeResult = await this.runner.runApart<GradeResult>(job);
    return { ...result, diagnostics: located(result, job.source.path) };
  }
}

function located({ diagnostics }: Pick<FileReport, "diagnostics">, path: string | undefined): Diagnostic[] {
  return diagnostics.map((each) => ({ ...each, file: each.file ?? path }));
}

async function itemByItem(plan: readonly PlannedItem[], run: (part: Part) => Promise<GradeResult>): Promise<Graded> {
  const alone = async (index: number): Promise<Mark> => {
    const { items, diagnostics } = await run(index);
    if (items) return items[0];
    const message = diagnostics[0].message.replace("this file", `this ${plan[index].kind}`);
    return lostTo(plan[index], { ...diagnostics[0], message });
  };
  const { items: together, diagnostics } = await run("requirements");
  const indices = [...plan.keys()].filter((index) => plan[index].kind !== "test");
  const marks = together ?? (await Promise.all(indices.map(alone)));
  const requirements = new Map(indices.map((index, i) => [index, marks[i]]));
  const items = plan.map((item, index) => {
    const unmet = gravest(item.needs.flatMap((each) => requirements.get(each) ?? []));
    return requirements.get(index) ?? (unmet ? lostWith(item, unmet) : alone(index));
  });
  return { items: await Promise.all(items), diagnostics };
}
