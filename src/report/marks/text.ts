/** Marks for people. */
import { count } from "../../core/problem.js";
import { type Diagnostic, statuses } from "../../core/results.js";
import { shortenNames } from "../../core/shorten.js";
import { describe, type Item, type Mark, type Marks, outcomes, tally } from "../../grade/marks.js";
import { countByStatus } from "../summary.js";
import { type Colours, displayWidth, printable } from "../terminal.js";
import { formatDiagnostic, paint } from "../text.js";

export function labelOf({ kind, name }: Item): string {
  return kind === "definition" ? name : `${kind} ${name}`;
}

const indented = (text: string): string => text.replace(/^(?=.)/gm, "    ");

/** The values of a test that has not passed, and the error that cost it. */
export function formatLoss({ expected, actual, diagnostic }: Mark, colours: Colours): string {
  const value = (label: string, text?: string): string => (text === undefined ? "" : `${label} ${printable(text)}\n`);
  return (
    value("expected:", expected) +
    value("actual:  ", actual) +
    (diagnostic ? formatDiagnostic("", diagnostic, colours) : "")
  );
}

/** So that one submission cannot bury the rest of a class's report. */
const mostOtherErrors = 20;

/** The first errors of a submission that no item has been charged with, and how many more there are. */
export function otherErrors({ items, diagnostics }: Marks): { shown: Diagnostic[]; more: number } {
  const charged = new Set(items.flatMap(({ diagnostic }) => (diagnostic ? describe(diagnostic) : [])));
  const all = diagnostics.filter((each) => !charged.has(describe(each)));
  return { shown: all.slice(0, mostOtherErrors), more: Math.max(0, all.length - mostOtherErrors) };
}

export function formatOtherErrors(marks: Marks, colours: Colours): string {
  const { shown, more } = otherErrors(marks);
  const rest = more > 0 ? `and ${more} more, which \`--format json\` lists\n` : "";
  return shown.map((each) => formatDiagnostic("", each, colours)).join("") + rest;
}

/** Items that were lost in the same way are listed together. */
export function formatLosses(marks: Marks, colours: Colours): string {
  if (marks.status === "ok") return "";
  const groups = new Map<string, Mark[]>();
  for (const item of marks.items.filter(({ outcome }) => outcome !== "passed")) {
    const details = formatLoss(item, colours);
    if (!groups.has(details)) groups.set(details, []);
    groups.get(details)?.push(item);
  }
  const sections = [...groups].map(([details, items]) => {
    const { outcome } = items[0];
    const labels = items.map((item) => printable(shortenNames(labelOf(item)))).join(", ");
    return `  ${(outcome === "failed" ? colours.red : colours.yellow)(outcome)}: ${labels}\n${indented(details)}`;
  });
  const others = formatOtherErrors(marks, colours);
  if (others) sections.push(`  other errors:\n${indented(others)}`);
  return `${colours.bold(printable(marks.path))}\n${sections.join("")}\n`;
}

export function formatTable(all: readonly Marks[], colours: Colours): string {
  const heading = "submission";
  const width = all.reduce((most, { path }) => Math.max(most, displayWidth(printable(path))), heading.length);
  const row = (name: string, counts: readonly string[], status: string): string =>
    [name + " ".repeat(width - displayWidth(name)), ...counts, status].join("  ");
  const rows = all.map(({ path, status, items }) => {
    const counts = tally(items);
    const cells = outcomes.map((outcome) => `${counts[outcome]}`.padStart(outcome.length));
    return row(printable(path), cells, paint(colours, status)(status));
  });
  const counts = countByStatus(all);
  const byStatus = statuses.filter((status) => counts[status] > 0).map((status) => `${counts[status]} ${status}`);
  const summary = `${count(all.length, "submission")}, marked on ${count(all[0].items.length, "item")}: ${byStatus.join(", ")}`;
  return `${[colours.bold(row(heading, outcomes, "status")), ...rows, "", summary].join("\n")}\n`;
}
