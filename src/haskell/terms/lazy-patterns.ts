/** Lazy patterns and pattern bindings, which match only when one of their variables is used. */
import { Problem } from "../../core/problem.js";
import type { Expr, TermBind } from "../../core/sugar.js";
import type { Context } from "../scope/context.js";
import type * as hs from "../syntax/ast.js";
import { subpatterns, variablesOf } from "../syntax/clauses.js";
import { variableExpr } from "./build.js";
import { asConstructor } from "./constructed.js";
import { Failure, matchAll } from "./patterns.js";

/** A lazy match happens too late to bring a type into scope. */
export function refuseExistentials(cx: Context, pattern: hs.Pattern): void {
  const constructors =
    pattern.tag === "Infix" ? pattern.operators : pattern.tag === "Con" || pattern.tag === "Record" ? [pattern] : [];
  const culprit = constructors.find((each) => cx.names.dataConstructor(each).info.hasExistentials);
  if (culprit)
    throw new Problem(
      "bad-declaration",
      culprit.span,
      `\`${culprit.name}\` has existentials, so it cannot be matched lazily`,
    );
  for (const inner of subpatterns(pattern)) refuseExistentials(cx, inner);
}

/**
 * A binding for each variable of a pattern, which matches only when it is used. A pattern without any is still checked.
 * If the pattern `isLazy`, and not that of a binding, its equalities cannot change the type of a variable.
 */
export function projections(cx: Context, target: string, pattern: hs.Pattern, isLazy: boolean): TermBind[] {
  const variables = variablesOf([pattern]);
  if (variables.length === 0) return [bareMatch(cx, target, pattern)];
  const polymorphic = polymorphicFields(cx, pattern);
  return variables.map(({ name, span }) => {
    const variable = variableExpr(name, span);
    const result: Expr = isLazy ? { tag: "Outside", expr: variable, span: pattern.span } : variable;
    const expr = matchAll(cx, [target], [pattern], new Failure(false), () => result);
    return {
      tag: "TermBind",
      name,
      value: polymorphic.includes(name) ? { tag: "Generalised", expr, span } : expr,
      span,
    };
  });
}

/** A binding that does the match, and gives `()`. */
export function bareMatch(cx: Context, target: string, pattern: hs.Pattern): TermBind {
  const { span } = pattern;
  const unit = { tag: "Con", name: "()", span } as const;
  const expr = matchAll(cx, [target], [pattern], new Failure(false), () => unit);
  return { tag: "TermBind", name: cx.names.fresh("unused"), value: { tag: "Annotated", expr, type: unit, span }, span };
}

/** The variables of a pattern that stand for a field with a `forall`. */
function polymorphicFields(cx: Context, pattern: hs.Pattern): string[] {
  if (pattern.tag !== "App" && pattern.tag !== "Record" && pattern.tag !== "Infix")
    return subpatterns(pattern).flatMap((inner) => polymorphicFields(cx, inner));
  const { con, fields } = asConstructor(cx, pattern);
  return fields.flatMap(({ position, value }) =>
    value.tag === "Var" && con.info.fields[position].isPolymorphic ? [value.name] : polymorphicFields(cx, value),
  );
}
