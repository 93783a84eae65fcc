/** The report for people. */
import { count } from "../core/problem.js";
import {
  type Diagnostic,
  type Excerpt,
  errorsOf,
  type FileReport,
  type QueryResult,
  type Status,
  statuses,
} from "../core/results.js";
import { shortenNames } from "../core/shorten.js";
import { countByCode, countByStatus, summaryOfCore } from "./summary.js";
import { type Colours, displayWidth, printable } from "./terminal.js";

export interface TextStyle {
  readonly colours: Colours;
  /** Only errors, and nothing about files that are ok. */
  readonly quiet: boolean;
  /** The files carry `-- expect:` marks, so only what differs from them is of interest. */
  readonly expecting: boolean;
}

const longestEvidence = 2000;

type Tint = (text: string) => string;

export function paint(colours: Colours, status: Status): Tint {
  return status === "ok" ? colours.green : status === "undecided" ? colours.yellow : colours.red;
}

function placeOf(path: string, { file, span }: Pick<Diagnostic, "file" | "span">): string {
  return printable(`${file ?? path}${span ? `:${span.line}:${span.column}` : ""}`);
}

/** The lines under a diagnostic's headline. */
class Body {
  readonly lines: string[] = [];

  constructor(
    private readonly colours: Colours,
    private readonly marginWidth: number,
  ) {}

  note(text: string): void {
    this.lines.push(`${this.margin("", "=")} ${printable(text)}`);
  }

  excerpt(line: number | undefined, { text, from, to }: Excerpt, mark: string, tint: Tint, label = ""): void {
    const [before, marked] = [text.slice(0, from), text.slice(from, to)].map(printable);
    const underline = " ".repeat(displayWidth(before)) + tint(mark.repeat(Math.max(1, displayWidth(marked))) + label);
    this.lines.push(
      `${this.margin(String(line ?? ""), "|")} ${printable(text)}`,
      `${this.margin("", "|")} ${underline}`,
    );
  }

  private margin(line: string, sign: string): string {
    return this.colours.dim(` ${line.padStart(this.marginWidth)} ${sign}`);
  }
}

export function formatDiagnostic(path: string, diagnostic: Diagnostic, colours: Colours): string {
  const {
    code,
    rule,
    severity,
    span,
    excerpt,
    jsonPath,
    fc,
    declaration,
    related = [],
    fix,
    fixedExcerpt,
  } = diagnostic;
  const tint = severity === "error" ? colours.red : colours.yellow;
  const [headline, ...notes] = diagnostic.message.split("\n");
  const body = new Body(
    colours,
    Math.max(...[diagnostic, ...related].map((each) => String(each.span?.line ?? "").length)),
  );
  if (span && excerpt) body.excerpt(span.line, excerpt, "^", tint);
  if (jsonPath) body.note(`${fc && declaration ? `in \`${declaration}\`, ` : ""}at ${jsonPath}`);
  if (fc) body.excerpt(undefined, fc, "^", tint);
  for (const other of related) {
    const [label, isNear] = [` ${printable(other.label)}`, other.file === diagnostic.file];
    if (other.fc) body.excerpt(undefined, other.fc, "-", colours.cyan, label);
    else if (other.excerpt && isNear) body.excerpt(other.span.line, other.excerpt, "-", colours.cyan, label);
    else {
      body.note(`${placeOf(path, other)}: ${other.label}`);
      if (other.excerpt) body.excerpt(other.span.line, other.excerpt, "-", colours.cyan);
    }
  }
  for (const note of notes) body.note(note);
  if (fix && fixedExcerpt) body.excerpt(fix.edits[0].span.line, fixedExcerpt, "~", colours.green);
  const label = `${severity} [${code}${rule ? `, ${rule}` : ""}]`;
  const first = `${colours.bold(placeOf(path, diagnostic))}: ${tint(label)}: ${printable(headline)}`;
  return `${[first, ...body.lines].join("\n")}\n`;
}

function formatQuery({ name, verdict, substitution, evidence, residual }: QueryResult, colours: Colours): string {
  const shortened = (text: string): string =>
    text.length > longestEvidence
      ? `${text.slice(0, longestEvidence)}… (${text.length} characters; \`elab\` prints it whole)`
      : text;
  const details = [
    ...Object.entries(substitution).map(([unknown, type]) => shortenNames(`?${unknown} := ${type}`)),
    ...evidence.map((coercion) => shortenNames(`by ${shortened(coercion)}`)),
    ...residual.map((equation) => shortenNames(`left over: ${equation}`)),
  ];
  const tint = verdict === "proved" ? colours.green : verdict === "gave-up" ? colours.yellow : colours.red;
  return `query ${printable(shortenNames(name))}: ${tint(verdict)}\n${details.map((line) => `  ${printable(line)}\n`).join("")}`;
}

export function formatFile(report: FileReport, { colours, quiet, expecting }: TextStyle): string {
  const { path, status, diagnostics, queries, coercionsVerified, core, fixed } = report;
  const errors = errorsOf(diagnostics);
  const shown = quiet || expecting ? errors : diagnostics;
  const text = shown.map((diagnostic) => formatDiagnostic(path, diagnostic, colours));
  if (quiet) return text.join("");
  if (!expecting) for (const query of queries) text.push(formatQuery(query, colours));
  const foreseen = diagnostics.filter(({ severity }) => severity === "note").length;
  const facts = [
    ...(fixed ? [`${count(fixed, "error")} fixed`] : []),
    ...(errors.length > 0 ? [count(errors.length, "error")] : []),
    ...(foreseen > 0 ? [count(foreseen, "expected error")] : []),
    `Lint verified ${core ? `${core.verified} of ${count(core.bindings, "binding")} and ` : ""}${count(coercionsVerified, "coercion")}`,
  ];
  return `${text.join("")}${printable(path)}: ${paint(colours, status)(status)} (${facts.join(", ")})\n`;
}

export function formatSummary(reports: readonly FileReport[], { colours, quiet }: TextStyle): string {
  if (quiet && reports.every(({ status }) => status === "ok")) return "";
  return (reports.length < 2 ? "" : summaryOfFiles(reports, colours)) + summaryOfBindings(reports);
}

function summaryOfBindings(reports: readonly FileReport[]): string {
  const core = summaryOfCore(reports);
  if (!core) return "";
  const { bindings, verified, unsupported, unsupportedBy } = core;
  const refused = bindings - verified - unsupported;
  const counts = `${verified} verified, ${unsupported} unsupported${refused > 0 ? `, ${refused} refused` : ""}`;
  const causes = Object.entries(unsupportedBy).map(([construct, n]) => `  ${n} for ${construct}\n`);
  return `${count(bindings, "binding")}: ${counts}\n${causes.join("")}`;
}

function summaryOfFiles(reports: readonly FileReport[], colours: Colours): string {
  const counts = countByStatus(reports);
  const byStatus = statuses
    .filter((status) => counts[status] > 0)
    .map((status) => paint(colours, status)(`${counts[status]} ${status}`));
  const byCode = countByCode(reports).map(([code, n]) => `${n} ${code}`);
  const verified = reports.reduce((sum, report) => sum + report.coercionsVerified, 0);
  const first = `\n${count(reports.length, "file")}: ${byStatus.join(", ")}; Lint verified ${count(verified, "coercion")}\n`;
  return byCode.length > 0 ? `${first}errors: ${byCode.join(", ")}\n` : first;
}
