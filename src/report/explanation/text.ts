/** An explanation for a terminal, fitted to its width. */
import type { Derivation, Explanation, Finding, Marked, Section } from "../../explain/explanation.js";
import { displayWidth, printable, type Terminal } from "../terminal.js";
import { formatDiagnostic } from "../text.js";
import {
  type Block,
  blocksOf,
  equationText,
  leftOut,
  looseDiagnostics,
  type Row,
  stepText,
  titleOf,
} from "./blocks.js";

const narrowest = 20;

/** Breaks at spaces, or anywhere in a word that is too long. Each line comes with its offset in `text`. */
function wrap(text: string, width: number): { text: string; offset: number }[] {
  const room = Math.max(width, narrowest);
  const lines = [];
  for (let offset = 0; offset < text.length || lines.length === 0; ) {
    let [end, used] = [offset, 0];
    for (const char of text.slice(offset, offset + 2 * room + 2)) {
      used += displayWidth(char);
      if (used > room) break;
      end += char.length;
    }
    const space = end < text.length ? lastBreak(text, offset, end) : -1;
    if (space > offset) end = space;
    lines.push({ text: text.slice(offset, end).trimEnd(), offset });
    for (offset = end; text[offset] === " "; ) offset++;
  }
  return lines;
}

/** Code between backquotes is kept on one line if it can be, so that it can be copied. */
function lastBreak(text: string, from: number, to: number): number {
  const space = text.lastIndexOf(" ", to);
  const isInCode = text.slice(0, Math.max(space, 0)).split("`").length % 2 === 0;
  const beforeCode = isInCode ? text.lastIndexOf(" ", text.lastIndexOf("`", space)) : -1;
  return beforeCode > from ? beforeCode : space;
}

class Page {
  readonly lines: string[] = [];

  constructor(private readonly terminal: Terminal) {}

  /** The first line starts with `lead`, and the others with `hang`, which is as wide. */
  put(
    lead: string,
    text: string,
    paint: (line: string) => string = String,
    hang: string = " ".repeat(lead.length),
    paintLead = paint,
  ): void {
    wrap(printable(text), this.terminal.width - hang.length).forEach((line, i) => {
      this.lines.push((i === 0 ? paintLead(lead) : this.terminal.colours.dim(hang)) + paint(line.text));
    });
  }

  section(section: Section, solver: string): void {
    const { colours } = this.terminal;
    this.put("", `${section.name} (line ${section.place.line})`, (line) => colours.bold(colours.underline(line)));
    if (section.findings.length === 0) this.put("  ", "It needs no evidence: its types agree as they stand.");
    for (const finding of section.findings) this.finding(finding);
    if (section.omittedFindings > 0)
      this.put("  ", `… ${leftOut(section.omittedFindings, "finding")}; name a line to see it.`);
    if (section.steps.length > 0) this.steps(section, solver);
    this.lines.push("");
  }

  private finding(finding: Finding): void {
    const { colours } = this.terminal;
    const { line, column } = finding.place;
    const tint =
      finding.kind === "proof" ? colours.green : finding.diagnostic.severity === "error" ? colours.red : colours.yellow;
    this.lines.push("");
    this.put(`  ${line}:${column} `, titleOf(finding), tint, undefined, colours.bold);
    const excerpt = finding.kind === "proof" ? undefined : finding.diagnostic.excerpt;
    if (excerpt)
      this.marked(
        "    | ",
        [
          excerpt.text.slice(0, excerpt.from),
          excerpt.text.slice(excerpt.from, excerpt.to),
          excerpt.text.slice(excerpt.to),
        ],
        true,
      );
    for (const block of blocksOf(finding)) this.block(block);
  }

  private block(block: Block): void {
    const { colours } = this.terminal;
    if (block.tag === "heading") this.put("    ", `${block.text}:`, colours.bold);
    else if (block.tag === "prose") this.put("    ", block.text);
    else if (block.tag === "rows") this.rows(block.rows);
    else if (block.tag === "tree") this.tree(block.derivation, "      ", "      ");
    else this.put("      ", block.text, block.tag === "advice" ? colours.green : colours.cyan);
  }

