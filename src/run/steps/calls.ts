/** Calls of `extern`s. One that lacks arguments is a value, and so is an action. */
import { Problem } from "../../core/problem.js";
import type { Argument, Expr, Tagged } from "../../core/tree.js";
import { errorMessage, undefinedIsEvaluated, unknownExtern } from "../failures.js";
import type { Primitive } from "../primitives/table.js";
import { applied, cast, con, constructorOf, forcing, partsOf, spine, textOf, withParts } from "./forms.js";
import type { Heap } from "./heap.js";
import { operate } from "./operations.js";
import { movableParts } from "./parts.js";
import { type Demands, type Next, reduction, within } from "./reduction.js";
import { fully, inParts } from "./thorough.js";

export function callExtern(heap: Heap, demands: Demands, expr: Expr): Next {
  const { head, args } = spine(expr);
  const { name } = head as Tagged<Expr, "Var">;
  if (heap.constants.has(name)) return undefined;
  const primitive = heap.meaningOf(name);
  if (!primitive) throw new Problem("unsupported", expr.span, unknownExtern(name));
  const count = argumentsFor(primitive, args);
  if (count === undefined) return undefined;
  const call = applied(head, args.slice(0, count), expr.span);
  return within(saturated(heap, demands, primitive, call), (result) => applied(result, args.slice(count), expr.span));
}

/** How many of the arguments it takes, types included, if it has enough. */
function argumentsFor({ type }: Primitive, args: readonly Argument[]): number | undefined {
  const ends = args.flatMap(({ tag }, i) => (tag === "TypeArgument" ? [] : [i + 1]));
  return [0, ...ends][type.length - 1];
}

function saturated(heap: Heap, demands: Demands, { name, operation }: Primitive, call: Expr): Next {
  const [first, second] = movableParts(heap, call);
  const giving = (result: Expr): Next => reduction("Primitive", call, result);
  const inFirst = (next: Next): Next => within(next, (part) => withParts(call, partsOf(call).with(0, part)));
  const branching = (ifTrue: Expr, ifFalse: Expr): Next =>
    inFirst(demands.data(first)) ?? giving(constructorOf(first) === "True" ? ifTrue : ifFalse);
  switch (name) {
    case "undefined":
      throw new Problem("runtime", call.span, undefinedIsEvaluated);
    case "error":
      return inFirst(fully(heap, demands, first)) ?? raise(call, first);
    case "seq":
      return giving(forcing(first, second));
    case "coerce": {
      const given = spine(call).args.find((arg) => arg.tag === "CoercionArgument");
      return giving(cast(first, (given as Tagged<Argument, "CoercionArgument">).coercion));
    }
    case "&&":
      return branching(second, first);
    case "||":
      return branching(first, second);
    case "not":
      return branching(con("False"), con("True"));
    default:
      return operation && (inParts(heap, call, (part) => demands.data(part)) ?? giving(operate(heap, operation, call)));
  }
}

function raise(call: Expr, message: Expr): never {
  throw new Problem("runtime", call.span, errorMessage(textOf(message)));
}
