/** The playground as one file. What comes from a user is escaped, or is JSON that only the script reads. */
import { style as sharedStyle, stepperScript } from "../report/explanation/html-assets.js";
import { escapeMarkup as text } from "../report/markup.js";
import type { Example, Setup } from "./setup.js";
import { style } from "./style.js";

/** What the build makes for the page. */
export interface Assets {
  readonly script: string;
  readonly worker: string;
  readonly notices: string;
  readonly examples: readonly Example[];
}

/** Without `<`, nothing in it can end its element. */
function data(id: string, value: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll("<", "\\u003c")}</script>`;
}

function menu(examples: readonly Example[]): string {
  const groups = new Map<string, string[]>();
  const inOrder = [...examples.entries()].sort(([, a], [, b]) => Number(a.name > b.name) - Number(a.name < b.name));
  for (const [i, { name }] of inOrder) {
    const folder = name.slice(0, Math.max(0, name.lastIndexOf("/")));
    if (!groups.has(folder)) groups.set(folder, []);
    groups.get(folder)?.push(`<option value="${i}">${text(name.slice(name.lastIndexOf("/") + 1))}</option>`);
  }
  return [...groups]
    .map(([folder, items]) =>
      folder ? `<optgroup label="${text(folder)}">${items.join("")}</optgroup>` : items.join(""),
    )
    .join("");
}

function folded(title: string, content: string): string {
  return `<details><summary>${text(title)}</summary><pre>\n${text(content.replace(/\r\n?/g, "\n"))}</pre></details>`;
}

function tab(id: string, label: string, isSelected = false): string {
  return `<button type="button" role="tab" aria-controls="${id}" aria-selected="${isSelected}">${label}</button>`;
}

/** `hashOf` gives a script's SHA-256 in base64. The browser runs no script but these, and loads nothing. */
export function playgroundHtml(setup: Setup, assets: Assets, hashOf: (script: string) => string): string {
  const scripts = [stepperScript, assets.script];
  const allowed = scripts.map((script) => `'sha256-${hashOf(script)}'`).join(" ");
  const preludes = (setup.options.preludes ?? []).map(({ path, text }) => folded(`Prelude: ${path}`, text));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src ${allowed}; worker-src blob:">
<title>fclint playground</title>
<link rel="icon" href="data:,">
<style>${sharedStyle}${style}</style>
</head>
<body>
<header>
<h1>fclint playground</h1>
<select id="examples" aria-label="Example"><option value="" disabled>Examples…</option>${menu(setup.examples)}</select>
<select id="language" aria-label="Language"><option value="fc">FC</option><option value="haskell">Haskell</option><option value="json">JSON</option></select>
<button type="button" id="link">Copy link</button>
<span id="notice" class="notice" role="status"></span>
<noscript class="notice">This page needs JavaScript.</noscript>
</header>
<main>
<section aria-label="Program" class="program">
<div class="verdict" role="status"><h2>Program</h2><span id="status" class="badge checking">checking</span><span id="detail" class="quiet"></span></div>
<div id="editor" class="pane"></div>
<ul id="problems" class="pane" aria-label="Problems"></ul>
<form id="controls">
<input id="expression" aria-label="Expression to evaluate" placeholder="main" title="An expression to evaluate" autocomplete="off" autocapitalize="off" spellcheck="false">
<button>Run</button><button type="button" id="step">Step</button><button type="button" id="stop" disabled>Stop</button>
</form>
</section>
<section aria-labelledby="explicit-title" class="at-cursor">
<h2 id="explicit-title">Explicit FC at the cursor</h2>
<div class="pane" tabindex="0"><div id="explicit" class="explicit"></div><div id="cursor"></div></div>
</section>
<section aria-label="Evidence and output" class="results">
<div role="tablist">${tab("proof", "Proof", true)}${tab("solver", "Solver's steps")}${tab("output", "Output")}</div>
<div id="proof" class="pane" role="tabpanel" aria-label="Proof" tabindex="0"></div>
<div id="solver" class="pane" role="tabpanel" aria-label="Solver's steps" tabindex="0" hidden></div>
<div id="output" class="pane reduction" role="tabpanel" aria-label="Output" tabindex="0" hidden><p class="quiet">Run prints a value. Step shows each reduction of the typed term.</p></div>
</section>
</main>
<footer>${preludes.join("")}${folded("Licences of the libraries in this page", assets.notices)}</footer>
${data("setup", setup)}
${data("worker", assets.worker)}
${scripts.map((script) => `<script>${script}</script>`).join("\n")}
</body>
</html>
`;
}
