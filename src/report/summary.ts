import type { Code } from "../core/problem.js";
import { errorsOf, type FileReport, type Status } from "../core/results.js";

export function countByStatus(reports: readonly FileReport[]): Record<Status, number> {
  const counts = { ok: 0, rejected: 0, undecided: 0, error: 0 };
  for (const { status } of reports) counts[status]++;
  return counts;
}

/** The most frequent first. */
export function countByCode(reports: readonly FileReport[]): [Code, number][] {
  const counts = new Map<Code, number>();
  for (const { diagnostics } of reports) {
    for (const { code } of errorsOf(diagnostics)) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  return [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
}

export function exitStatus(reports: readonly FileReport[]): number {
  const codes = new Set(countByCode(reports).map(([code]) => code));
  const { rejected, undecided } = countByStatus(reports);
  if (codes.has("internal")) return 4;
  if (codes.has("io")) return 2;
  return rejected > 0 ? 1 : undecided > 0 ? 3 : 0;
}
