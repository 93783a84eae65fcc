/** The page's style and behaviour. Neither contains anything from the user's program. */

export const style = `
:root { color-scheme: light dark; --page: #f3f4f6; --pane: #fff; --ink: #1d2330; --quiet: #5b6472; --line: #d5d9e0;
  --proved: #17693a; --error: #b3261e; --warning: #8a5a00; --rule: #5b3db5; --chosen: #dde9ff; --mark: #ffe9a3; --focus: #1a5fd0; }
@media (prefers-color-scheme: dark) { :root { --page: #12151b; --pane: #1b1f28; --ink: #e3e7ee; --quiet: #9aa4b4; --line: #333a48;
  --proved: #6fd598; --error: #ff8f87; --warning: #f0c05a; --rule: #c0abff; --chosen: #26385a; --mark: #5c4a12; --focus: #8ab8ff; } }
* { box-sizing: border-box; }
body { margin: 0; padding: 12px 16px 16px; height: 100vh; display: flex; flex-direction: column; gap: 8px;
  background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
code, pre, .explicit { font: 13px/1.65 ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; font-variant-ligatures: none; }
code { overflow-wrap: anywhere; }
h1 { display: inline; overflow-wrap: anywhere; font-size: 18px; }
h2 { margin: 0 0 4px; font-size: 12px; letter-spacing: .06em; text-transform: uppercase; color: var(--quiet); }
h3 { margin: 0; font-size: 15px; } h3 code { font-weight: 600; } h3 .quiet { font-weight: 400; }
h3 ~ h3 { margin-top: 20px; }
h4 { margin: 12px 0 2px; font-size: 13px; }
p { margin: 2px 0; font-size: 14px; }
header > .quiet { font-size: 13px; }
main { flex: 1; min-height: 0; display: grid; gap: 12px 16px; grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr) minmax(0, 1fr); }
section { display: flex; flex-direction: column; min-width: 0; }
.pane { flex: 1; min-height: 0; overflow: auto; position: relative; padding: 10px 14px; background: var(--pane); border: 1px solid var(--line); border-radius: 8px; }
.errors { flex: none; margin: 0; padding: 0; max-height: 22vh; overflow: auto; list-style: none; font-size: 14px; color: var(--error); }
.errors li { padding: 1px 0; } .errors a { color: var(--focus); white-space: nowrap; }
.source { display: flex; gap: 14px; align-items: flex-start; } .source pre { margin: 0; }
.gutter { text-align: right; color: var(--quiet); user-select: none; }
.explicit div { margin: 0 -6px 4px; padding: 0 6px; white-space: pre-wrap; border-radius: 4px; }
.quiet, th { color: var(--quiet); }
.proved, .ok, .advice { --tone: var(--proved); } .error, .rejected { --tone: var(--error); } .warning, .undecided { --tone: var(--warning); }
h3, .advice { color: var(--tone); }
.badge { margin: 0 8px; padding: 1px 10px; border: 1px solid; border-radius: 12px; font-size: 13px; color: var(--tone); }
.notice { color: var(--warning); }
.site { cursor: pointer; border-bottom: 2px solid var(--tone); border-radius: 3px 3px 0 0; }
.site.error { border-bottom-style: dashed; } .site .site { border-bottom-style: double; border-bottom-width: 4px; }
.site:hover, .chosen { background: var(--chosen); }
:focus-visible { outline: 2px solid var(--focus); outline-offset: 1px; }
mark { background: var(--mark); color: inherit; border-radius: 3px; }
table { border-collapse: collapse; } th, td { padding: 0 12px 0 0; vertical-align: baseline; font-size: 13px; }
th { font-weight: 400; text-align: right; white-space: nowrap; } li th { min-width: 72px; }
.rule { color: var(--rule); font-weight: 600; font-size: 13px; } .coercion { color: var(--quiet); }
summary { cursor: pointer; } .leaf { padding-left: 15px; }
.premises { margin-left: 5px; padding-left: 12px; border-left: 1px solid var(--line); }
button { font: inherit; color: inherit; cursor: pointer; }
.controls { position: sticky; top: -10px; margin: -10px 0 0; padding: 10px 0 6px; background: var(--pane); font-size: 13px; }
.controls button { padding: 2px 10px; background: var(--page); border: 1px solid var(--line); border-radius: 6px; }
.controls output { margin-left: 8px; color: var(--quiet); }
ol { margin: 0; padding-left: 36px; } li { padding: 1px 8px; border-radius: 6px; } li::marker { color: var(--quiet); font-size: 13px; }
li > button { padding: 0; border: 0; background: none; font-size: 13px; }
.reduction { grid-template: fit-content(25%) minmax(0, 1fr) / minmax(0, 1fr); } .reduction section { min-height: 0; }
.reduction .pane { flex: auto; } .reduction code { white-space: pre-wrap; } .reduction ol { padding-left: 52px; }
.steps li:not(.chosen) table { opacity: .75; }
@media (max-width: 800px) {
  body { height: auto; padding: 10px; } main { display: flex; flex-direction: column; }
  .pane { flex: none; max-height: 70vh; padding: 8px 10px; } .source { max-height: 45vh; gap: 8px; }
  [aria-labelledby="explicit"] { order: 1; }
  td.quiet { display: block; } td.quiet:empty { display: none; } article tr { display: grid; grid-template-columns: auto 1fr; } article td.quiet { grid-column: 2; }
  .premises { margin-left: 2px; padding-left: 6px; }
}
`;

