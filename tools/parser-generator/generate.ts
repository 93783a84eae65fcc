/**
 * Translates an Ohm grammar into a recursive-descent parser in JavaScript, which calls the same actions as the reference
 * parser. Alternatives are chosen by their first character, and matches are remembered so that no input takes it more
 * than linear time.
 */
import type * as ohm from "ohm-js";
import type { Actions } from "../../src/syntax/actions.js";
import { beyondAscii, endOfText, startOf } from "./analysis.js";
import { type Rule, Rules } from "./expressions.js";
import { isInlined, Statements } from "./statements.js";

/**
 * The last match of each rule is remembered, which is enough for most backtracking. Once there have been more long
 * matches than a parse without it could have, every long one is.
 */
const long = { length: 24, perCharacter: 2 };

/** A rule that is called from one place only is tried again only if its caller is. */
function isRemembered({ isToken, calls }: Rule): boolean {
  return !isToken && calls > 1;
}

/** Several alternatives may ask for such a token at one place. */
function remembersFailure({ isToken, calls, body }: Rule): boolean {
  return isToken && calls > 1 && body.tag === "sequence" && body.parts.some(({ tag }) => tag === "repeat");
}

/** A rule's function starts past any spaces, and is given the code of the character there. It fails with `false` or `null`. */
function tokenRule(rule: Rule, write: Statements): string {
  const { id, name, body } = rule;
  return `function r${id}(first) { // ${name}
const start = pos;${remembersFailure(rule) ? ` if (failedAt${id} === start) return false;` : ""}
fail: { ${write.match(body, undefined, "fail", { code: "first" })} return true; }
${remembersFailure(rule) ? `failedAt${id} = ` : ""}pos = start; return false;
}`;
}

function phraseRule(rule: Rule, write: Statements): string {
  const { id, name } = rule;
  const recall = `if (at${id} === start) { pos = end${id}; return value${id}; }
if (long !== undefined) { const known = long.get(start * RULES + ${id}); if (known !== undefined) { pos = known.end; return known.value; } }`;
  const remember = `at${id} = start; end${id} = pos; value${id} = value;
if ((value === null ? furthest : pos) - start > ${long.length} && --unremembered < 0) (long ??= new Map()).set(start * RULES + ${id}, { end: pos, value });`;
  return `function r${id}(first) { // ${name}
const start = pos;
${isRemembered(rule) ? recall : ""}
let value = null;
fail: { ${write.phrase(rule, "start", "value", "fail", { code: "first" })} }
${isRemembered(rule) ? remember : ""}
return value;
}`;
}

/** The source of a module that exports `createParser(actions)`. */
export function generateParser(grammar: ohm.Grammar, actions: Actions): string {
  const rules = new Rules(grammar);
  const [start, space] = [rules.get("Declaration"), rules.get("space")];
  const write = new Statements(actions);
  const functions = rules.all
    .filter((rule) => !isInlined(rule))
    .map((rule) => (rule.isToken ? tokenRule : phraseRule)(rule, write));
  const remembered = rules.all.filter(isRemembered).map(({ id }) => id);
  const failures = rules.all.filter(remembersFailure).map(({ id }) => `failedAt${id}`);
  const mayBeSpace = write.test(startOf(space.body).codes, "(code = codes[pos])");
  const used = [...new Set(rules.all.map(({ name }) => name))].filter((name) => name in actions);
  return `export function createParser(actions) {
${write.constants()}
// Unlike \`let\`, \`var\` needs no check for use before its definition.
var NONE = [], RULES = ${rules.all.length};
${used.map((name) => `var a${name} = actions.${name};`).join("\n")}
var text = "", codes = new Uint8Array(0), length = 0, chunk, offset = 0, unchangedUpTo = 0;
var pos = 0, furthest = 0, skippedFrom = -1, skippedTo = 0, skippedCode = 0, long, unremembered = 0, ${failures};
${remembered.map((id) => `var at${id} = -1, end${id} = 0, value${id};`).join("\n")}
/** An array is read several times as quickly as a string. */
function readCodes() {
  if (codes.length <= length) codes = new Uint8Array(2 * length + 1);
  for (let i = 0; i < length; i++) { const code = text.charCodeAt(i); codes[i] = code < ${beyondAscii} ? code : ${beyondAscii}; }
  codes[length] = ${endOfText};
}
/** The code of the next character that is no space, which is at \`skippedTo\`. */
function peek() {
  const from = pos;
  let code;
  while (${mayBeSpace} && (code === 32 ? (pos++, true) : r${space.id}(code)));
  if (pos > furthest) furthest = pos;
  skippedFrom = from; skippedTo = pos; skippedCode = code; pos = from;
  return code;
}
/** From \`start\` to the end of the last token. */
function spanFrom(start) {
  return pos <= unchangedUpTo ? { start: offset + start, end: offset + pos } : chunk.spanOf(start, pos);
}
/** \`push\` reserves room for 17 items, which would double the size of a tree of short lists. */
function appended(list, item) {
  if (list === NONE) return [item];
  if (list.length === 1) return [list[0], item];
  if (list.length === 2) return [list[0], list[1], item];
  list.push(item);
  return list;
}
function wide(pattern) {
  pattern.lastIndex = pos;
  if (!pattern.test(text)) return false;
  pos = pattern.lastIndex;
  return true;
}
${functions.join("\n")}
return (next) => {
  chunk = next; text = next.text; length = text.length; offset = next.span.start; unchangedUpTo = next.unchangedUpTo;
  pos = furthest = 0; long = undefined; unremembered = ${long.perCharacter} * length;
  ${[...failures, ...remembered.map((id) => `at${id}`)].join(" = ")} = -1;
  readCodes();
  const first = peek();
  pos = skippedTo;
  const value = r${start.id}(first);
  peek();
  return value !== null && skippedTo === length ? { matched: true, value } : { matched: false, position: furthest };
};
}
`;
}
