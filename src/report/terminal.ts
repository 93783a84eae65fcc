/** Text that is safe and tidy on a terminal. */
import { eastAsianWidth } from "get-east-asian-width";
import picocolors from "picocolors";

export type Colours = ReturnType<typeof picocolors.createColors>;

export interface Terminal {
  readonly colours: Colours;
  readonly width: number;
}

export function terminal(useColour: boolean, width: number): Terminal {
  return { colours: picocolors.createColors(useColour), width };
}

/** Shows control characters and direction marks as escapes, so that a user's text cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^ -~\xA0-\u2027\u202F-\u2065\u206A-\uFFFF]/g, (char) =>
    char === "\t" ? "    " : `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

export function displayWidth(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (const char of text) width += /[\p{Mn}\p{Cf}]/u.test(char) ? 0 : eastAsianWidth(char.codePointAt(0) as number);
  return width;
}
