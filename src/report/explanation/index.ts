import type { Explanation } from "../../explain/explanation.js";
import type { Terminal } from "../terminal.js";
import { explanationHtml } from "./html.js";
import { explanationLatex } from "./latex.js";
import { explanationText } from "./text.js";

export function formatExplanation(explanation: Explanation, format: string, terminal: Terminal): string {
  if (format === "html") return explanationHtml(explanation);
  if (format === "latex") return explanationLatex(explanation);
  if (format === "text") return explanationText(explanation, terminal);
  const { source: _source, explicit: _explicit, ...data } = explanation;
  return `${JSON.stringify(data, (key, value) => (key === "excerpt" ? undefined : value), 2)}\n`;
}
