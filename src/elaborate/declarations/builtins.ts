/** Enters what is built in. It is known to be right, and needs no explicit form. */

import { arrowName } from "../../core/names.js";
import type { Declaration, Program, Tagged } from "../../core/tree.js";
import { arrow, boundLevel, Con, funs, Rigid, star } from "../../types/types.js";
import { readSignature, readType } from "../kinding/read-type.js";
import { ordinaryConstructor, Variable } from "../scope/entities.js";
import type { Session } from "./session.js";

/** Each declaration uses only those before it, and itself. */
export function declareBuiltins(session: Session, builtins: Program): void {
  for (const declaration of builtins) {
    if (declaration.tag === "Data") declareData(session, declaration);
    if (declaration.tag === "Synonym") {
      const { name, type } = declaration;
      const body = readType(session.reader(), type);
      session.globals.types.define(name, { tag: "Synonym", coreName: name, kindVariables: [], parameters: [], body });
    }
    if (declaration.tag !== "Extern") continue;
    const { name, type } = declaration;
    const variable = new Variable(name, readSignature(session.reader(), type).type);
    variable.coreName = name;
    variable.isClosed = true;
    session.globals.terms.define(name, variable);
  }
}

function declareData(session: Session, { name, binders, constructors }: Tagged<Declaration, "Data">): void {
  const { globals } = session;
  const parameters = binders.map((binder) => new Rigid(binder.name, star, boundLevel));
  const kinds = parameters.map(({ kind }) => kind);
  const data = name === arrowName ? arrow : new Con(name, funs(kinds, star));
  data.roles = parameters.map(() => "representational");
  globals.types.define(name, data);
  globals.builtins.set(name, data);
  const cx = session.reader();
  for (const parameter of parameters) cx.types.bind(parameter.name, parameter);
  const defined = constructors.map((con) => {
    const fields = con.tag === "Fields" ? con.fields.map((field) => readType(cx, field)) : [];
    const entity = ordinaryConstructor(con.name, data, parameters, fields);
    globals.constructors.define(con.name, entity);
    globals.builtinConstructors.set(con.name, entity);
    return entity;
  });
  globals.constructorsOf.set(data, defined);
}
