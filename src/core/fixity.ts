import { Problem } from "./problem.js";
import type { Span } from "./span.js";

export interface Fixity {
  readonly precedence: number;
  readonly associativity: "left" | "right" | "none";
}

export const defaultFixity: Fixity = { precedence: 9, associativity: "left" };

const standard: readonly [number, Fixity["associativity"], string][] = [
  [9, "right", "."],
  [8, "right", "^ ^^ **"],
  [7, "left", "* / div mod quot rem"],
  [6, "left", "+ -"],
  [6, "right", "<>"],
  [5, "right", ": ++"],
  [4, "none", "== /= < <= > >= elem notElem"],
  [4, "left", "<$> <$ <*> *> <*"],
  [3, "right", "&&"],
  [2, "right", "||"],
  [1, "left", ">> >>="],
  [1, "right", "=<<"],
  [0, "right", "$ $! seq"],
];

const standardFixities: ReadonlyMap<string, Fixity> = new Map(
  standard.flatMap(([precedence, associativity, names]) =>
    names.split(" ").map((name): [string, Fixity] => [name, { precedence, associativity }]),
  ),
);

/** The fixity that Haskell's Prelude gives a name. */
export function standardFixity(name: string): Fixity {
  return standardFixities.get(name) ?? defaultFixity;
}

export interface Operator {
  readonly name: string;
  readonly span: Span;
}

export interface InfixRules<Operand, Op extends Operator> {
  fixity(operator: Op): Fixity;
  combine(left: Operand, operator: Op, right: Operand): Operand;
}

/** Groups `operands[0] operators[0] operands[1] ...` by precedence and associativity. */
export function resolveInfix<Operand, Op extends Operator>(
  operands: readonly Operand[],
  operators: readonly Op[],
  rules: InfixRules<Operand, Op>,
): Operand {
  const waiting: { left: Operand; operator: Op }[] = [];
  let current = operands[0];
  operators.forEach((operator, i) => {
    for (let top = waiting.at(-1); top && bindsFirst(top.operator, operator, rules.fixity); top = waiting.at(-1)) {
      current = rules.combine(top.left, top.operator, current);
      waiting.pop();
    }
    waiting.push({ left: current, operator });
    current = operands[i + 1];
  });
  return waiting.reduceRight((right, { left, operator }) => rules.combine(left, operator, right), current);
}

/** Whether the operand between two operators belongs to the first. */
function bindsFirst<Op extends Operator>(first: Op, second: Op, fixity: (operator: Op) => Fixity): boolean {
  const [left, right] = [fixity(first), fixity(second)];
  if (left.precedence !== right.precedence) return left.precedence > right.precedence;
  if (left.associativity === right.associativity && left.associativity !== "none") return left.associativity === "left";
  throw new Problem("syntax", second.span, `\`${first.name}\` and \`${second.name}\` need parentheses between them`);
}
