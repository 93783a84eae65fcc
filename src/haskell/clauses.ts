/** Tells a function's clause from a pattern binding, since the parser reads both left sides as patterns. */
import { spanning } from "../core/span.js";
import type { Name, Operator, Pattern } from "./ast.js";

export interface FunctionHead extends Name {
  readonly patterns: readonly Pattern[];
}

export function functionHead(left: Pattern): FunctionHead | undefined {
  if (left.tag === "Var") return { name: left.name, span: left.span, patterns: [] };
  if (left.tag === "Infix") {
    const index = left.operators.findIndex(({ tag }) => tag === "Var");
    if (index < 0) return undefined;
    const before = sequence(left.operands.slice(0, index + 1), left.operators.slice(0, index));
    return {
      ...left.operators[index],
      patterns: [before, sequence(left.operands.slice(index + 1), left.operators.slice(index + 1))],
    };
  }
  if (left.tag !== "App") return undefined;
  const index = left.args.findIndex((arg, i) => isInfixBang(arg, left.args[i - 1] ?? left.head));
  const bang = left.args[index];
  if (bang?.tag === "Strict") {
    const [before, after] = [
      applied(left.head, left.args.slice(0, index)),
      applied(bang.pattern, left.args.slice(index + 1)),
    ];
    return { name: "!", span: bang.span, patterns: [before, after] };
  }
  const head = functionHead(left.head);
  return head && { ...head, patterns: [...head.patterns, ...left.args] };
}

/** `f !x` has a strict argument, but `a ! i` and `a!i` define the operator. */
function isInfixBang(arg: Pattern, previous: Pattern): boolean {
  return (
    arg.tag === "Strict" &&
    (previous.span.end === arg.span.start || (arg.pattern.tag === "Var" && arg.pattern.span.start > arg.span.start + 1))
  );
}

function applied(head: Pattern, args: readonly Pattern[]): Pattern {
  return args.length === 0 ? head : { tag: "App", head, args, span: spanning(head.span, args[args.length - 1].span) };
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
    variablesOf(subpatterns(pattern), found);
  }
  return found;
}

/** The names that a binding with this left side defines. */
export function boundBy(left: Pattern): readonly Name[] {
  const head = functionHead(left);
  return head ? [head] : variablesOf([left]);
}
