/** How often a variable may be needed, which decides whether its value is substituted or shared. */
import type { Argument, Bind, Binder, Expr } from "../../core/tree.js";
import { sortOf } from "./substitute.js";

export interface Uses {
  /** The places where it occurs. */
  readonly count: number;
  /** Whether one of them may be evaluated more than once. */
  readonly isRepeated: boolean;
}

export function usesOf(name: string, body: Expr): Uses {
  let [count, isRepeated] = [0, false];
  const binds = (binder: Binder | Bind): boolean => binder.name === name && sortOf(binder) === "term";

  function visit(expr: Argument, isUnderLambda: boolean): void {
    const each = (parts: readonly Argument[]): void => {
      for (const part of parts) visit(part, isUnderLambda);
    };
    switch (expr.tag) {
      case "Var":
        if (expr.name === name) [count, isRepeated] = [count + 1, isRepeated || isUnderLambda];
        return;
      case "App":
        each([expr.head, ...expr.args]);
        return;
      case "Lambda":
        if (!expr.binders.some(binds)) visit(expr.body, true);
        return;
      case "Cast":
      case "Annotated":
        each([expr.expr]);
        return;
      case "Let":
        for (const bind of expr.binds) {
          if (bind.tag === "TermBind") each([bind.value]);
          if (binds(bind)) return;
        }
        each([expr.body]);
        return;
      case "LetRec":
        if (!expr.binds.some(binds)) each([...expr.binds.map(({ value }) => value), expr.body]);
        return;
      case "Case":
        each([expr.scrutinee]);
        for (const { pattern, body } of expr.alternatives) {
          const binders = pattern.tag === "ConPattern" ? pattern.binders : pattern.tag === "Literal" ? [] : [pattern];
          if (!binders.some(binds)) each([body]);
        }
        return;
      case "If":
        each([expr.condition, expr.consequent, expr.alternative]);
        return;
      case "Tuple":
      case "List":
        each(expr.items);
    }
  }

  visit(body, false);
  return { count, isRepeated };
}
