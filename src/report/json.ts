/** The report for programs. */
import type { FileReport } from "../core/results.js";
import { countByStatus, summaryOfCore } from "./summary.js";

export function formatJson(reports: readonly FileReport[]): string {
  const files = reports.map((report) => ({
    ...report,
    diagnostics: report.diagnostics.map(({ excerpt: _excerpt, ...diagnostic }) => diagnostic),
  }));
  const whole = { version: 1, files, summary: countByStatus(reports), core: summaryOfCore(reports) };
  return `${JSON.stringify(whole, undefined, 2)}\n`;
}
