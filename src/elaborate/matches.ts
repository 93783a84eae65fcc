/** The pieces that nested patterns and guards are made of. */
import type { Span } from "../core/span.js";
import type { Tagged } from "../core/tree.js";
import { unknownKind } from "../solve/kinds.js";
import { has, resolve, type Ty } from "../solve/types.js";
import { type Build, Variable } from "./entities.js";
import { check } from "./expressions.js";
import type { Continuation, Inference } from "./inference.js";
import { bindTerm } from "./lambda.js";
import { readValueType } from "./read-type.js";
import type { Expr } from "./sugar.js";
import { tryAssign } from "./unify.js";

export function checkFallback(cx: Inference, { first, second, span }: Tagged<Expr, "Fallback">, expected: Ty): Build {
  const outer = cx.continuation;
  const variable = new Variable("fail", expected);
  const continuation: Continuation = { uses: 0, build: (out) => out.reference(variable, span) };
  cx.continuation = continuation;
  const attempt = check(cx, first, expected);
  cx.continuation = outer;
  const otherwise = check(cx, second, expected);
  if (continuation.uses !== 1) return (out) => out.letIn(variable, otherwise(out), attempt, span);
  continuation.build = otherwise;
  return attempt;
}

/** `Fail` is only ever the result of the `Fallback` that it belongs to, so it has the right type. */
export function checkFail(cx: Inference): Build {
  const continuation = cx.continuation as Continuation;
  continuation.uses++;
  return (out) => continuation.build(out);
}

export function checkAlias(
  cx: Inference,
  { name, target, type, binders = [], body, span }: Tagged<Expr, "Alias">,
  expected: Ty,
): Build {
  const mark = cx.mark();
  const variable = cx.terms.get(target) ?? cx.globals.terms.get(target, span);
  for (const binder of binders) cx.types.bind(binder.name, cx.newMeta(unknownKind(), binder.name.split(" ")[0]));
  if (!type) cx.terms.bind(name, variable);
  const checkBody = (): Build => check(cx, body, expected);
  const written = type && readValueType(cx, type);
  const known = resolve(variable.type);
  if (written && written.flags & has.polytype && known.tag === "Meta" && cx.session.parameterMetas.has(known))
    tryAssign(cx, known, written);
  const build = written ? rebind(cx, name, variable, written, span, checkBody) : checkBody();
  cx.restore(mark);
  return build;
}

/** Gives `variable` the name `name` at `type`. That takes a `let` only if it takes a cast or an instantiation. */
export function rebind(
  cx: Inference,
  name: string,
  variable: Variable,
  type: Ty,
  span: Span,
  checkBody: () => Build,
): Build {
  const mark = cx.terms.mark;
  cx.terms.bind(name, variable);
  const value = check(cx, { tag: "Var", name, span }, type);
  cx.terms.restore(mark);
  const renamed = bindTerm(cx, name, type);
  const body = checkBody();
  return (out) => {
    const built = value(out);
    if (built.tag !== "Var") return out.letIn(renamed, built, body, span);
    renamed.coreName = built.name;
    return body(out);
  };
}
