/** Evaluation beyond a value: of all its fields, so that it can be printed, or of an action, which is performed. */
import { listName, tupleName } from "../../core/names.js";
import type { Expr, Literal } from "../../core/tree.js";
import { decomp } from "./evidence.js";
import { applied, cast, con, constructorOf, isString, literal, spine, uncast, withParts } from "./forms.js";
import type { Heap } from "./heap.js";
import { constructed, movableParts } from "./parts.js";
import { type Demands, type Next, reduction, within } from "./reduction.js";

/** The first step that any of a value's parts asks for, from the left. */
export function inParts(heap: Heap, value: Expr, demand: (part: Expr, position: number) => Next): Next {
  const parts = movableParts(heap, value);
  for (const [i, part] of parts.entries()) {
    const next = demand(part, i);
    if (next) return within(next, (stepped) => withParts(value, parts.with(i, stepped)));
  }
  return undefined;
}

export function fully(heap: Heap, demands: Demands, expr: Expr): Next {
  const next = demands.value(expr);
  if (next || !heap.isConstructed(uncast(expr))) return next;
  return inParts(heap, expr, (part) => fully(heap, demands, part));
}

/** An action is done when it is `returnIO' e` or `writeIO' ""`. */
export function performed(heap: Heap, demands: Demands, expr: Expr): Next {
  const next = demands.value(expr);
  if (next) return next;
  if (expr.tag === "Cast") return within(performed(heap, demands, expr.expr), (inner) => ({ ...expr, expr: inner }));
  const [name, [first, second]] = [actionOf(heap, expr), movableParts(heap, expr)];
  if (name === "writeIO'") return write(heap, demands, expr, first);
  if (name !== "bindIO'") return undefined;
  return (
    within(performed(heap, demands, first), (part) => withParts(expr, [part, second])) ??
    reduction("Bind", expr, applied(second, [resultOf(heap, first)]))
  );
}

function actionOf(heap: Heap, value: Expr): string | undefined {
  const { head } = spine(value);
  return head.tag === "Var" ? heap.meaningOf(head.name)?.name : undefined;
}

function resultOf(heap: Heap, done: Expr): Expr {
  if (done.tag === "Cast") return cast(resultOf(heap, done.expr), decomp(heap, 1, done.coercion));
  return actionOf(heap, done) === "returnIO'" ? movableParts(heap, done)[0] : con(tupleName(0));
}

/** A literal is written at once, and any other string as its characters come. */
function write(heap: Heap, demands: Demands, action: Expr, text: Expr): Next {
  const writing = (rest: Expr): Expr => withParts(action, [rest]);
  const next = demands.data(text);
  if (next || constructorOf(text) === listName) return within(next, writing);
  if (isString(text)) return { ...reduction("Write", action, writing(literal("string", ""))), written: text.value };
  const inFirst = inParts(heap, text, (part, position) => (position === 0 ? demands.data(part) : undefined));
  if (inFirst) return within(inFirst, writing);
  const [first, rest] = constructed(heap, text).args as [Literal, Expr];
  return { ...reduction("Write", action, writing(rest)), written: first.value };
}
