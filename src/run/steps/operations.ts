/** Arithmetic on terms, by the evaluator's own operations. */
import { Problem } from "../../core/problem.js";
import type { Expr } from "../../core/tree.js";
import type { LintType } from "../../lint/types.js";
import { literalValue } from "../literals.js";
import type { Operation } from "../primitives/operation.js";
import { showLiteral } from "../show-literal.js";
import { Data, type Evaluated, Floating } from "../values.js";
import { con, literal, partsOf } from "./forms.js";
import type { Heap } from "./heap.js";

/** The operand is a literal or a constant. */
function scalarOf(heap: Heap, operand: Expr): Evaluated {
  const value =
    operand.tag === "Literal" ? literalValue(operand) : operand.tag === "Var" && heap.constants.get(operand.name);
  if (value === false || value === undefined) throw new Error("an operand is stuck");
  return value;
}

export function operate(heap: Heap, { run, refusal }: Operation, call: Expr): Expr {
  const [first, second = first] = partsOf(call).map((operand) => scalarOf(heap, operand));
  const message = refusal?.(first, second);
  if (message !== undefined) throw new Problem("runtime", call.span, message);
  return termFor(heap, run(first, second), heap.typeOf(call));
}

function termFor(heap: Heap, value: Evaluated, type: LintType): Expr {
  const isBuiltIn = (name: string): boolean => type === heap.scope.run.builtin(name);
  if (value instanceof Data) return isBuiltIn("Bool") ? con(value.con.name) : literal("string", charactersOf(value));
  if (typeof value === "string") return literal("char", value);
  const shown = showLiteral(value) as string;
  if (isBuiltIn("Int")) return literal("int", shown);
  const hasLiteral = value instanceof Floating && Number.isFinite(value.value);
  return hasLiteral && isBuiltIn("Double") ? literal("double", shown) : heap.constant(shown, value, type);
}

function charactersOf(list: Data): string {
  let text = "";
  for (let cell = list; cell.fields.length > 0; cell = cell.fields[1] as Data) text += cell.fields[0];
  return text;
}
