/** The JavaScript that matches one parsing expression. */
import type { Actions } from "../../src/syntax/actions.js";
import { arityOf, asciiMembers, beyondAscii, characterClass, endOfText, startOf } from "./analysis.js";
import type { Expression, Rule } from "./expressions.js";

/** The variables that get the values of an expression. Inside a token there are no values, and no spaces. */
type Values = readonly string[] | undefined;

/** What is known of the place at `pos`: that no spaces are to be skipped there, and which variable has its code. */
interface Here {
  readonly code: string;
  /** Whether the code is known to be one that the expression can start with. */
  readonly fits?: boolean;
}

const mostTestedInTurn = 4;

export function isInlined({ isToken, calls }: Rule): boolean {
  return !isToken && calls === 1;
}

export class Statements {
  private readonly tables = new Map<string, string>();
  private readonly patterns = new Map<string, string>();
  private counter = 0;

  constructor(private readonly actions: Actions) {}

  /** What the statements so far refer to. */
  constants(): string {
    return [
      ...[...this.tables].map(([bits, name]) => `var ${name} = [${bits}];`),
      ...[...this.patterns].map(([pattern, name]) => `var ${name} = /${pattern}/uy;`),
    ].join("\n");
  }

  test(codes: ReadonlySet<number>, code: string): string {
    return codes.size === 1 ? `(${code} === ${[...codes]})` : `${this.table(codes)}[${code}]`;
  }

  /** Matches a rule's body from `start`, and puts its value in `result`. */
  phrase({ name, body }: Rule, start: string, result: string, fail: string, here: Here): string {
    const values = this.variablesFor(body);
    const declared = values.length > 0 ? `let ${values};` : "";
    const action = name in this.actions ? this.actions[name] : undefined;
    const built = action ? `a${name}(${[`spanFrom(${start})`, ...values]})` : (values[0] ?? "undefined");
    if (!action || !("passesFirstPart" in action) || body.tag !== "sequence")
      return `${declared} ${this.match(body, values, fail, here)} ${result} = ${built};`;
    const [[first, ...rest], end] = [body.parts, this.fresh("p")];
    return `${declared} ${this.match(first, values.slice(0, 1), fail, here)} const ${end} = pos;
${this.match({ tag: "sequence", parts: rest }, values.slice(1), fail)}
${result} = pos === ${end} ? ${values[0]} : ${built};`;
  }

  /** Statements that match the expression and set `values`, or break to `fail` with `pos` anywhere. */
  match(expression: Expression, values: Values, fail: string, here?: Here): string {
    if (expression.tag === "sequence") return this.sequence(expression.parts, values, fail, here);
    if (expression.tag === "repeat") return this.repeat(expression, values, fail, here);
    if (expression.tag === "not") {
      if (expression.isAdjacent && here) throw new Error("`#(~…)` cannot start a rule or an alternative");
      return this.not(expression.part, expression.isAdjacent ? undefined : values, fail, here);
    }
    if (!here) {
      const code = this.fresh("c");
      const advance = values ? "pos === skippedFrom ? skippedCode : peek(); pos = skippedTo" : "codes[pos]";
      return `{ const ${code} = ${advance}; ${this.match(expression, values, fail, { code })} }`;
    }
    const pattern = values ? undefined : characterClass(expression);
    if (pattern) return this.character(pattern, fail, here);
    switch (expression.tag) {
      case "text":
        return this.text(expression.text, values, fail, here);
      case "character":
        throw new Error("a character range belongs in a token");
      case "end":
        return `if (pos < length) break ${fail};`;
      case "call":
        return this.guard(expression, fail, here) + this.call(expression.rule, values, fail, here);
      default:
        return this.choice(expression.parts, values, fail, here);
    }
  }

  private fresh(prefix: string): string {
    return prefix + this.counter++;
  }

  private variablesFor(expression: Expression): string[] {
    return Array.from({ length: arityOf(expression) }, () => this.fresh("v"));
  }

  private table(codes: ReadonlySet<number>): string {
    const bits = Array.from({ length: endOfText + 1 }, (_, code) => Number(codes.has(code))).join();
    if (!this.tables.has(bits)) this.tables.set(bits, `table${this.tables.size}`);
    return this.tables.get(bits) as string;
  }

  private guard(expression: Expression, fail: string, { code, fits }: Here): string {
    const { codes, mayBeEmpty } = startOf(expression);
    return fits || mayBeEmpty ? "" : `if (!${this.test(codes, code)}) break ${fail}; `;
  }

  private text(text: string, values: Values, fail: string, { code, fits }: Here): string {
    const first = text.charCodeAt(0);
    const known = text.length > 1 && text.charCodeAt(1) < beyondAscii ? 2 : 1;
    const mismatches = [
      ...(fits ? [] : [`${code} !== ${Math.min(first, beyondAscii)}`]),
      ...(known > 1 ? [`codes[pos + 1] !== ${text.charCodeAt(1)}`] : []),
      ...(text.length > known || first >= beyondAscii ? [`!text.startsWith(${JSON.stringify(text)}, pos)`] : []),
    ];
    const check = mismatches.length > 0 ? `if (${mismatches.join(" || ")}) break ${fail}; ` : "";
    return `${check}pos += ${text.length};${values ? ` ${values[0]} = ${JSON.stringify(text)};` : ""}`;
  }