/** It also serves steps that are put into the page later. */
export const stepperScript = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function reveal(element) {
  const pane = element.closest(".pane");
  const top = element.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  const left = element.getBoundingClientRect().left - pane.getBoundingClientRect().left;
  if (left < 0 || left + 40 > pane.clientWidth) pane.scrollLeft += left - pane.clientWidth / 2;
  if (top < 48 || top + Math.min(element.offsetHeight, 120) > pane.clientHeight) pane.scrollTop += top - 56;
}

function walk(steps, move) {
  const items = all("li", steps);
  if (items.length === 0) return;
  const index = Math.max(0, Math.min(items.length - 1, move(items.findIndex((item) => item.classList.contains("chosen")))));
  items.forEach((item, i) => item.classList.toggle("chosen", i === index));
  steps.querySelector("output").textContent = "step " + (index + 1) + " of " + items.length;
  reveal(items[index]);
}

document.addEventListener("click", ({ target }) => {
  const [steps, button] = [target.closest(".steps"), target.closest("button")];
  if (!steps || !button) return;
  walk(steps, (i) => (button.dataset.move ? i + Number(button.dataset.move) : all("li > button", steps).indexOf(button)));
});

document.addEventListener("keydown", ({ key, target, altKey, metaKey }) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[key];
  const steps = move && all(".steps").find((each) => each.offsetParent);
  if (steps && !altKey && !metaKey && !target.closest("input, select, [contenteditable]")) walk(steps, (i) => i + move);
});
`;

export const script = `${stepperScript}
function choose(site) {
  const panel = document.getElementById(site.getAttribute("aria-controls"));
  for (const each of all(".site")) {
    each.classList.toggle("chosen", each === site);
    each.setAttribute("aria-pressed", each === site);
  }
  for (const each of all("article")) each.hidden = each !== panel;
  for (const each of all(".steps")) each.hidden = each.dataset.section !== panel.dataset.section;
  for (const each of all(".explicit div")) {
    if (each.classList.toggle("chosen", each.dataset.line === panel.dataset.line)) reveal(each);
  }
  panel.parentElement.scrollTop = 0;
  reveal(site);
}

for (const site of all(".site")) {
  const activate = (event) => {
    if (event.type === "keydown" && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    choose(site);
  };
  site.addEventListener("click", activate);
  site.addEventListener("keydown", activate);
}

for (const link of all(".errors a")) {
  link.onclick = (event) => {
    event.preventDefault();
    choose(document.querySelector('[aria-controls="' + link.hash.slice(1) + '"]'));
    document.getElementById("evidence").parentElement.scrollIntoView({ block: "nearest" });
  };
}

for (const steps of all(".steps[data-section]")) steps.hidden = true;
const first = document.querySelector(".site.error") ?? document.querySelector(".site");
if (first) choose(first);
`;
