/**
 * Translates an Ohm grammar into a recursive-descent parser in JavaScript, which calls the same actions as the reference
 * parser. Alternatives are chosen by their first character, and matches are remembered so that no input takes it more
 * than linear time.
 */
import type * as ohm from "ohm-js";
import { arityOf, asciiMembers, beyondAscii, characterClass, startOf } from "./analysis.js";
import { type Expression, type Rule, Rules } from "./expressions.js";

/** Every match longer than this is remembered. Of the shorter ones, only the last of each rule is. */
const longestForgotten = 24;

class Generator {
  private readonly tables = new Map<string, string>();
  private readonly patterns = new Map<string, string>();
  private counter = 0;

  constructor(
    private readonly rules: Rules,
    private readonly actions: ReadonlySet<string>,
  ) {}

  module(): string {
    const [start, space] = [this.rules.get("Declaration"), this.rules.get("space")];
    const functions = this.rules.all.map((rule) => (rule.isToken ? this.tokenRule(rule) : this.phraseRule(rule)));
    const remembered = this.rules.all.filter(isRemembered).map(({ id }) => id);
    const mayBeSpace = this.test(startOf(space.body).codes, "code");
    return `const FAIL = {};
${[...this.tables].map(([bits, name]) => `var ${name} = Uint8Array.from("${bits}", Number);`).join("\n")}
${[...this.patterns].map(([pattern, name]) => `const ${name} = /${pattern}/uy;`).join("\n")}
export function createParser(actions) {
${[...new Set(this.rules.all.map(({ name }) => name))].flatMap((name) => (this.actions.has(name) ? `var a${name} = actions.${name};` : [])).join("\n")}
// Unlike \`let\`, \`var\` needs no check for use before its definition.
var text = "", chunk, pos = 0, furthest = 0, skippedFrom = -1, skippedTo = 0, skippedCode = 0;
${remembered.map((id) => `var at${id} = -1, end${id} = 0, value${id}, long${id};`).join("\n")}
/** The code of the next character that is no space, which is at \`skippedTo\`. Past the end it is 0. */
function peek() {
  if (pos === skippedFrom || pos === skippedTo) return skippedCode;
  const from = pos;
  let code = pos < text.length ? text.charCodeAt(pos) : 0;
  while (${mayBeSpace}) {
    if (code === 32) pos++;
    else if (!r${space.id}()) break;
    code = pos < text.length ? text.charCodeAt(pos) : 0;
  }
  if (pos > furthest) furthest = pos;
  skippedFrom = from; skippedTo = pos; skippedCode = code; pos = from;
  return code;
}
/** \`push\` reserves room for 17 items, which would double the size of a tree of short lists. */
function appended(list, item) {
  if (list.length === 0) return [item];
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
  chunk = next; text = next.text; pos = 0; furthest = 0; skippedFrom = -1; skippedTo = -1;
  ${remembered.map((id) => `at${id} = -1; long${id} = undefined;`).join(" ")}
  const value = r${start.id}();
  peek();
  return value !== FAIL && skippedTo === text.length ? { matched: true, value } : { matched: false, position: furthest };
};
}
`;
  }

  private fresh(prefix: string): string {
    return prefix + this.counter++;
  }

  private table(codes: Iterable<number>): string {
    const members = new Set(codes);
    const bits = Array.from({ length: beyondAscii }, (_, code) => Number(members.has(code))).join("");
    if (!this.tables.has(bits)) this.tables.set(bits, `table${this.tables.size}`);
    return this.tables.get(bits) as string;
  }

  private test(codes: ReadonlySet<number>, code: string): string {
    const ascii = [...codes].filter((each) => each < beyondAscii);
    const isWide = codes.has(beyondAscii);
    if (ascii.length > 2) return `(${code} < 128 ? ${this.table(ascii)}[${code}] === 1 : ${isWide})`;
    return `(${[...ascii.map((each) => `${code} === ${each}`), ...(isWide ? [`${code} > 127`] : [])].join(" || ") || "false"})`;
  }

  private tokenRule({ id, name, body }: Rule): string {
    return `function r${id}() { // ${name}
const start = pos; let code = 0;
fail: { ${this.match(body, undefined, "fail")} return true; }
pos = start; return false;
}`;
  }

  private phraseRule(rule: Rule): string {
    const { id, name, body } = rule;
    const values = Array.from({ length: arityOf(body) }, () => this.fresh("v"));
    const result = this.actions.has(name)
      ? `a${name}(${["chunk.spanOf(start, pos)", ...values]})`
      : (values[0] ?? "undefined");
    const recall = `if (at${id} === start) { pos = end${id}; return value${id}; }
if (long${id} !== undefined) { const known = long${id}.get(start); if (known !== undefined) { pos = known.end; return known.value; } }`;
    const remember = `at${id} = start; end${id} = pos; value${id} = value;
if ((value === FAIL ? furthest : pos) - start > ${longestForgotten}) (long${id} ??= new Map()).set(start, { end: pos, value });`;
    return `function r${id}() { // ${name}
let code = pos === skippedTo ? skippedCode : peek(); const start = pos = skippedTo;
${isRemembered(rule) ? recall : ""}
let ${["value = FAIL", ...values]};
fail: { ${this.match(body, values, "fail")} value = ${result}; }
${isRemembered(rule) ? remember : ""}
return value;
}`;
  }

