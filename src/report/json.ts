/** The report for programs. */
import type { Diagnostic, FileReport } from "../core/results.js";
import { countByStatus, summaryOfCore } from "./summary.js";

/** A reader has the file itself. */
function withoutExcerpts({ excerpt: _line, fixedExcerpt: _fixed, ...rest }: Diagnostic): object {
  return { ...rest, related: rest.related?.map(({ excerpt: _other, ...place }) => place) };
}

export function formatJson(reports: readonly FileReport[]): string {
  const files = reports.map((report) => ({
    ...report,
    diagnostics: report.diagnostics.map(withoutExcerpts),
  }));
  const whole = { version: 1, files, summary: countByStatus(reports), core: summaryOfCore(reports) };
  return `${JSON.stringify(whole, undefined, 2)}\n`;
}