  private character(pattern: string, fail: string, { code }: Here): string {
    return `if (${this.test(new Set(asciiMembers(pattern)), code)}) pos++; else if (!${this.wide(pattern, code)}) break ${fail};`;
  }

  /** Any number of characters of one class. */
  private run(pattern: string): string {
    const isMember = this.test(new Set(asciiMembers(pattern)), "(code = codes[pos])");
    return `{ let code; do while (${isMember}) pos++; while (${this.wide(pattern, "code")}); }`;
  }

  /** A test that takes one character beyond ASCII, if the class has it. */
  private wide(pattern: string, code: string): string {
    if (!this.patterns.has(pattern)) this.patterns.set(pattern, `pattern${this.patterns.size}`);
    return `(${code} === ${beyondAscii} && wide(${this.patterns.get(pattern)}))`;
  }

  private call(rule: Rule, values: Values, fail: string, { code }: Here): string {
    const [call, start] = [`r${rule.id}(${code})`, this.fresh("start")];
    if (!values) return `if (!${call}) break ${fail};`;
    if (rule.isToken)
      return `{ const ${start} = pos; if (!${call}) break ${fail}; ${values[0]} = text.slice(${start}, pos); }`;
    if (!isInlined(rule)) return `if ((${values[0]} = ${call}) === null) break ${fail};`;
    const fits = !startOf(rule.body).mayBeEmpty;
    return `{ const ${start} = pos; ${this.phrase(rule, start, values[0], fail, { code, fits })} }`;
  }

  private sequence(parts: readonly Expression[], values: Values, fail: string, start: Here | undefined): string {
    let [used, here] = [0, start];
    const statements = parts.map((part) => {
      const own = values?.slice(used, used + arityOf(part));
      used += arityOf(part);
      // If the part may be empty, the code may be one for the parts after it.
      const known = here && { code: here.code, fits: here.fits && !startOf(part).mayBeEmpty };
      if (part.tag !== "not") here = undefined;
      return this.match(part, own, fail, known);
    });
    return statements.join("\n");
  }

  /** The first character rules out most alternatives, so it is looked at once for all of them. */
  private choice(parts: readonly Expression[], values: Values, fail: string, { code }: Here): string {
    const [done, saved] = [this.fresh("done"), this.fresh("p")];
    const alternatives = parts.map((part) => {
      const next = this.fresh("next");
      const { codes, mayBeEmpty } = startOf(part);
      const attempt = `{ ${next}: { ${this.match(part, values, next, { code, fits: !mayBeEmpty })} break ${done}; } pos = ${saved}; }`;
      return mayBeEmpty ? attempt : `if (${this.test(codes, code)}) ${attempt}`;
    });
    return `${done}: { const ${saved} = pos;\n${this.halved(parts, alternatives, code)}\nbreak ${fail}; }`;
  }

  /** Passes over half of a long list of words with one test. */
  private halved(parts: readonly Expression[], attempts: readonly string[], code: string): string {
    if (parts.length <= mostTestedInTurn || parts.some(({ tag }) => tag !== "text" && tag !== "character"))
      return attempts.join("\n");
    const middle = parts.length >> 1;
    const half = (from: number, to: number): string => {
      const { codes } = startOf({ tag: "choice", parts: parts.slice(from, to) });
      return `if (${this.test(codes, code)}) { ${this.halved(parts.slice(from, to), attempts.slice(from, to), code)} }`;
    };
    return `${half(0, middle)}\n${half(middle, parts.length)}`;
  }

  private not(part: Expression, values: Values, fail: string, here: Here | undefined): string {
    const [saved, next] = [this.fresh("p"), this.fresh("next")];
    const unused = values && this.variablesFor(part);
    const attempt = this.match(part, unused, next, here && { code: here.code });
    return `{ let ${[`${saved} = pos`, ...(unused ?? [])]}; ${next}: { ${attempt} break ${fail}; } pos = ${saved}; }`;
  }

  private repeat(
    { part, operator }: Extract<Expression, { tag: "repeat" }>,
    values: Values,
    fail: string,
    here: Here | undefined,
  ): string {
    const [saved, first, loop, next] = ["p", "p", "loop", "next"].map((prefix) => this.fresh(prefix));
    const lists = values ?? [];
    if (operator === "?") {
      const attempt = this.match(part, values, next, here && { code: here.code });
      const clear = lists.map((value) => `${value} = undefined;`).join(" ");
      return `${loop}: { const ${saved} = pos; ${next}: { ${attempt} break ${loop}; } pos = ${saved}; ${clear} }`;
    }
    const pattern = values || operator === "+" ? undefined : characterClass(part);
    if (pattern) return this.run(pattern);
    const items = values && this.variablesFor(part);
    const push = lists.map((list, i) => `${list} = appended(${list}, ${items?.[i]});`).join(" ");
    const attempt = `${next}: { ${this.match(part, items, next)} ${push} continue ${loop}; }`;
    return `{ ${operator === "+" ? `const ${first} = pos;` : ""} ${lists.map((list) => `${list} = NONE;`).join(" ")}
${loop}: for (;;) { let ${[`${saved} = pos`, ...(items ?? [])]}; ${attempt} pos = ${saved}; break; }
${operator === "+" ? `if (pos === ${first}) break ${fail};` : ""} }`;
  }
}
