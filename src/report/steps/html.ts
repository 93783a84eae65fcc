/** A typed reduction as one self-contained page, in the style of an explanation's. */
import { count } from "../../core/problem.js";
import { type Range, rules, type Start, type Step, type Trace } from "../../run/steps/trace.js";
import { diagnosticTitle } from "../explanation/blocks.js";
import { page, prose, walkthrough } from "../explanation/html-page.js";
import { escapeMarkup as text } from "../markup.js";

const code = (written: string): string => `<code>${text(written)}</code>`;
const marked = (whole: string, [start, end]: Range): string =>
  `<code>${text(whole.slice(0, start))}<mark>${text(whole.slice(start, end))}</mark>${text(whole.slice(end))}</code>`;

function table(rows: readonly (readonly [label: string, value: string | undefined])[]): string {
  return `<table>${rows.map(([label, value]) => (value ? `<tr><th>${label}</th><td>${value}</td></tr>` : "")).join("")}</table>`;
}

function item({ rule, binding, before, redex, after, reduct, type, shared, written }: Step): string {
  const facts = table([
    ["in", binding && code(binding)],
    ["before", marked(before, redex)],
    ["after", marked(after, reduct)],
    ...shared.map((bind) => ["where", code(bind)] as const),
    ["writes", written && code(JSON.stringify(written))],
    ["Lint finds", code(type)],
  ]);
  return `<button type="button"><span class="rule">${rule}</span> <span class="quiet">${rules[rule]}</span></button>${facts}`;
}

export function reductionViews(
  { steps, output }: Trace,
  { name, type, term }: Start,
): { summary: string; list: string } {
  const summary = table([
    ["reduces", code(`${name} :: ${type}`)],
    ["from", code(term)],
    ["prints", output && code(output.trimEnd())],
  ]);
  const list = steps.length > 0 ? walkthrough(steps.map(item)) : "<p>It is a value already.</p>";
  return { summary, list: `<div class="steps">${list}</div>` };
}

export function stepsHtml(trace: Trace, start: Start): string {
  const { path, status, diagnostics, steps } = trace;
  const { summary, list } = reductionViews(trace, start);
  return page({
    path,
    status,
    help: "The arrow keys walk through the steps. After each, Lint has checked that the type is kept.",
    notices: diagnostics.map((diagnostic) => prose(diagnosticTitle(diagnostic))),
    main: `<main class="reduction">
<section aria-labelledby="term"><h2 id="term">Term</h2><div class="pane" tabindex="0">${summary}</div></section>
<section aria-labelledby="steps"><h2 id="steps">${count(steps.length, "step")}</h2><div class="pane">${list}</div></section>
</main>`,
  });
}
