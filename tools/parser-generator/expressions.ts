/** An Ohm grammar as plain parsing expressions, with every parameterised rule spelt out for its arguments. */
import * as ohm from "ohm-js";

export type Expression =
  | { readonly tag: "text"; readonly text: string }
  /** One code point that `pattern`, a character class, matches. */
  | { readonly tag: "character"; readonly pattern: string }
  | { readonly tag: "end" }
  | { readonly tag: "sequence" | "choice"; readonly parts: readonly Expression[] }
  | { readonly tag: "repeat"; readonly part: Expression; readonly operator: "*" | "+" | "?"; readonly arity: number }
  /** Ohm's `#(~part)` is `isAdjacent`: it looks right behind the last token, so that token must be in the same sequence or loop. */
  | { readonly tag: "not"; readonly part: Expression; readonly isAdjacent: boolean }
  | { readonly tag: "call"; readonly rule: Rule };

export interface Rule {
  readonly id: number;
  /** The name that its action has. */
  readonly name: string;
  /** A token skips no spaces, and its value is its text. */
  readonly isToken: boolean;
  body: Expression;
  calls: number;
}

/** The fields of ohm-js's public `pexprs` classes. */
interface OhmExpression {
  readonly obj: string;
  readonly from: string;
  readonly to: string;
  readonly pattern: RegExp;
  readonly index: number;
  readonly terms: readonly OhmExpression[];
  readonly factors: readonly OhmExpression[];
  readonly expr: OhmExpression;
  readonly operator: "*" | "+" | "?";
  readonly ruleName: string;
  readonly args: readonly OhmExpression[];
  getArity(): number;
}

function keyOf(expression: Expression): string {
  if (expression.tag === "call") return String(expression.rule.id);
  return JSON.stringify(expression, (key, value) => (key === "rule" ? value.id : value));
}

export class Rules {
  readonly all: Rule[] = [];
  private readonly byKey = new Map<string, Rule>();

  constructor(private readonly grammar: ohm.Grammar) {}

  get(name: string, args: readonly Expression[] = []): Rule {
    const key = `${name}<${args.map(keyOf)}>`;
    const known = this.byKey.get(key);
    if (known) return known;
    const rule: Rule = {
      id: this.all.length,
      name,
      isToken: name[0] === name[0].toLowerCase(),
      body: { tag: "end" },
      calls: 0,
    };
    this.all.push(rule);
    this.byKey.set(key, rule);
    rule.body = this.convert(this.grammar.rules[name].body as unknown as OhmExpression, args);
    return rule;
  }

  private convert(from: OhmExpression, args: readonly Expression[]): Expression {
    const { pexprs } = ohm;
    const is = (kind: unknown): boolean => from instanceof (kind as typeof Object);
    const inner = (part: OhmExpression): Expression => this.convert(part, args);
    const escaped = (char: string): string => `\\u{${char.codePointAt(0)?.toString(16)}}`;
    if (from === (pexprs.any as unknown)) return { tag: "character", pattern: "[\\s\\S]" };
    if (from === (pexprs.end as unknown)) return { tag: "end" };
    if (is(pexprs.Terminal)) return { tag: "text", text: from.obj };
    if (is(pexprs.Range)) return { tag: "character", pattern: `[${escaped(from.from)}-${escaped(from.to)}]` };
    if (is(pexprs.UnicodeChar)) return { tag: "character", pattern: from.pattern.source };
    if (is(pexprs.Param)) return args[from.index];
    if (is(pexprs.Alt)) return { tag: "choice", parts: from.terms.map(inner) };
    if (is(pexprs.Seq)) return { tag: "sequence", parts: from.factors.map(inner) };
    if (is(pexprs.Iter))
      return { tag: "repeat", part: inner(from.expr), operator: from.operator, arity: from.getArity() };
    if (is(pexprs.Not)) return { tag: "not", part: inner(from.expr), isAdjacent: false };
    if (is(pexprs.Lex) && from.expr instanceof pexprs.Not)
      return { tag: "not", part: inner(from.expr.expr), isAdjacent: true };
    if (!is(pexprs.Apply)) throw new Error(`the parser generator does not know ${from}`);
    const rule = this.get(from.ruleName, from.args.map(inner));
    rule.calls++;
    return { tag: "call", rule };
  }
}
