/** Blocks for an editor's hover: as Markdown, or as plain text for an editor that has none. */
import { type Block, equationText, type Row, splitCode } from "./blocks.js";

/** More backquotes in a row than the code has, so that it cannot end itself. */
function fenceFor(code: string, least: number): string {
  return "`".repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function inline(code: string): string {
  const [fence, gap] = [fenceFor(code, 1), code.includes("`") ? " " : ""];
  return fence + gap + code + gap + fence;
}

function prose(text: string): string {
  return splitCode(text)
    .map((piece, i) => (i % 2 === 1 ? inline(piece) : piece.replace(/[\\*_[\]<>&!#|~]/g, "\\$&")))
    .join("");
}

function rowText(
  { label, code, remark }: Row,
  asCode: (code: string) => string,
  asProse: (text: string) => string,
): string {
  return [asProse(label), asCode(code.join("")), remark && `(${asProse(remark)})`].filter(Boolean).join(" ");
}

function markdown(block: Block): string {
  switch (block.tag) {
    case "heading":
      return `**${prose(block.text)}**`;
    case "prose":
    case "advice":
      return prose(block.text);
    case "code":
      return `${fenceFor(block.text, 3)}haskell\n${block.text}\n${fenceFor(block.text, 3)}`;
    case "rows":
      return block.rows.map((row) => `- ${rowText(row, inline, prose)}`).join("\n");
    case "tree":
      return inline(equationText(block.derivation));
  }
}

function plain(block: Block): string {
  if (block.tag === "rows") return block.rows.map((row) => `  ${rowText(row, String, String)}`).join("\n");
  return block.tag === "tree" ? equationText(block.derivation) : block.text;
}

export function blocksAs(format: "markdown" | "plaintext", blocks: readonly Block[]): string {
  return format === "markdown" ? blocks.map(markdown).join("\n\n") : blocks.map(plain).join("\n");
}
