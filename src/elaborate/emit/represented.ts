/** The constructors of newtypes and data instances, whose uses are cast by a representation. */
import { lambda } from "../../core/build.js";
import type { Span } from "../../core/span.js";
import type { Expr } from "../../core/tree.js";
import { applyAxiom } from "../../types/axioms.js";
import { type Evidence, liftedCongruence, type Representation, refl, sym } from "../../types/evidence.js";
import { copyVariables } from "../../types/kinds.js";
import { Substitution } from "../../types/substitution.js";
import { arrow, qualified, type Ty } from "../../types/types.js";
import { type DataConstructor, Variable } from "../scope/entities.js";
import { applyTo } from "./build.js";
import type { Build, Emitter, Operand } from "./emitter.js";

/** The user's own constructor or pattern stands for this cast, so no option keeps it out. */
export function castBy(out: Emitter, expr: Expr, evidence: Evidence, span: Span): Expr {
  return { tag: "Cast", expr, coercion: out.evidence(evidence, span), span };
}

/** From the type that the constructor returns to its representation. `types` may go on with the existentials. */
export function unwrapping({ representation, universals }: DataConstructor, types: readonly Ty[]): Evidence {
  return applyAxiom(representation as Representation, types.slice(0, universals.length));
}

/** `bare` is the constructor of the representation, if there is one. */
export function applyRepresented(con: DataConstructor, bare: Build, operands: readonly Operand[], span: Span): Build {
  const variables = con.universals.concat(con.existentials);
  const types = operands.slice(0, variables.length).flatMap((each) => (each.sort === "type" ? [each.type] : []));
  if (types.length < variables.length) {
    const whole: Build = (out) => {
      const fresh = copyVariables(variables);
      const binders = out.bindTypes(fresh, span);
      const body = unapplied(con, bare, fresh, span)(out);
      for (const variable of fresh) out.unbind(variable);
      return lambda(binders, body, span);
    };
    return applyTo(whole, operands, span);
  }
  const end = variables.length + con.equalities.length + con.classes.length + con.fields.length;
  const own = operands.slice(variables.length, end);
  if (operands.length < end || own.some(({ sort }) => sort !== "argument" && sort !== "witness"))
    return applyTo(unapplied(con, bare, types, span), operands.slice(variables.length), span);
  const [field] = own;
  const inner =
    con.isCast && field.sort === "argument" ? (field.build as Build) : applyTo(bare, operands.slice(0, end), span);
  return applyTo((out) => castBy(out, inner(out), sym(unwrapping(con, types)), span), operands.slice(end), span);
}

/** The constructor with its type arguments, and no others. */
function unapplied(con: DataConstructor, bare: Build, types: readonly Ty[], span: Span): Build {
  const wrapping = sym(unwrapping(con, types));
  if (con.isCast) {
    return (out) => {
      const field = new Variable("x", wrapping.left);
      const binder = {
        tag: "TermBinder",
        name: out.bindTerm(field),
        type: out.typeAt(field.type, span),
        span,
      } as const;
      const body = castBy(out, out.reference(field, span), wrapping, span);
      out.unbindTerm(field);
      return lambda([binder], body, span);
    };
  }
  const instance = new Substitution(con.universals.concat(con.existentials), types);
  const underFields = instance
    .applyAll(con.classes.concat(con.fields))
    .reduceRight((result, field) => liftedCongruence(arrow, [refl(field), result]), wrapping);
  const evidence = con.equalities.reduceRight<Evidence>((of, equality) => {
    const given = instance.applyToEquation(equality);
    const [left, right] = [qualified([given], of.left), qualified([given], of.right)];
    return { tag: "Qualified", left, right, context: [refl(given.left), refl(given.right)], of };
  }, underFields);
  const instantiated = applyTo(
    bare,
    types.map((type) => ({ sort: "type", type })),
    span,
  );
  return (out) => castBy(out, instantiated(out), evidence, span);
}
