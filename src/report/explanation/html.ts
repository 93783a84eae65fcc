/** An explanation as one self-contained page. All of it is written here; its script only chooses what is shown. */
import type { Place } from "../../core/results.js";
import type { Derivation, Explanation, Finding, Marked, Section } from "../../explain/explanation.js";
import { escapeMarkup as text } from "../markup.js";
import { type Block, blocksOf, diagnosticTitle, equationText, leftOut, looseDiagnostics, titleOf } from "./blocks.js";
import { page, prose, walkthrough } from "./html-page.js";
import { markedSource, type Site } from "./html-source.js";

/** Derivations start folded below this depth. */
const openDepth = 3;
const mostExplicitDeclarations = 2000;

const marked = ([before, part, after]: Marked): string =>
  `<code>${text(before)}${part && `<mark>${text(part)}</mark>`}${text(after)}</code>`;

function tree(derivation: Derivation, depth: number): string {
  const { rule, coercion, premises, omitted } = derivation;
  const proof = coercion === undefined ? "" : `<span class="coercion">${text(coercion)} :</span> `;
  const judgement = `<span class="rule">${rule}</span> <code>${proof}${text(equationText(derivation))}</code>`;
  if (premises.length + omitted === 0) return `<div class="leaf">${judgement}</div>`;
  const above =
    premises.map((premise) => tree(premise, depth + 1)).join("") +
    (omitted > 0 ? `<div class="leaf quiet">… ${leftOut(omitted, "judgement")}</div>` : "");
  return `<details${depth < openDepth ? " open" : ""}><summary>${judgement}</summary><div class="premises">${above}</div></details>`;
}

export function draw(block: Block): string {
  switch (block.tag) {
    case "heading":
      return `<h4>${prose(block.text)}</h4>`;
    case "prose":
    case "advice":
      return `<p class="${block.tag}">${prose(block.text)}</p>`;
    case "code":
      return `<p><code>${text(block.text)}</code></p>`;
    case "tree":
      return `<div class="derivation">${tree(block.derivation, 0)}</div>`;
    case "rows": {
      const rows = block.rows.map(
        ({ label, code, remark = "" }) =>
          `<tr><th>${text(label)}</th><td>${marked(code)}</td><td class="quiet">${prose(remark)}</td></tr>`,
      );
      return `<table>${rows.join("")}</table>`;
    }
  }
}

function toneOf(finding: Finding): string {
  return finding.kind === "proof" ? "proved" : finding.diagnostic.severity;
}

export function findingHtml(finding: Finding, declaration: string): string {
  const where = `<span class="quiet">${text(declaration)}, line ${finding.place.line}</span>`;
  return `<h3 class="${toneOf(finding)}">${where}<br>${prose(titleOf(finding))}</h3>${blocksOf(finding).map(draw).join("")}`;
}

export function stepper({ steps, omittedSteps }: Section, id = 0): string {
  const items = steps.map(({ phase, rule, before, after, evidence, binding }) => {
    const result =
      after &&
      (after.length > 0 ? after.map((each) => `<code>${text(each)}</code>`).join("<br>") : !binding && "nothing left");
    const facts = {
      before: before && `<code>${text(before)}</code>`,
      after: result,
      with: binding && `<code>${text(binding)}</code>`,
      evidence: evidence && `<code>${text(evidence)}</code>`,
    };
    const rows = Object.entries(facts).map(([label, value]) =>
      value ? `<tr><th>${label}</th><td>${value}</td></tr>` : "",
    );
    return `<button type="button"><span class="rule">${text(rule)}</span> <span class="quiet">on the ${phase}</span></button><table>${rows.join("")}</table>`;
  });
  const body = steps.length > 0 ? walkthrough(items) : '<p class="quiet">The solver was not needed.</p>';
  return `<div class="steps" data-section="${id}">${body}${omittedSteps > 0 ? `<p class="quiet">… ${leftOut(omittedSteps, "step")}.</p>` : ""}</div>`;
}

/** Findings at one place share a site in the source, and so a panel. */
function sitesOf(sections: readonly Section[]): (Site & { section: number; findings: Finding[] })[] {
  const sites = new Map<string, Site & { section: number; findings: Finding[] }>();
  const key = ({ line, column, endLine, endColumn }: Place): string => `${line} ${column} ${endLine} ${endColumn}`;
  sections.forEach(({ findings }, section) => {
    for (const finding of findings) {
      const site = sites.get(key(finding.place)) ?? {
        id: sites.size,
        place: finding.place,
        tone: toneOf(finding),
        label: titleOf(finding),
        section,
        findings: [],
      };
      sites.set(key(finding.place), site);
      site.findings.push(finding);
    }
  });
  return [...sites.values()];
}

export function explanationHtml(explanation: Explanation): string {
  const { path, status, solver, sections, omittedSections, source, explicit } = explanation;
  const sites = sitesOf(sections);
  const panels = sites.map(({ id, section, findings }) => {
    const { name, place } = sections[section];
    const articles = findings.map((finding) => findingHtml(finding, name));
    return `<article id="site-${id}" data-section="${section}" data-line="${place.line}">${articles.join("")}</article>`;
  });
  const errors = sites
    .filter(({ tone }) => tone === "error")
    .map(({ id, place, label }) => `<li><a href="#site-${id}">line ${place.line}</a> ${prose(label)}</li>`);
  const declarations = explicit
    .slice(0, mostExplicitDeclarations)
    .map(({ line, text: code }) => `<div data-line="${line ?? ""}">${text(code)}</div>`);
  const notices = [
    ...looseDiagnostics(explanation).map((diagnostic) => prose(diagnosticTitle(diagnostic))),
    ...(omittedSections > 0 ? [`${leftOut(omittedSections, "declaration")}; name one to see it.`] : []),
    ...sections.flatMap(({ name, omittedFindings }) =>
      omittedFindings > 0 ? [`In ${text(name)}, ${leftOut(omittedFindings, "finding")}.`] : [],
    ),
    ...(explicit.length > declarations.length
      ? [`Of the explicit program, ${leftOut(explicit.length - declarations.length, "declaration")}.`]
      : []),
  ];
  const help = "Choose an underlined place by clicking, or with Tab and Enter. The arrow keys walk through the steps.";
  const main = `${errors.length > 0 ? `<ul class="errors" aria-label="Errors">${errors.join("")}</ul>` : ""}
<main>
<section aria-labelledby="source"><h2 id="source">Source</h2><div class="pane source">${markedSource(source, sites)}</div></section>
<section aria-labelledby="explicit"><h2 id="explicit">Explicit FC</h2><div class="pane explicit" tabindex="0">${declarations.join("")}</div></section>
<section aria-labelledby="evidence"><h2 id="evidence">Evidence</h2><div class="pane" tabindex="0">${panels.join("\n") || '<p class="quiet">No evidence is needed here.</p>'}</div></section>
<section aria-labelledby="solver"><h2 id="solver">Steps of the solver (${text(solver)})</h2><div class="pane">${sections.map(stepper).join("\n")}</div></section>
</main>`;
  return page({ path, status, help, notices, main });
}
