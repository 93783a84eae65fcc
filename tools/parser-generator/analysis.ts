/** What can be known of an expression without running it. */
import type { Expression, Rule } from "./expressions.js";

/** All code points from this one up are lumped together. */
export const beyondAscii = 128;
/** The code after the last character. */
export const endOfText = 129;

/** The character class that the expression is, if it always matches exactly one code point. */
export function characterClass(expression: Expression, open: ReadonlySet<Rule> = new Set()): string | undefined {
  switch (expression.tag) {
    case "character":
      return expression.pattern;
    case "text":
      return [...expression.text].length === 1 ? `\\u{${expression.text.codePointAt(0)?.toString(16)}}` : undefined;
    case "call": {
      const { rule } = expression;
      return rule.isToken && !open.has(rule) ? characterClass(rule.body, new Set([...open, rule])) : undefined;
    }
    case "choice": {
      const classes = expression.parts.map((part) => characterClass(part, open));
      return classes.includes(undefined) ? undefined : classes.join("|");
    }
    default:
      return undefined;
  }
}

export function asciiMembers(pattern: string): number[] {
  const regex = new RegExp(`^(?:${pattern})`, "u");
  return Array.from({ length: beyondAscii }, (_, code) => code).filter((code) => regex.test(String.fromCharCode(code)));
}

export interface Start {
  /** A superset of the codes that a non-empty match can start with. */
  readonly codes: ReadonlySet<number>;
  readonly mayBeEmpty: boolean;
}

const starts = new WeakMap<Rule, Start>();

/** The grammar has no left recursion, so this ends. */
export function startOf(expression: Expression): Start {
  switch (expression.tag) {
    case "text":
      return { codes: new Set([Math.min(expression.text.charCodeAt(0), beyondAscii)]), mayBeEmpty: false };
    case "character":
      return { codes: new Set([...asciiMembers(expression.pattern), beyondAscii]), mayBeEmpty: false };
    case "end":
    case "not":
      return { codes: new Set(), mayBeEmpty: true };
    case "repeat": {
      const { codes, mayBeEmpty } = startOf(expression.part);
      return { codes, mayBeEmpty: mayBeEmpty || expression.operator !== "+" };
    }
    case "choice": {
      const parts = expression.parts.map(startOf);
      return {
        codes: new Set(parts.flatMap(({ codes }) => [...codes])),
        mayBeEmpty: parts.some((part) => part.mayBeEmpty),
      };
    }
    case "sequence": {
      const codes = new Set<number>();
      const mayBeEmpty = expression.parts.every((part) => {
        const start = startOf(part);
        for (const code of start.codes) codes.add(code);
        return start.mayBeEmpty;
      });
      return { codes, mayBeEmpty };
    }
    case "call": {
      const start = starts.get(expression.rule) ?? startOf(expression.rule.body);
      starts.set(expression.rule, start);
      return start;
    }
  }
}

/** How many values the expression gives its rule's action. */
export function arityOf(expression: Expression): number {
  if (expression.tag === "sequence") return expression.parts.reduce((sum, part) => sum + arityOf(part), 0);
  if (expression.tag === "choice") return arityOf(expression.parts[0]);
  return expression.tag === "repeat" ? expression.arity : Number(expression.tag !== "not");
}
