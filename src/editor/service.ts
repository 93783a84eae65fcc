/** What the language server and the playground ask about a document. Each part is worked out when it is first needed. */
import type { Fix } from "../core/problem.js";
import { checkReport, lintReport } from "../pipeline/reports.js";
import { definitionOf } from "./definition.js";
import { holesIn, writingOut } from "./holes.js";
import { hoverAt } from "./hover/index.js";
import { actionOf, verdictOf } from "./markers.js";
import { Observations } from "./observations.js";
import { touches } from "./positions.js";
import type { Action, Document, Hover, Location, OutlineItem, Position, Range, Verdict } from "./protocol.js";
import { Reading, settingsFor } from "./reading.js";
import type { Declared } from "./symbols.js";
import { type Token, tokenAt } from "./tokens.js";

/** The work that has been done on one text. */
interface Analysis {
  readonly key: string;
  verdict?: Verdict;
  reading?: Reading;
  observations?: Observations;
  readonly writtenOut: Map<number | "all", Fix | undefined>;
}

export class EditorService {
  private last: Analysis | undefined;

  /** Exactly what `check`, or `lint`, reports. */
  check(document: Document): Verdict {
    const analysis = this.analysisOf(document);
    analysis.verdict ??= verdictOf(
      document,
      (document.options.explicit ? lintReport : checkReport)(document, settingsFor(document)),
    );
    return analysis.verdict;
  }

  hover(document: Document, position: Position): Hover | undefined {
    const token = this.tokenAt(document, position);
    return token && hoverAt(this.read(document), this.observe(document), token);
  }

  definition(document: Document, position: Position): Location | undefined {
    const [reading, token] = [this.read(document), this.tokenAt(document, position)];
    const found = token && definitionOf(reading, token);
    return found && reading.location(found.nameSpan);
  }

  outline(document: Document): OutlineItem[] {
    const reading = this.read(document);
    const item = ({ name, sort, detail, span, nameSpan, children }: Declared): OutlineItem => ({
      name,
      sort,
      detail,
      range: reading.range(span),
      nameRange: reading.range(nameSpan),
      children: children.map(item),
    });
    return reading.asWritten().symbols.map(item);
  }

  actions(document: Document, range: Range): Action[] {
    const fixes = this.check(document).markers.flatMap((mends) =>
      mends.fix && touches(mends.range, range) ? [{ ...mends.fix, mends }] : [],
    );
    return [...fixes, ...this.holeActions(document, range)];
  }

  /** For the first hole in the range, and for all those of the file. */
  private holeActions(document: Document, range: Range): Action[] {
    const [{ writtenOut }, reading] = [this.analysisOf(document), this.read(document)];
    const [holes, { start, end }] = [holesIn(reading), reading.lines.spanIn(reading.file, range)];
    const hole = holes.find((each) => each.start <= end && start <= each.end);
    const keys = !hole ? [] : holes.length > 1 ? [hole.start, "all" as const] : [hole.start];
    return keys.flatMap((key) => {
      if (!writtenOut.has(key)) {
        const chosen = holes.filter((each) => key === "all" || each.start === key);
        writtenOut.set(key, writingOut(reading, this.observe(document), chosen));
      }
      const fix = writtenOut.get(key);
      return fix ? [actionOf(fix, (span) => reading.range(span))] : [];
    });
  }

  private tokenAt(document: Document, position: Position): Token | undefined {
    const { file, lines } = this.read(document);
    return tokenAt(file, lines.offsetIn(file, position));
  }

  private read(document: Document): Reading {
    const analysis = this.analysisOf(document);
    analysis.reading ??= new Reading(document);
    return analysis.reading;
  }

  private observe(document: Document): Observations {
    const analysis = this.analysisOf(document);
    analysis.observations ??= new Observations(this.read(document));
    return analysis.observations;
  }

  private analysisOf(document: Document): Analysis {
    const key = JSON.stringify(document);
    if (this.last?.key !== key) this.last = { key, writtenOut: new Map() };
    return this.last;
  }
}
