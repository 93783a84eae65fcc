/** Deriving through a newtype: each method is the one for the representation, cast at the representational role. */
import { Problem } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Expr } from "../../core/sugar.js";
import type { Tagged } from "../../core/tree.js";
import { showType } from "../../types/display.js";
import type { Evidence } from "../../types/evidence.js";
import { headOf, spine } from "../../types/inspect.js";
import { kindOf, splitKind } from "../../types/kinds.js";
import { occurs, substitute, zonk } from "../../types/substitution.js";
import { type App, app, apps, type Con, Rigid, type Ty } from "../../types/types.js";
import { impliedBy, wantPredicate } from "../constraints/predicates.js";
import { applyTo, withCast } from "../emit/build.js";
import type { Build, Operand } from "../emit/emitter.js";
import { type DataConstructor, fieldsAt } from "../scope/entities.js";
import type { Inference } from "./inference.js";

/** `constraint`, with the newtype that is its last argument unwrapped. The newtype may lack arguments. */
export function onRepresentation(con: DataConstructor, constraint: Ty, span: Span): Ty {
  const { fun: partial, arg: type } = constraint as App;
  const missing = splitKind(kindOf(type)).parameters.map((kind) => new Rigid("t", kind, 0));
  let representation = fieldsAt(con, apps(type, missing))?.[0];
  for (const variable of missing.toReversed()) {
    const last = representation?.tag === "App" && representation.arg === variable ? representation : undefined;
    representation = last && !occurs(variable, last.fun) ? last.fun : undefined;
  }
  if (representation) return app(partial, representation);
  const message = `\`${showType(constraint)}\` cannot be derived: the field of \`${con.name}\` does not end in the arguments that \`${showType(type)}\` lacks`;
  throw new Problem("bad-declaration", span, message);
}

export function checkThroughNewtype(cx: Inference, expr: Tagged<Expr, "ThroughNewtype">, expected: Ty): Build {
  const { span } = expr;
  const target = zonk(expected);
  const source = onRepresentation(cx.globals.dataConstructor(expr.con, span), target, span);
  const { name, coreName, universals, fields } = cx.globals.classes.get(headOf(target) as Con) as DataConstructor;
  const typesOf = (constraint: Ty): Operand[] => spine(constraint).args.map((type) => ({ sort: "type", type }));
  const methodAt = (constraint: Ty, i: number): Ty => substitute(fields[i], universals, spine(constraint).args);
  const methods = expr.methods.map((method, i): Operand => {
    const selector = cx.variable(method, span);
    const witness = wantPredicate(cx, source, span, "deriving instance");
    const selected = applyTo(
      (out) => out.reference(selector, span),
      [...typesOf(source), { sort: "witness", witness }],
      span,
    );
    const [left, right] = [methodAt(source, i), methodAt(target, i)];
    const evidence = wantPredicate(cx, { left, right, role: "representational" }, span, method) as Evidence;
    return { sort: "argument", build: withCast(selected, evidence, span) };
  });
  const superclasses = impliedBy(cx.globals, target).map(
    (predicate): Operand => ({ sort: "witness", witness: wantPredicate(cx, predicate, span, name) }),
  );
  return applyTo(() => ({ tag: "Con", name: coreName, span }), [...typesOf(target), ...superclasses, ...methods], span);
}
