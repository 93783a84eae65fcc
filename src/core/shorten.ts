/** Keeps a message readable whatever a program calls things. */

const longest = { name: 300, line: 50_000 };
const kept = { start: 60, end: 20 };

function cut(text: string, start: number): string {
  return `${text.slice(0, start)}…${text.slice(-kept.end)}`.toWellFormed();
}

/** Leaves out the middle of each huge name or literal. One with spaces in it is cut along with its line. */
export function shortenNames(text: string): string {
  if (text.length <= longest.name) return text;
  return text
    .replace(/[^\s`()[\],]+/g, (name) => (name.length > longest.name ? cut(name, kept.start) : name))
    .replace(/[^\n]+/g, (line) => (line.length > longest.line ? cut(line, longest.name) : line));
}

/** On one line. */
export function shortened(text: string, length: number): string {
  const line = text.slice(0, 4 * length).replace(/\s+/g, " ");
  return line.length > length || text.length > 4 * length ? `${line.slice(0, length).toWellFormed()}…` : line;
}

export function linesOf(text: string): number {
  return text.match(/\n|.$/g)?.length ?? 0;
}
