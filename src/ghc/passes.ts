/** Follows one module through GHC's passes, to say where each fault comes from. */
import { type Diagnostic, type FileReport, statusOf } from "../core/results.js";

interface Pass {
  readonly name: string;
  /** As a sentence has it. */
  readonly phrase: string;
}

export class PassHistory {
  private between = 0;
  /** Of the declarations that are at fault now, the pass since which each has been. */
  private faulty = new Map<string | undefined, Pass>();
  private firstFaulty: Pass | undefined;

  /** Most passes run several times, so they are numbered. GHC describes some with their settings. */
  nameOf(described: string): string {
    if (described === "desugar" || described === "final") return described;
    return `pass ${++this.between}: ${described.replace(/\(FOS .*/s, "").replace(/\s+/g, " ")}`;
  }

  /** It is to be given each report in turn. */
  withFirstPasses(report: FileReport, name: string): FileReport {
    const pass = { name, phrase: name === "desugar" ? "desugaring" : name };
    const earlier = this.faulty;
    const faults = report.diagnostics.filter((diagnostic) => statusOf([diagnostic]) === "rejected");
    this.faulty = new Map(faults.map(({ declaration }) => [declaration, earlier.get(declaration) ?? pass]));
    if (report.status === "rejected") this.firstFaulty ??= pass;
    else if (report.core) this.firstFaulty = undefined;
    const isFault = new Set(faults);
    return { ...report, diagnostics: report.diagnostics.map((each) => (isFault.has(each) ? this.traced(each) : each)) };
  }

  /** A pass may move a fault to another binding, so the module's first fault is named too. */
  private traced(diagnostic: Diagnostic): Diagnostic {
    const first = this.faulty.get(diagnostic.declaration) as Pass;
    const origin = this.firstFaulty ?? first;
    const note =
      origin === first
        ? `this first appears after ${first.phrase}`
        : `this first appears here after ${first.phrase}, but the module has had faults since ${origin.phrase}`;
    return { ...diagnostic, message: `${diagnostic.message}\n${note}`, firstPass: first.name };
  }
}
