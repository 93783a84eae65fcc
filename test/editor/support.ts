import { TextDocument } from "vscode-languageserver-textdocument";

const asDocument = (text) => TextDocument.create("", "", 0, text);

/** `find` is a piece of the text, with `¦` at the place that is meant. */
export function positionIn(text, find) {
  const index = text.indexOf(find.replace("¦", ""));
  if (index < 0) throw new Error(`the text has no ${find}`);
  return asDocument(text).positionAt(index + Math.max(0, find.indexOf("¦")));
}

export const textAt = (text, range) => asDocument(text).getText(range);
export const edited = (text, edits) => TextDocument.applyEdits(asDocument(text), [...edits]);

/** Under `loopingFlags`, its check runs until the time or the memory is used up. */
export const looping = "type family F a\ntype instance F a = F a\nquery q = |- F Int ~ Int\n";
export const loopingFlags = ["--conditions", "none", "--fuel", "999999999999"];
