import type { Code } from "../core/problem.js";
import { type CoreCounts, errorsOf, type FileReport, type Status } from "../core/results.js";

type Judged = Pick<FileReport, "status" | "diagnostics" | "core">;

export function countByStatus(reports: readonly Judged[]): Record<Status, number> {
  const counts = { ok: 0, rejected: 0, undecided: 0, error: 0 };
  for (const { status } of reports) counts[status]++;
  return counts;
}

/** The most frequent first. */
function tally<Item extends string>(items: readonly Item[]): [Item, number][] {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
}

export function countByCode(reports: readonly Judged[]): [Code, number][] {
  return tally(reports.flatMap(({ diagnostics }) => errorsOf(diagnostics).map(({ code }) => code)));
}

export interface CoreSummary extends CoreCounts {
  readonly unsupportedBy: Readonly<Record<string, number>>;
}

/** There is one only if some report is on GHC's Core. */
export function summaryOfCore(reports: readonly Judged[]): CoreSummary | undefined {
  const all = reports.flatMap(({ core }) => core ?? []);
  if (all.length === 0) return undefined;
  const total = (field: keyof CoreCounts): number => all.reduce((sum, counts) => sum + counts[field], 0);
  const causes = reports.flatMap(({ diagnostics }) => diagnostics.flatMap(({ construct }) => construct ?? []));
  return {
    bindings: total("bindings"),
    verified: total("verified"),
    unsupported: total("unsupported"),
    unsupportedBy: Object.fromEntries(tally(causes)),
  };
}

export function exitStatus(reports: readonly Judged[]): number {
  const codes = new Set(countByCode(reports).map(([code]) => code));
  const { rejected, undecided } = countByStatus(reports);
  if (codes.has("internal")) return 4;
  if (codes.has("io")) return 2;
  return rejected > 0 ? 1 : undecided > 0 ? 3 : 0;
}
