/** FC's fields are all lazy, so a constructor with strict ones is used through a function that evaluates them. */
import { application, lambda } from "../../core/build.js";
import type { Span } from "../../core/span.js";
import type { Declaration } from "../../core/sugar.js";
import type { Argument, Binder, Expr, Tagged } from "../../core/tree.js";
import { sym } from "../../types/evidence.js";
import type { Emitter } from "../emit/emitter.js";
import { castBy, unwrapping } from "../emit/represented.js";
import { type DataConstructor, Variable } from "../scope/entities.js";
import type { Session } from "./session.js";
import type { TopLevel } from "./top-level.js";

export function declareMaker(
  session: Session,
  topLevel: TopLevel,
  declaration: Tagged<Declaration, "StrictFields">,
): void {
  const { name, positions, span } = declaration;
  const con = session.globals.constructors.find(declaration.con);
  // A second constructor of the same name finds the first.
  if (con?.span.start !== span.start || session.globals.makers.has(con)) return;
  const global = topLevel.declare(name, declaration);
  topLevel.setSignature(global, { type: con.type, bindsVariables: false, span });
  global.ready = (out) => maker(out, con, positions, span);
  session.globals.makers.set(con, global.variable);
}

function maker(out: Emitter, con: DataConstructor, positions: readonly number[], span: Span): Expr {
  const variables = [...con.universals, ...con.existentials];
  const typeBinders = out.bindTypes(variables, span);
  const terms = [...con.classes, ...con.fields].map((type) => new Variable("x", type));
  const binders: Binder[] = [
    ...typeBinders,
    ...con.equalities.map(
      (each, i) => ({ tag: "CoercionBinder", name: `g${i}`, equality: out.equalityAt(each, span), span }) as const,
    ),
    ...terms.map(
      (each) => ({ tag: "TermBinder", name: out.bindTerm(each), type: out.typeAt(each.type, span), span }) as const,
    ),
  ];
  const args: Argument[] = [
    ...variables.map((each) => ({ tag: "TypeArgument", type: out.typeAt(each, span), span }) as const),
    ...con.equalities.map(
      (_, i) => ({ tag: "CoercionArgument", coercion: { tag: "Var", name: `g${i}`, span }, span }) as const,
    ),
    ...terms.map((each) => out.reference(each, span)),
  ];
  const pattern = { tag: "TermBinder", name: undefined, span } as const;
  const evaluating = (body: Expr, position: number): Expr => ({
    tag: "Case",
    scrutinee: out.reference(terms[con.classes.length + position], span),
    alternatives: [{ pattern, body, span }],
    span,
  });
  const built = application({ tag: "Con", name: con.coreName, span }, args, span);
  const result = con.representation ? castBy(out, built, sym(unwrapping(con, variables)), span) : built;
  return lambda(binders, positions.reduceRight(evaluating, result), span);
}
