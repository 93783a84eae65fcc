/** Takes a value apart into terms that can stand anywhere. */
import { listName } from "../../core/names.js";
import type { Argument, Expr } from "../../core/tree.js";
import { Parameters } from "../../lint/parameters.js";
import { allArguments, type LintType } from "../../lint/types.js";
import {
  applied,
  con,
  constructorOf,
  isString,
  isTerm,
  literal,
  partsOf,
  spine,
  typeArgument,
  unannotated,
  unconsText,
} from "./forms.js";
import type { Heap } from "./heap.js";

/** The arguments, each with its type where Lint could not find that without the function. */
export function movableArguments(heap: Heap, head: Expr, args: readonly Argument[]): Argument[] {
  const parameter = (position: number): LintType =>
    new Parameters(heap.typeOf(applied(head, args.slice(0, position)))).takeTerm() as LintType;
  return args.map((arg, i) => (isTerm(arg) ? heap.movable(arg, () => parameter(i)) : arg));
}

export function movableParts(heap: Heap, value: Expr): Expr[] {
  if (value.tag === "Cast") return movableParts(heap, value.expr);
  const { head, args } = spine(unannotated(value));
  if (head.tag !== "Tuple" && head.tag !== "List") return movableArguments(heap, head, args).filter(isTerm);
  const typeOfItem = (i: number): LintType => allArguments(heap.typeOf(value))[head.tag === "Tuple" ? i : 0];
  return partsOf(value).map((item, i) => heap.movable(item, () => typeOfItem(i)));
}

export interface Constructed {
  readonly name: string;
  /** The existentials, coercions and fields: what a pattern binds. */
  readonly args: readonly Argument[];
}

/** The value has a data type, and no cast. */
export function constructed(heap: Heap, value: Expr): Constructed {
  const [name, { head, args }] = [constructorOf(value) as string, spine(unannotated(value))];
  if (name === listName) return { name, args: [] };
  if (isString(head)) {
    const [first, rest] = unconsText(head.value);
    return { name, args: [literal("char", first), literal("string", rest)] };
  }
  if (head.tag === "Tuple") return { name, args: movableParts(heap, value) };
  const universals = allArguments(heap.typeOf(value));
  if (head.tag !== "List") return { name, args: movableArguments(heap, head, args).slice(universals.length) };
  const [first, ...items] = movableParts(heap, value);
  const rest =
    items.length > 0 ? { ...head, items } : applied(con(listName), [typeArgument(heap.written(universals[0]))]);
  return { name, args: [first, rest] };
}
