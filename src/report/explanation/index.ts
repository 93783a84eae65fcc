import type { Explanation, Finding } from "../../explain/explanation.js";
import type { Terminal } from "../terminal.js";
import { explanationHtml } from "./html.js";
import { explanationLatex } from "./latex.js";
import { explanationText } from "./text.js";

export function formatExplanation(explanation: Explanation, format: string, terminal: Terminal): string {
  if (format === "html") return explanationHtml(errorsFirst(explanation));
  if (format === "latex") return explanationLatex(errorsFirst(explanation));
  if (format === "text") return explanationText(errorsFirst(explanation), terminal);
  const { source: _source, explicit: _explicit, ...data } = explanation;
  return `${JSON.stringify(data, (key, value) => (key === "excerpt" || key === "fixedExcerpt" ? undefined : value), 2)}\n`;
}

/** Errors, then warnings, then proofs; and otherwise in the order of the source. */
function errorsFirst(explanation: Explanation): Explanation {
  const rank = (finding: Finding | undefined): number =>
    !finding || finding.kind === "proof" ? 2 : finding.diagnostic.severity === "error" ? 0 : 1;
  const sections = explanation.sections
    .map((section) => ({ ...section, findings: section.findings.toSorted((a, b) => rank(a) - rank(b)) }))
    .sort((a, b) => rank(a.findings[0]) - rank(b.findings[0]));
  return { ...explanation, sections };
}
