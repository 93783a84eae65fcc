/** What the playground adds to the style of an explanation's page. */
export const style = `
:root { --keyword: #7a2fb0; --type: #0b6477; --literal: #8a4b00; --evidence: #b0265a; }
@media (prefers-color-scheme: dark) { :root { --keyword: #d3a8ff; --type: #6fd0e3; --literal: #f0b56e; --evidence: #ff9ec0; } }
[hidden] { display: none !important; }
body { padding-bottom: 8px; }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; }
h1 { margin: 0 8px 0 0; }
#notice { font-size: 13px; }
select, input, header button, #controls button, .action { padding: 3px 10px; font: inherit; font-size: 14px; color: inherit;
  background: var(--pane); border: 1px solid var(--line); border-radius: 6px; }
#examples { max-width: 240px; }
button:disabled { opacity: .45; cursor: default; }
main { grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr) minmax(0, 1fr); }
section { min-height: 0; }
.program { grid-row: span 2; }
.verdict, .at-cursor h2 { display: flex; align-items: center; min-height: 24px; margin: 0 0 4px; font-size: 13px; }
.verdict h2 { margin: 0; } .at-cursor h2 { font-size: 12px; }
.checking { --tone: var(--quiet); }
#editor { padding: 0; overflow: visible; }
#problems { flex: none; max-height: 32%; margin: 8px 0 0; list-style: none; } #problems:empty { display: none; }
#problems li { display: flex; align-items: baseline; gap: 10px; padding: 2px 0; }
#problems li > div { min-width: 0; }
#problems, .message { font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
.message > :first-child { color: var(--tone); }
.line { padding: 0; border: 0; background: none; color: var(--focus); text-decoration: underline; white-space: nowrap; }
.action { margin: 4px 6px 2px 0; text-align: left; color: var(--proved); border-color: currentColor; }
#controls { display: flex; gap: 6px; margin-top: 8px; }
#expression { flex: 1; min-width: 0; font-family: ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; }
#explicit p { font: 14px/1.5 system-ui, sans-serif; } .explicit div { overflow-wrap: anywhere; }
#cursor:not(:empty) { margin-top: 8px; padding-top: 6px; border-top: 1px solid var(--line); }
.hover code, .printed { white-space: pre-wrap; overflow-wrap: anywhere; } .printed { margin: 0; }
#output .controls { margin-top: 0; } #proof .action { margin: 0 6px 8px 0; }
::placeholder { color: var(--quiet); }
.hover h4 { margin-top: 6px; } .hover th { padding: 0; }
[role=tablist] { display: flex; gap: 16px; margin-bottom: 4px; }
[role=tab] { padding: 0 0 1px; border: 0; border-bottom: 2px solid transparent; background: none; font-size: 12px; font-weight: 700;
  letter-spacing: .06em; text-transform: uppercase; color: var(--quiet); }
[role=tab][aria-selected=true] { color: var(--ink); border-color: var(--focus); }
footer { max-height: 40vh; overflow: auto; flex: none; font-size: 12px; color: var(--quiet); }
footer pre { white-space: pre-wrap; overflow-wrap: anywhere; color: var(--ink); }

#editor .cm-editor { height: 100%; border-radius: 8px; }
#editor:focus-within { border-color: var(--focus); } #editor .cm-focused { outline: none; }
#editor .cm-scroller { border-radius: 8px; font: 13px/1.65 ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; font-variant-ligatures: none; }
#editor .cm-content { padding: 8px 0; caret-color: var(--ink); outline: none; }
#editor .cm-gutters { background: var(--pane); color: var(--quiet); border: 0; }
#editor .cm-gutter-lint { width: 16px; } #editor .cm-gutter-lint .cm-gutterElement { padding: 5px 2px; } #editor .cm-lint-marker { width: 11px; height: 11px; }
#editor .cm-tooltip { max-width: min(560px, 90vw); max-height: 50vh; overflow: auto; background: var(--pane); color: var(--ink);
  border: 1px solid var(--line); border-radius: 6px; box-shadow: 0 4px 16px #0004; }
#editor .cm-tooltip-section:not(:first-child) { border-top: 1px solid var(--line); }
#editor .cm-tooltip .hover { padding: 6px 10px; }
#editor .cm-diagnostic { white-space: normal; }
#editor .cm-diagnosticAction { margin: 4px 0 2px; background: none; color: var(--proved); border: 1px solid; border-radius: 6px; font-size: 13px; }
#editor .cm-panels, #editor .cm-textfield, #editor .cm-button { background: var(--page); color: var(--ink); }
#editor .cm-panel [aria-selected] { background: var(--chosen); color: var(--ink); } #editor .cm-searchMatch { background: var(--mark); }
.tok-keyword { color: var(--keyword); } .tok-typeName { color: var(--type); } .tok-labelName { color: var(--evidence); }
.tok-string, .tok-number { color: var(--literal); } .tok-comment { color: var(--quiet); font-style: italic; }

@media (max-width: 800px) {
  h1 { flex-basis: 100%; } #examples { flex: 1; min-width: 0; max-width: none; }
  #editor { max-height: none; padding: 0; } #editor .cm-editor { min-height: 160px; max-height: 50vh; } #problems { max-height: 40vh; }
  select, input, header button, #controls button { padding: 6px 10px; } [role=tab] { padding: 8px 0; }
}
`;
