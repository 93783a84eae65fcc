/** Puts constructors into equality form. */

import { Problem } from "../../core/problem.js";
import type { Sugar } from "../../core/sugar.js";
import type { Constructor } from "../../core/tree.js";
import { showType } from "../../types/display.js";
import { asFunction, spine } from "../../types/inspect.js";
import { splitKind } from "../../types/kinds.js";
import {
  apps,
  boundLevel,
  type Con,
  type Equation,
  forall,
  funs,
  isEquation,
  qualified,
  Rigid,
  star,
  type Ty,
} from "../../types/types.js";
import { requireKind } from "../kinding/apply-type.js";
import type { TypeContext } from "../kinding/context.js";
import { readQuantified, readValueType, requireClosed } from "../kinding/read-type.js";
import type { DataConstructor } from "../scope/entities.js";

/** The type as written. For a constructor given by its fields, `parameters` are in scope. */
export function readConstructor(cx: TypeContext, data: Con, parameters: readonly Rigid[], con: Constructor<Sugar>): Ty {
  if (con.tag === "Signature") return requireClosed(readQuantified(cx, con.type), con.span);
  const mark = cx.types.mark;
  for (const parameter of parameters) cx.types.bind(parameter.name, parameter);
  const fields = con.fields.map((field) => readValueType(cx, field));
  cx.types.restore(mark);
  return requireClosed(forall(parameters, funs(fields, requireKind(apps(data, parameters), star, con.span))), con.span);
}

/** Each argument of the result that is not a new variable becomes one, with an equality. */
export function inEqualityForm(
  data: Con,
  parameters: readonly Rigid[],
  con: Constructor<Sugar>,
  coreName: string,
  type: Ty,
): DataConstructor {
  let written: Rigid[] = [];
  const stated: Equation[] = [];
  const classes: Ty[] = [];
  const fields: Ty[] = [];
  let result = type;
  for (; result.tag === "Forall" || result.tag === "Qualified"; result = result.body) {
    if (result.tag === "Forall") written = written.concat(result.binders);
    else if (isEquation(result.predicate)) stated.push(result.predicate);
    else classes.push(result.predicate);
  }
  for (let field = asFunction(result); field; field = asFunction(result)) {
    fields.push(field.from);
    result = field.to;
  }
  const { head, args } = spine(result);
  if (head !== data) {
    throw new Problem(
      "type-mismatch",
      con.span,
      `the constructor \`${con.name}\` must return \`${data.name}\`, not \`${showType(result)}\``,
    );
  }
  const existentials = new Set<Ty>(written);
  const refinements: Equation[] = [];
  const kinds = splitKind(data.kind).parameters;
  const universals = args.map((arg, i) => {
    if (existentials.delete(arg)) return arg as Rigid;
    const universal = new Rigid(parameters[i]?.name ?? "t", kinds[i], boundLevel);
    refinements.push({ left: universal, right: arg });
    return universal;
  });
  const equalities = refinements.concat(stated);
  const hidden = written.filter((variable) => existentials.has(variable));
  return {
    name: con.name,
    coreName,
    span: con.span,
    data,
    universals,
    existentials: hidden,
    equalities,
    classes,
    fields,
    written,
    type: forall(
      universals.concat(hidden),
      qualified(equalities, qualified(classes, funs(fields, apps(data, universals)))),
    ),
  };
}
