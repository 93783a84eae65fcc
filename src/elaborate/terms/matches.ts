/** The pieces that nested patterns and guards are made of. */
import type { Span } from "../../core/span.js";
import type { Expr, Type } from "../../core/sugar.js";
import type { Expr as CoreExpr, Tagged } from "../../core/tree.js";
import { resolve } from "../../types/inspect.js";
import { Has, type Ty } from "../../types/types.js";
import { tryAssign } from "../constraints/unify.js";
import { applyTo } from "../emit/build.js";
import type { Build } from "../emit/emitter.js";
import { readValueType } from "../kinding/read-type.js";
import { Variable } from "../scope/entities.js";
import { check, infer } from "./expressions.js";
import type { Continuation, Inference } from "./inference.js";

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

export function checkBottom({ message, span }: Tagged<Expr, "Bottom">, expected: Ty): Build {
  const text: Build = () => ({ tag: "Literal", sort: "string", value: message, span });
  return applyTo(
    () => ({ tag: "Var", name: "error", span }),
    [
      { sort: "type", type: expected },
      { sort: "argument", build: text },
    ],
    span,
  );
}

export function checkForce(cx: Inference, { subject, body, span }: Tagged<Expr, "Force">, expected: Ty): Build {
  const [scrutinee, rest] = [infer(cx, subject).build, check(cx, body, expected)];
  const pattern = { tag: "TermBinder", name: undefined, span } as const;
  return (out) => ({
    tag: "Case",
    scrutinee: scrutinee(out),
    alternatives: [{ pattern, body: rest(out), span }],
    span,
  });
}

/** It is typed as the `case`, so that its variable is not generalised, and becomes a `let`. */
export function checkUnforced(cx: Inference, { expr, span }: Tagged<Expr, "Unforced">, expected: Ty): Build {
  const build = check(cx, expr, expected);
  return (out) => {
    const { scrutinee: value, alternatives } = build(out) as Tagged<CoreExpr, "Case">;
    const [{ pattern, body }] = alternatives;
    const name = (pattern.tag === "TermBinder" && pattern.name) || "_";
    return { tag: "Let", binds: [{ tag: "TermBind", name, value, span }], body, span };
  };
}

export function checkMonotyped(
  cx: Inference,
  { expr, parameter, span }: Tagged<Expr, "Monotyped">,
  expected: Ty,
): Build {
  const type = resolve(parameter === undefined ? expected : cx.variable(parameter, span).type);
  if (type.tag === "Meta") type.standsFor = undefined;
  return check(cx, expr, expected);
}

export function checkOutside(cx: Inference, { expr, span }: Tagged<Expr, "Outside">, expected: Ty): Build {
  const branch = cx.current;
  const isWithin = ({ start, end }: Span): boolean => span.start <= start && end <= span.end;
  while (cx.current.cause === "branch" && isWithin(cx.current.span)) cx.leave();
  const build = check(cx, expr, expected);
  cx.current = branch;
  return build;
}

export function checkAlias(cx: Inference, alias: Tagged<Expr, "Alias">, expected: Ty): Build {
  const mark = cx.mark();
  const variable = cx.variable(alias.target, alias.span);
  cx.observe?.({ sort: "named", name: alias.name, span: alias.span, entity: variable });
  if (!alias.type) cx.terms.bind(alias.name, variable);
  const build = alias.type
    ? checkTypedAlias(cx, alias, alias.type, variable, expected)
    : check(cx, alias.body, expected);
  cx.restore(mark);
  return build;
}

function checkTypedAlias(
  cx: Inference,
  { name, binders = [], body, span }: Tagged<Expr, "Alias">,
  type: Type,
  variable: Variable,
  expected: Ty,
): Build {
  for (const binder of binders) cx.types.bind(binder.name, cx.newMeta(cx.newKind(), binder.name.split(" ")[0]));
  const written = readValueType(cx, type);
  const known = resolve(variable.type);
  if (written.flags & Has.polytype && known.tag === "Meta" && known.standsFor === "parameter")
    tryAssign(cx, known, written);
  return rebind(cx, name, variable, written, span, () => check(cx, body, expected), "letIn");
}

/** Gives `variable` the name `name` at `type`. `how` says what to do if that takes a cast or an instantiation. */
export function rebind(
  cx: Inference,
  name: string,
  variable: Variable,
  type: Ty,
  span: Span,
  checkBody: () => Build,
  how: "letIn" | "inlinedIn",
): Build {
  const mark = cx.terms.mark;
  cx.terms.bind(name, variable);
  const value = check(cx, { tag: "Var", name, span }, type);
  cx.terms.restore(mark);
  const renamed = cx.bindTerm({ name, span }, type);
  const body = checkBody();
  return (out) => {
    const built = value(out);
    if (built.tag !== "Var") return out[how](renamed, built, body, span);
    renamed.coreName = built.name;
    return body(out);
  };
}