  /**
   * Statements that match the expression and set `values`, or break to `fail` with `pos` anywhere. Inside a token there
   * are no values and no spaces.
   */
  private match(expression: Expression, values: readonly string[] | undefined, fail: string): string {
    const pattern = values ? undefined : characterClass(expression);
    if (pattern) return this.character(pattern, fail);
    const skip = values ? "peek(); pos = skippedTo; " : "";
    switch (expression.tag) {
      case "text": {
        const { text } = expression;
        const first = `${values ? "peek()" : "text.charCodeAt(pos)"} !== ${text.charCodeAt(0)}`;
        const at = values ? "skippedTo" : "pos";
        const rest = text.length > 1 ? ` || !text.startsWith(${JSON.stringify(text)}, ${at})` : "";
        return `if (${first}${rest}) break ${fail}; pos = ${at} + ${text.length};${values ? ` ${values[0]} = ${JSON.stringify(text)};` : ""}`;
      }
      case "character":
        throw new Error("a character range belongs in a token");
      case "end":
        return `${skip}if (pos < text.length) break ${fail};`;
      case "call": {
        const { id, isToken } = expression.rule;
        if (!values) return `if (!r${id}()) break ${fail};`;
        if (!isToken) return `if ((${values[0]} = r${id}()) === FAIL) break ${fail};`;
        return `${this.guard(expression, true, fail) || "peek(); "}pos = skippedTo; if (!r${id}()) break ${fail}; ${values[0]} = text.slice(skippedTo, pos);`;
      }
      case "sequence": {
        let used = 0;
        const slice = (part: Expression): readonly string[] | undefined => {
          used += arityOf(part);
          return values?.slice(used - arityOf(part), used);
        };
        return expression.parts.map((part) => this.match(part, slice(part), fail)).join("\n");
      }
      case "choice":
        return this.choice(expression.parts, values, fail);
      case "not": {
        const saved = this.fresh("p");
        const unused = Array.from({ length: arityOf(expression.part) }, () => this.fresh("v"));
        const attempt = this.attempt(expression.part, values && unused, `break ${fail};`);
        return `{ let ${[`${saved} = pos`, ...(values ? unused : [])]}; ${attempt} pos = ${saved}; }`;
      }
      case "repeat":
        return this.repeat(expression, values, fail);
    }
  }

  /** The first character rules out most alternatives, so it is looked at once for all of them. */
  private choice(parts: readonly Expression[], values: readonly string[] | undefined, fail: string): string {
    const [done, saved, first] = [this.fresh("done"), this.fresh("p"), this.fresh("c")];
    const alternatives = parts.map((part) => {
      const next = this.fresh("next");
      const { codes, mayBeEmpty } = startOf(part);
      const attempt = `{ ${next}: { ${this.match(part, values, next)} break ${done}; } pos = ${saved}; }`;
      return mayBeEmpty ? attempt : `if (${this.test(codes, first)}) ${attempt}`;
    });
    return `${done}: { const ${saved} = pos, ${first} = ${nextCode(values !== undefined)};\n${alternatives.join("\n")}\nbreak ${fail}; }`;
  }

  /** Runs `success` if the expression matches, and otherwise falls through with `pos` anywhere. */
  private attempt(expression: Expression, values: readonly string[] | undefined, success: string): string {
    const next = this.fresh("next");
    const isGuarded =
      expression.tag === "text" ||
      (values ? expression.tag === "call" && expression.rule.isToken : characterClass(expression));
    return `${next}: { ${isGuarded ? "" : this.guard(expression, values !== undefined, next)}${this.match(expression, values, next)} ${success} }`;
  }

  private guard(expression: Expression, skipsSpaces: boolean, fail: string): string {
    const { codes, mayBeEmpty } = startOf(expression);
    if (mayBeEmpty) return "";
    return `code = ${nextCode(skipsSpaces)}; if (!${this.test(codes, "code")}) break ${fail}; `;
  }

  private character(pattern: string, fail: string): string {
    if (!this.patterns.has(pattern)) this.patterns.set(pattern, `pattern${this.patterns.size}`);
    const ascii = this.test(new Set(asciiMembers(pattern)), "code");
    return `if (pos >= text.length) break ${fail}; code = text.charCodeAt(pos);
if (${ascii}) pos++; else if (code < 128 || !wide(${this.patterns.get(pattern)})) break ${fail};`;
  }

  private repeat(
    { part, operator }: Extract<Expression, { tag: "repeat" }>,
    values: readonly string[] | undefined,
    fail: string,
  ): string {
    const [saved, first, loop] = [this.fresh("p"), this.fresh("p"), this.fresh("loop")];
    if (operator === "?") {
      const clear = (values ?? []).map((value) => `${value} = undefined;`).join(" ");
      return `${loop}: { const ${saved} = pos; ${this.attempt(part, values, `break ${loop};`)} pos = ${saved}; ${clear} }`;
    }
    const items = values?.map(() => this.fresh("v"));
    const lists = values ?? [];
    const push = lists.map((list, i) => `${list} = appended(${list}, ${items?.[i]});`).join(" ");
    return `{ const ${first} = pos; ${lists.map((list) => `${list} = [];`).join(" ")}
${loop}: for (;;) { let ${[`${saved} = pos`, ...(items ?? [])]}; ${this.attempt(part, items, `${push} continue ${loop};`)} pos = ${saved}; break; }
${operator === "+" ? `if (pos === ${first}) break ${fail};` : ""} }`;
  }
}

function nextCode(skipsSpaces: boolean): string {
  return skipsSpaces ? "peek()" : "pos < text.length ? text.charCodeAt(pos) : 0";
}

/** A rule that is called from one place only is tried again only if its caller is. */
function isRemembered({ isToken, calls }: Rule): boolean {
  return !isToken && calls > 1;
}

/** The source of a module that exports `createParser(actions)`. */
export function generateParser(grammar: ohm.Grammar, actionNames: Iterable<string>): string {
  return new Generator(new Rules(grammar), new Set(actionNames)).module();
}
