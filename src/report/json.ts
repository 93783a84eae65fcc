/** The report for programs. */
import type { FileReport } from "../core/results.js";
import { countByStatus } from "./summary.js";

export function formatJson(reports: readonly FileReport[]): string {
  const files = reports.map((report) => ({
    ...report,
    diagnostics: report.diagnostics.map(({ excerpt: _excerpt, ...diagnostic }) => diagnostic),
  }));
  return `${JSON.stringify({ version: 1, files, summary: countByStatus(reports) }, undefined, 2)}\n`;
}
