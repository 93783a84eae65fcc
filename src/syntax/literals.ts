import { Problem } from "../core/problem.js";
import type { Span } from "../core/span.js";
import type { Literal } from "../core/tree.js";

const controlNames =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";
const namedCodes: ReadonlyMap<string, number> = new Map([
  ...controlNames.split(" ").map((name, code): [string, number] => [name, code]),
  ...[..."abtnvfr"].map((letter, i): [string, number] => [letter, 7 + i]),
  ["DEL", 127],
]);
const escapes = new RegExp(
  String.raw`\\(\d+|x[\da-fA-F]+|o[0-7]+|\^.|[\s\u200B]+\\|${[...namedCodes.keys()].join("|")}|.)`,
  "g",
);

export function integerLiteral(span: Span, text: string): Literal {
  const value = /^[1-9]/.test(text) ? text : BigInt(text).toString();
  return { tag: "Literal", sort: "int", value, span };
}

export function fractionLiteral(span: Span, value: string): Literal {
  return { tag: "Literal", sort: "double", value, span };
}

export function negated(literal: Literal, span: Span): Literal {
  const { value } = literal;
  return { ...literal, value: value === "0" ? value : value[0] === "-" ? value.slice(1) : `-${value}`, span };
}

export function quotedLiteral(span: Span, text: string): Literal {
  const value = text.slice(1, -1).replace(escapes, (_, body: string) => decodeEscape(body, span));
  return { tag: "Literal", sort: text[0] === "'" ? "char" : "string", value, span };
}

function decodeEscape(body: string, span: Span): string {
  if (body === "&" || /^[\s\u200B]/.test(body)) return "";
  if (/^[\\"']$/.test(body)) return body;
  const code =
    namedCodes.get(body) ?? (body[0] === "^" ? body.charCodeAt(1) - 64 : Number(/^\d/.test(body) ? body : `0${body}`));
  if (code > 0x10ffff) throw new Problem("syntax", span, `the escape \`\\${body}\` is beyond the last character`);
  return String.fromCodePoint(code);
}