  /** Without colour, carets mark the part if `needsCarets`. */
  private marked(lead: string, pieces: Marked, needsCarets: boolean): void {
    const { colours, width } = this.terminal;
    const [before, part, after] = pieces.map(printable);
    wrap(before + part + after, width - lead.length).forEach(({ text, offset }, i) => {
      const [from, to] = [before.length, before.length + part.length].map((at) =>
        Math.max(0, Math.min(text.length, at - offset)),
      );
      const indent = " ".repeat(lead.length);
      this.lines.push(
        colours.dim(i === 0 ? lead : indent) +
          text.slice(0, from) +
          colours.yellow(colours.underline(text.slice(from, to))) +
          text.slice(to),
      );
      if (needsCarets && to > from && !colours.isColorSupported) {
        this.lines.push(
          indent + " ".repeat(displayWidth(text.slice(0, from))) + "^".repeat(displayWidth(text.slice(from, to))),
        );
      }
    });
  }

  private rows(rows: readonly Row[]): void {
    const { colours, width } = this.terminal;
    const labelWidth = Math.max(...rows.map(({ label }) => label.length));
    const widthOf = (text: string): number => displayWidth(printable(text));
    const column = 7 + labelWidth + Math.max(...rows.map(({ code }) => widthOf(code.join(""))));
    const fitsBeside = rows.every(({ remark = "" }) => column + 3 + widthOf(remark) <= width);
    for (const { label, code, remark } of rows) {
      const lead = `      ${label.padEnd(labelWidth)}${labelWidth > 0 ? " " : ""}`;
      this.marked(lead, code, !label.startsWith("~"));
      if (remark && fitsBeside)
        this.lines[this.lines.length - 1] +=
          " ".repeat(column + 3 - lead.length - widthOf(code.join(""))) + colours.dim(printable(remark));
      else if (remark) this.put(" ".repeat(lead.length + 4), remark, colours.dim);
    }
  }

  private tree(derivation: Derivation, lead: string, indent: string): void {
    const { colours, width } = this.terminal;
    const { rule, coercion, premises, omitted } = derivation;
    const hasChildren = premises.length > 0 || omitted > 0;
    const text = `${coercion === undefined ? "" : `${coercion} : `}${equationText(derivation)}`;
    const hang = (indent + (hasChildren ? "│" : "")).padEnd(lead.length + rule.length + 1);
    this.put(`${lead}${rule} `, text, String, hang, () => `${colours.dim(lead)}${colours.magenta(rule)} `);
    // A deep tree would leave no room for its text, so its top starts again at the margin.
    const base = indent.length > width / 2 ? "      ⋮" : indent;
    premises.forEach((premise, i) => {
      const isLast = i === premises.length - 1 && omitted === 0;
      this.tree(premise, base + (isLast ? "└─" : "├─"), base + (isLast ? "  " : "│ "));
    });
    if (omitted > 0) this.put(`${base}└─`, `… ${leftOut(omitted, "judgement")}`, colours.dim);
  }

  private steps({ steps, omittedSteps }: Section, solver: string): void {
    const { colours } = this.terminal;
    const ruleWidth = Math.max(...steps.map(({ rule }) => rule.length));
    this.lines.push("");
    this.put("  ", `The steps of the solver (${solver === "both" ? "normalise" : solver}):`, colours.bold);
    steps.forEach((step, i) => {
      if (step.phase !== steps[i - 1]?.phase) this.put("    ", `on the ${step.phase}`, colours.dim);
      const lead = `    ${String(i + 1).padStart(3)} ${step.rule.padEnd(ruleWidth)} `;
      this.put(lead, stepText(step), String, " ".repeat(lead.length), colours.magenta);
      if (step.evidence) this.put(" ".repeat(lead.length + 2), `by ${step.evidence}`, colours.dim);
    });
    if (omittedSteps > 0) this.put("    ", `… ${leftOut(omittedSteps, "step")}.`);
  }
}

export function explanationText(explanation: Explanation, terminal: Terminal): string {
  const { path, sections, omittedSections } = explanation;
  const page = new Page(terminal);
  for (const section of sections) page.section(section, explanation.solver);
  if (omittedSections > 0) page.put("", `… ${leftOut(omittedSections, "declaration")}; name one to see it.`);
  const loose = looseDiagnostics(explanation).map((each) => formatDiagnostic(path, each, terminal.colours));
  if (sections.length + loose.length === 0) page.put("", `${path} needs no evidence.`);
  return loose.join("") + page.lines.map((line) => `${line.trimEnd()}\n`).join("");
}
