/** From bytes to text, for files as editors save them. */
import { isUtf8 } from "node:buffer";

/** Windows-1252 has its punctuation where Latin-1 has control characters. */
const windowsPunctuation = "€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
const sampleLength = 8192;

function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  // Without a byte-order mark, a program is mostly ASCII, so every other byte is zero.
  const sample = bytes.subarray(0, sampleLength);
  if (!sample.includes(0)) return undefined;
  const [even, odd] = [0, 1].map(
    (parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length / (sample.length / 2),
  );
  if (odd > 0.6 && even < 0.1) return "little";
  return even > 0.6 && odd < 0.1 ? "big" : undefined;
}

function decodeLine(latin1: string): string {
  const bytes = Buffer.from(latin1, "latin1");
  return isUtf8(bytes)
    ? bytes.toString()
    : latin1.replace(/[\x80-\x9f]/g, (char) => windowsPunctuation[char.charCodeAt(0) - 0x80]);
}

/** Nothing, if the bytes are not text. A line that is not UTF-8 is taken as Windows-1252, which includes Latin-1. */
export function decode(bytes: Buffer): string | undefined {
  const order = utf16Order(bytes);
  let text: string;
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    text = (order === "big" ? units.swap16() : units).toString("utf16le");
  } else text = isUtf8(bytes) ? bytes.toString() : bytes.toString("latin1").split("\n").map(decodeLine).join("\n");
  const sample = text.slice(0, sampleLength);
  const controls = sample.match(/[^\s -~\xA0-\uFFFF]/g)?.length ?? 0;
  const isBinary = text.includes("\0") || controls > Math.max(8, sample.length / 20);
  // DOS editors end a file with Ctrl-Z.
  return isBinary ? undefined : text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** A changed text in the encoding that `saved` has. A line that has not changed keeps its bytes. */
export function encodeLike(saved: Buffer, changed: string): Buffer {
  const order = utf16Order(saved);
  const ending = saved
    .toString("latin1", saved.length - 2)
    .endsWith({ little: "\x1a\0", big: "\0\x1a", none: "\x1a" }[order ?? "none"])
    ? "\x1a"
    : "";
  const text = changed + ending;
  if (order) return order === "big" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, "utf16le");
  if (isUtf8(saved)) return Buffer.from(text);
  const savedLines = saved.toString("latin1").split("\n");
  const known = new Map(savedLines.map((line) => [decodeLine(line), line]));
  const wasUtf8 = (line = ""): boolean => /[^\0-\x7f]/.test(line) && isUtf8(Buffer.from(line, "latin1"));
  const lines = text.split("\n").map((line, i) => known.get(line) ?? encodeLine(line, wasUtf8(savedLines[i])));
  return Buffer.from(lines.join("\n"), "latin1");
}

/** As Windows-1252 if that can hold it, unless it was UTF-8. The result has a character for each byte. */
function encodeLine(line: string, wasUtf8: boolean): string {
  const narrow = line.replace(/[^\0-\xff]/g, (char) => {
    const index = windowsPunctuation.indexOf(char);
    return index < 0 ? char : String.fromCharCode(0x80 + index);
  });
  const fits = decodeLine(narrow) === line && !/[^\0-\xff]/.test(narrow);
  return fits && !wasUtf8 ? narrow : Buffer.from(line).toString("latin1");
}
