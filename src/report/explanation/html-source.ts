/** The source as HTML, with a control at each place that has something to show. */
import type { Place } from "../../core/results.js";
import { escapeMarkup as text } from "../markup.js";

export interface Site {
  readonly id: number;
  readonly place: Place;
  readonly tone: string;
  readonly label: string;
}

export function markedSource(source: string, sites: readonly Site[]): string {
  const lines = source.replace(/\n$/, "").split("\n");
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) as number) + line.length + 1);
  const offsetOf = (line: number, column: number): number => {
    const prefix = lines[line - 1]?.slice(0, 2 * column) ?? "";
    return (starts[line - 1] ?? source.length) + [...prefix].slice(0, column - 1).join("").length;
  };
  const ranges = sites
    .map((site) => ({
      site,
      start: offsetOf(site.place.line, site.place.column),
      end: offsetOf(site.place.endLine, site.place.endColumn),
    }))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  let [html, written] = ["", 0];
  const openEnds: number[] = [];
  const writeTo = (offset: number): void => {
    html += text(source.slice(written, offset));
    written = Math.max(written, offset);
  };
  const closeUpTo = (offset: number): void => {
    while (openEnds.length > 0 && (openEnds.at(-1) as number) <= offset) {
      writeTo(openEnds.pop() as number);
      html += "</span>";
    }
    writeTo(offset);
  };
  // Places nest, which `<button>`s may not.
  for (const { site, start, end } of ranges) {
    closeUpTo(start);
    const label = text(site.label.replaceAll("`", ""));
    html += `<span class="site ${site.tone}" role="button" tabindex="0" aria-controls="site-${site.id}" title="${label}">`;
    openEnds.push(Math.min(end, openEnds.at(-1) ?? end));
  }
  closeUpTo(source.length + 1);
  // A newline straight after `<pre>` is dropped, so each starts with one.
  return `<pre class="gutter" aria-hidden="true">\n${lines.map((_, i) => i + 1).join("\n")}</pre><pre>\n${html}</pre>`;
}
