/** Tells a function's clause from a pattern binding, since the parser reads both left sides as patterns. */

import { type Span, spanning } from "../../core/span.js";
import type { Tagged } from "../../core/tree.js";
import type { Binding, Name, Operator, Pattern, Rhs } from "./ast.js";

interface FunctionHead {
  readonly name: string;
  readonly patterns: readonly Pattern[];
  readonly operators?: readonly Operator[];
}

export function binding(left: Pattern, rhs: Rhs, span: Span): Binding {
  const head = functionHead(left);
  if (!head) return { tag: "PatternBinding", pattern: left, rhs, span };
  // In parentheses, what looks like a function's head is a pattern; and the pattern of a binding is lazy anyway.
  if (left.span.start > span.start)
    return { tag: "PatternBinding", pattern: { tag: "Lazy", pattern: left, span: left.span }, rhs, span };
  return { tag: "Clause", name: head.name, patterns: head.patterns, operators: head.operators, rhs, span };
}

function functionHead(left: Pattern): FunctionHead | undefined {
  if (left.tag === "Var") return { name: left.name, patterns: [] };
  if (left.tag === "Infix") return infixHead(left);
  if (left.tag !== "App") return undefined;
  if (left.head.tag === "Var") return { name: left.head.name, patterns: left.args };
  const inner = functionHead(left.head);
  return inner && { ...inner, patterns: [...inner.patterns, ...left.args] };
}

function infixHead({ operands, operators }: Tagged<Pattern, "Infix">): FunctionHead | undefined {
  const index = operators.findIndex(({ tag }) => tag === "Var");
  if (index < 0) return undefined;
  const before = sequence(operands.slice(0, index + 1), operators.slice(0, index));
  const after = sequence(operands.slice(index + 1), operators.slice(index + 1));
  return { name: operators[index].name, patterns: [before, after], operators };
}

function sequence(operands: readonly Pattern[], operators: readonly Operator[]): Pattern {
  const span = spanning(operands[0].span, operands[operands.length - 1].span);
  return operators.length === 0 ? operands[0] : { tag: "Infix", operands, operators, span };
}

export function subpatterns(pattern: Pattern): readonly Pattern[] {
  switch (pattern.tag) {
    case "App":
      return [pattern.head, ...pattern.args];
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
  for (const pattern of patterns) {
    if (pattern.tag === "Var" || pattern.tag === "As") found.push(pattern);
    if (pattern.tag !== "Var") variablesOf(subpatterns(pattern), found);
  }
  return found;
}

export function isBinding(node: { readonly tag: string }): node is Binding {
  return node.tag === "Clause" || node.tag === "PatternBinding";
}

export function boundBy(binding: Binding): readonly Name[] {
  return binding.tag === "Clause" ? [binding] : variablesOf([binding.pattern]);
}
