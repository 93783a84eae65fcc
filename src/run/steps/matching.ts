/** `case`, which evaluates its scrutinee and then tries its alternatives in order. */
import { listName } from "../../core/names.js";
import { Problem } from "../../core/problem.js";
import type { Expr, Literal, Tagged } from "../../core/tree.js";
import { noMatch } from "../failures.js";
import { literalValue } from "../literals.js";
import { showLiteral } from "../show-literal.js";
import { Floating } from "../values.js";
import { atArbitraryTypes, bound } from "./binding.js";
import {
  constructorOf,
  forcing,
  hidesWork,
  isString,
  partsOf,
  unannotated,
  uncast,
  unconsText,
  withParts,
} from "./forms.js";
import type { Heap } from "./heap.js";
import { constructed } from "./parts.js";
import { type Demands, type Next, type Reduction, reduction, within } from "./reduction.js";

export function chooseAlternative(heap: Heap, demands: Demands, expr: Tagged<Expr, "Case">): Next {
  const { scrutinee, alternatives } = expr;
  const inScrutinee = (next: Next): Next => within(next, (part) => ({ ...expr, scrutinee: part }));
  const takesApart = alternatives.length > 0 && alternatives[0].pattern.tag !== "TermBinder";
  const next = inScrutinee(takesApart ? demands.data(scrutinee) : demands.value(scrutinee));
  if (next) return next;
  for (const { pattern, body } of alternatives) {
    if (pattern.tag === "TermBinder") {
      const [taken, inner] = [bound(heap, [pattern], [scrutinee], body), uncast(scrutinee)];
      if (!hidesWork(inner)) return reduction("Case", expr, taken);
      return reduction("TForce", expr, forcing(atArbitraryTypes(heap, inner), taken));
    }
    if (pattern.tag === "ConPattern") {
      if (pattern.name !== constructorOf(scrutinee)) continue;
      return reduction("Case", expr, bound(heap, pattern.binders, constructed(heap, scrutinee).args, body));
    }
    const match = isString(pattern) ? spells(demands, scrutinee, pattern.value) : isEqual(scrutinee, pattern);
    if (match) return match === true ? reduction("Case", expr, body) : inScrutinee(match);
  }
  const shown =
    constructorOf(scrutinee) ?? (scrutinee.tag === "Literal" ? showLiteral(literalValue(scrutinee)) : undefined);
  throw new Problem("runtime", expr.span, noMatch(shown));
}

function isEqual(value: Expr, pattern: Literal): boolean {
  if (value.tag !== "Literal") return false;
  const [a, b] = [value, pattern].map(literalValue).map((each) => (each instanceof Floating ? each.value : each));
  return a === b;
}

/** Whether a string is `text`, or else the next step towards knowing. */
function spells(demands: Demands, string: Expr, text: string): boolean | Reduction {
  const next = demands.data(string);
  if (next) return next;
  if (isString(string)) return string.value === text;
  if (text === "" || constructorOf(string) === listName) return text === "" && constructorOf(string) === listName;
  const [[char, remaining], [first, ...others]] = [unconsText(text), partsOf(string)];
  const inFirst = within(demands.data(first), (part) => withParts(string, [part, ...others]));
  if (inFirst || (first as Literal).value !== char) return inFirst ?? false;
  const list = unannotated(string);
  if (list.tag === "List" && others.length === 0) return remaining === "";
  const match = spells(demands, list.tag === "List" ? { ...list, items: others } : others[0], remaining);
  const rebuilt = (rest: Expr): Expr => withParts(string, [first, ...(list.tag === "List" ? partsOf(rest) : [rest])]);
  return typeof match === "boolean" ? match : (within(match, rebuilt) as Reduction);
}
