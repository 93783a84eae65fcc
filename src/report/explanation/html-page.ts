/** What the pages of an explanation and of a reduction have in common. */
import type { Status } from "../../core/results.js";
import { escapeMarkup as text } from "../markup.js";
import { splitCode } from "./blocks.js";
import { script, style } from "./html-assets.js";

export const prose = (words: string): string =>
  splitCode(words)
    .map((piece, i) => (i % 2 === 1 ? `<code>${text(piece)}</code>` : text(piece)))
    .join("");

const controls =
  '<button type="button" data-move="-1">← Previous</button> <button type="button" data-move="1">Next →</button>';

/** Steps that the reader walks through, from the first. It belongs in an element of the class `steps`. */
export function walkthrough(steps: readonly string[]): string {
  const items = steps.map((step, i) => `<li${i === 0 ? ' class="chosen"' : ""}>${step}</li>`);
  const position = `<output aria-live="polite">step 1 of ${steps.length}</output>`;
  return `<p class="controls">${controls} ${position}</p><ol>${items.join("\n")}</ol>`;
}

/** All but the path is markup already. */
interface Page {
  readonly path: string;
  readonly status: Status;
  readonly help: string;
  readonly notices: readonly string[];
  readonly main: string;
}

export function page({ path, status, help, notices, main }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${text(path)} · fclint</title>
<style>${style}</style>
</head>
<body>
<header><h1>${text(path)}</h1> <span class="badge ${status}">${status}</span>
<span class="quiet">${help}</span>
${notices.map((notice) => `<p class="notice">${notice}</p>`).join("")}</header>
${main}
<script>${script}</script>
</body>
</html>
`;
}
