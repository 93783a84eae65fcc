/** Tells a function's clause from a pattern binding, since the parser reads both left sides as patterns. */

import { spanning } from "../../core/span.js";
import type { Tagged } from "../../core/tree.js";
import type { Name, Operator, Pattern } from "./ast.js";

export interface FunctionHead extends Name {
  readonly patterns: readonly Pattern[];
  readonly operators?: readonly Operator[];
}

export function functionHead(left: Pattern): FunctionHead | undefined {
  if (left.tag === "Var") return { name: left.name, span: left.span, patterns: [] };
  if (left.tag === "Infix") return infixHead(left);
  if (left.tag !== "App") return undefined;
  const { head, args } = left;
  if (head.tag === "Var") return { name: head.name, span: head.span, patterns: args };
  const inner = functionHead(head);
  return inner && { ...inner, patterns: [...inner.patterns, ...args] };
}

function infixHead({ operands, operators }: Tagged<Pattern, "Infix">): FunctionHead | undefined {
  const index = operators.findIndex(({ tag }) => tag === "Var");
  if (index < 0) return undefined;
  const before = sequence(operands.slice(0, index + 1), operators.slice(0, index));
  const after = sequence(operands.slice(index + 1), operators.slice(index + 1));
  return { name: operators[index].name, span: operators[index].span, patterns: [before, after], operators };
}

function sequence(operands: readonly Pattern[], operators: readonly Operator[]): Pattern {
  const span = spanning(operands[0].span, operands[operands.length - 1].span);
  return operators.length === 0 ? operands[0] : { tag: "Infix", operands, operators, span };
}

export function subpatterns(pattern: Pattern): readonly Pattern[] {
  switch (pattern.tag) {
    case "App":
      return [pattern.head].concat(pattern.args);
    case "Infix":
      return pattern.operands;
    case "Record":
      return pattern.fields.map(({ value }) => value);
    case "Tuple":
    case "List":
      return pattern.items;
    default:
      return "pattern" in pattern ? [pattern.pattern] : [];
  }
}

export function variablesOf(patterns: readonly Pattern[], found: Name[] = []): Name[] {
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    if (pattern.tag === "Var" || pattern.tag === "As") found.push(pattern);
    if (pattern.tag !== "Var" && pattern.tag !== "Con") variablesOf(subpatterns(pattern), found);
  }
  return found;
}

/** The names that a binding with this left side defines. */
export function boundBy(left: Pattern): readonly Name[] {
  const head = functionHead(left);
  return head ? [head] : variablesOf([left]);
}
