/** Numbers and characters, as Haskell's `show` writes them. */
import { double, type Format, showFloating } from "./primitives/floating.js";
import { type Evaluated, Floating } from "./values.js";

const controlNames =
  "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US".split(
    " ",
  );

export function escaped(char: string, quote: string): string {
  const code = char.codePointAt(0) as number;
  if (char === quote || char === "\\") return `\\${char}`;
  if (code >= 127) return code === 127 ? "\\DEL" : `\\${code}`;
  return code < 32 ? `\\${controlNames[code]}` : char;
}

/** Whether a character would be read as part of the escape before it. */
export function continuesEscape(before: string, char: string): boolean {
  return before === "\\SO" ? char === "H" : before.length > 2 && /^\\\d/.test(before) && /\d/.test(char);
}

export function showLiteral(value: Evaluated, format: Format = double): string | undefined {
  if (typeof value === "string") return `'${escaped(value, "'")}'`;
  if (value instanceof Floating) return showFloating(value.value, format);
  return typeof value === "object" ? undefined : String(value);
}
