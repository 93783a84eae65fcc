/** Reads constructors, and puts them into equality form. */

import { Problem } from "../../core/problem.js";
import type { Sugar } from "../../core/sugar.js";
import type { Constructor } from "../../core/tree.js";
import { showType } from "../../types/display.js";
import { asFunction, spine } from "../../types/inspect.js";
import { kindOf } from "../../types/kinds.js";
import { mapEquation, sides, zonk } from "../../types/substitution.js";
import {
  apps,
  boundLevel,
  type Con,
  type Equation,
  forall,
  funs,
  Has,
  isEquation,
  qualified,
  Rigid,
  star,
  type Ty,
} from "../../types/types.js";
import { kindUnknownsOf, unknownsBehind } from "../../types/variables.js";
import { requireKind } from "../kinding/apply-type.js";
import type { TypeContext } from "../kinding/context.js";
import { generaliseKinds, quantifyFirst } from "../kinding/open-kinds.js";
import { readQuantified, readValueType, requireClosed, requireKnown } from "../kinding/read-type.js";
import type { DataConstructor } from "../scope/entities.js";

/** A constructor's type as it was written. */
export interface Shape {
  readonly written: readonly Rigid[];
  readonly equalities: readonly Equation[];
  readonly classes: readonly Ty[];
  readonly fields: readonly Ty[];
  readonly result: Ty;
}

/** A constructor given by its fields binds no variables of its own, and returns `declared()`. */
export function readConstructor(cx: TypeContext, con: Constructor<Sugar>, declared: () => Ty): Shape {
  if (con.tag === "Signature") return shapeOf(requireClosed(readQuantified(cx, con.type), con.span));
  const fields = con.fields.map((field) => readValueType(cx, field));
  const result = requireKind(cx, declared(), star, con.span);
  for (const field of fields) requireClosed(field, con.span);
  return { written: [], equalities: [], classes: [], fields, result };
}

function shapeOf(type: Ty): Shape {
  let written: Rigid[] = [];
  const [equalities, classes, fields]: [Equation[], Ty[], Ty[]] = [[], [], []];
  let result = type;
  for (; result.tag === "Forall" || result.tag === "Qualified"; result = result.body) {
    if (result.tag === "Forall") written = written.concat(result.binders);
    else if (isEquation(result.predicate)) equalities.push(result.predicate);
    else classes.push(result.predicate);
  }
  for (let field = asFunction(result); field; field = asFunction(result)) {
    fields.push(field.from);
    result = field.to;
  }
  return { written, equalities, classes, fields, result };
}

/** An `@` argument that is left open in the result is a variable, as a constructor cannot refine a kind. */
export function generalised(cx: TypeContext, shape: Shape, areMethods: boolean): Shape {
  const { written, equalities, classes, fields, result } = shape;
  if (cx.policies.generalisesKinds) {
    const own = [...written, ...sides(equalities), ...classes, ...(areMethods ? [] : fields), result];
    const inferred = generaliseKinds(kindUnknownsOf(own));
    const closed = fields.map((field) => quantifyFirst(generaliseKinds(kindUnknownsOf([field])), zonk(field)));
    return { ...shape, written: [...inferred, ...written], fields: closed };
  }
  if (!(result.flags & Has.meta)) return shape;
  const { head, args } = spine(result);
  const open = unknownsBehind(args.slice(0, head.tag === "Con" ? head.kindArity : 0));
  return { ...shape, written: [...generaliseKinds(open), ...written] };
}

/** Each argument of the result that is not a new variable becomes one, with an equality. */
export function inEqualityForm(
  data: Con,
  parameters: readonly Rigid[],
  { name, span }: Constructor<Sugar>,
  coreName: string,
  shape: Shape,
): DataConstructor {
  const known = (type: Ty): Ty => requireKnown(type, span);
  const { written } = shape;
  for (const variable of written) variable.kind = known(variable.kind);
  const { head, args } = spine(known(shape.result));
  if (head !== data) {
    const message = `the constructor \`${name}\` must return \`${data.name}\`, not \`${showType(shape.result)}\``;
    throw new Problem("type-mismatch", span, message);
  }
  const existentials = new Set<Ty>(written);
  const refinements: Equation[] = [];
  const universals = args.map((arg, i) => {
    if (existentials.delete(arg)) return arg as Rigid;
    if (i < data.kindArity) {
      const message = `the constructor \`${name}\` returns \`${showType(shape.result)}\`, and refining an \`@\` argument needs a kind coercion`;
      throw new Problem("unsupported", span, message);
    }
    const universal = new Rigid(parameters[i - data.kindArity]?.name ?? "t", zonk(kindOf(arg)), boundLevel);
    refinements.push({ left: universal, right: arg });
    return universal;
  });
  const equalities = refinements.concat(shape.equalities.map((each) => mapEquation(each, known)));
  const [classes, fields] = [shape.classes.map(known), shape.fields.map(known)];
  const hidden = written.filter((variable) => existentials.has(variable));
  const con = { name, coreName, span, data, universals, existentials: hidden, equalities, classes, fields, written };
  return { ...con, type: typeOfConstructor(con, apps(data, universals)) };
}

export function typeOfConstructor(con: Omit<DataConstructor, "type">, result: Ty): Ty {
  const { universals, existentials, equalities, classes, fields } = con;
  return forall(universals.concat(existentials), qualified(equalities, qualified(classes, funs(fields, result))));
}
