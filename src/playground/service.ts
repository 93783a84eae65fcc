/** What the page asks of its workers, besides what any editor does. */
import type { Diagnostic, Status } from "../core/results.js";
import { compare, Lines, touches } from "../editor/positions.js";
import type { Document, Position, Range } from "../editor/protocol.js";
import { settingsFor } from "../editor/reading.js";
import { EditorService } from "../editor/service.js";
import type { Finding, Section } from "../explain/explanation.js";
import { runExplain } from "../explain/index.js";
import { runReport, runTrace, type Target } from "../run/source.js";
import type { Trace } from "../run/steps/trace.js";

/** The part of an explanation that is about one place. */
export interface Focus {
  readonly section: Section;
  /** What the findings shown are about, if the cursor is on it. */
  readonly range: Range | undefined;
  readonly explicit: readonly string[];
}

export interface Run extends Target {
  readonly maxSteps: number;
}

/** As much as a page can show and stay quick. Output is in characters. */
const limits = { output: 200_000, steps: 500, stepsText: 2_000_000 };

export class PlaygroundService extends EditorService {
  constructor(private readonly write: (text: string) => void) {
    super();
  }

  /** The findings under the cursor, the innermost first; or else those of its line, or of its declaration. */
  focus(document: Document, position: Position): Focus | undefined {
    const line = String(position.line + 1);
    const { sections, explicit } = runExplain(document, line, settingsFor(document), document.options.explicit);
    const section = sections.find(({ findings }) => findings.length > 0) ?? sections[0];
    if (!section) return undefined;
    const lines = new Lines(document.text);
    const rangeOf = ({ place }: Finding): Range => lines.range(place);
    const under = section.findings
      .filter((finding) => touches(rangeOf(finding), { start: position, end: position }))
      .sort((a, b) => compare(rangeOf(b).start, rangeOf(a).start) || compare(rangeOf(a).end, rangeOf(b).end));
    const isOwn = (at = 0): boolean => sections.some(({ place }) => place.line <= at && at <= place.endLine);
    return {
      section: under.length > 0 ? { ...section, findings: under, omittedFindings: 0 } : section,
      range: under[0] && rangeOf(under[0]),
      explicit: explicit
        .filter(({ line, text }) => isOwn(line) || text.startsWith(`${section.name} :: `))
        .map(({ text }) => text),
    };
  }

  run(document: Document, run: Run): { status: Status; diagnostics: readonly Diagnostic[]; steps?: number } {
    return runReport(document, settingsFor(document), { ...run, maxOutput: limits.output, write: this.write });
  }

  steps(document: Document, run: Run): Trace {
    const budget = { maxSteps: Math.min(run.maxSteps, limits.steps), maxOutput: limits.stepsText };
    return runTrace(document, settingsFor(document), { ...run, ...budget });
  }
}
