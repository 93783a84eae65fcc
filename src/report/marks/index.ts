/** A class's marks, in each format. */
import { stringify } from "csv-stringify/sync";
import type { Diagnostic } from "../../core/results.js";
import { type Marks, outcomes, tally } from "../../grade/marks.js";
import { countByStatus } from "../summary.js";
import type { Colours } from "../terminal.js";
import { formatGradescope } from "./gradescope.js";
import { formatMarksAsJunit } from "./junit.js";
import { formatTable, labelOf } from "./text.js";

export function formatMarks(all: readonly Marks[], format: string, colours: Colours): string {
  const formats: Record<string, () => string> = {
    text: () => formatTable(all, colours),
    json: () => formatJson(all),
    junit: () => formatMarksAsJunit(all),
    csv: () => formatCsv(all),
    gradescope: () => formatGradescope(all[0]),
  };
  return formats[format]();
}

function formatJson(all: readonly Marks[]): string {
  const plain = ({ excerpt: _excerpt, ...diagnostic }: Diagnostic): Diagnostic => diagnostic;
  const submissions = all.map(({ path, status, items, diagnostics }) => ({
    path,
    status,
    items: items.map((item) => ({ ...item, diagnostic: item.diagnostic && plain(item.diagnostic) })),
    diagnostics: diagnostics.map(plain),
  }));
  return `${JSON.stringify({ version: 1, submissions, summary: countByStatus(all) }, undefined, 2)}\n`;
}

/** A row for each submission, as a gradebook has. */
function formatCsv(all: readonly Marks[]): string {
  const header = ["submission", "status", ...outcomes, "total", ...all[0].items.map(labelOf)];
  const rows = all.map(({ path, status, items }) => {
    return [path, status, ...Object.values(tally(items)), items.length, ...items.map(({ outcome }) => outcome)];
  });
  // A spreadsheet may split at a semicolon or a tab too, and what follows one could be a formula.
  return stringify([header, ...rows], { escape_formulas: true, quoted_match: /[;\t\r]|^\s/ });
}
